// Gateway, host, store and a real sim process, with a manual clock and sockets that are only arrays.
import { DatabaseSync } from "node:sqlite";
import { ByteReader } from "../../common/binary/byte_reader.ts";
import { CALLS } from "../../common/net/calls.ts";
import { decodeFrame, encodeFrame } from "../../common/net/codec.ts";
import { clientMessage, PROTOCOL_VERSION, serverMessage } from "../../common/net/protocol.ts";
import { stopBundler } from "../../server/build/bundle.ts";
import { buildSim } from "../../server/build/game.ts";
import { Accounts } from "../../server/access/accounts.ts";
import { DEFAULT_CONFIG } from "../../server/config/config.ts";
import { Converter } from "../../server/gateway/converter.ts";
import { Gateway } from "../../server/gateway/gateway.ts";
import { alone } from "../../server/gateway/neighbourhood.ts";
import { Host } from "../../server/host/host.ts";
import { localLink } from "../../server/host/link.ts";
import { sqliteStore } from "../../server/store/sqlite_store.ts";
import { cache } from "./core.ts";
import { simOf } from "./processes.ts";
import { scratch } from "./server.ts";
import { bundledMods } from "./simulation.ts";

export const { core, simPath, converterPath } = await buildSim(cache, false).finally(stopBundler);

export async function openStack(
  {
    database = new DatabaseSync(":memory:"),
    mods = bundledMods,
    limits: given,
    access: terms,
    wrap = (store) => store,
    ...more
  } = {},
) {
  const store = wrap(sqliteStore(database)), link = localLink(), logs = [];
  const log = (_level, text) => logs.push(text);
  let now = 0;
  const limits = { ...DEFAULT_CONFIG.limits, ...given }, access = { ...DEFAULT_CONFIG.access, ...terms };
  const accounts = new Accounts(store, { limits, access }, () => Date.UTC(2030, 0, 1) + now);
  const gateway = new Gateway({
    neighbourhood: alone(link.gateway),
    accounts,
    converter: new Converter(converterPath),
    limits,
    log,
    now: () => now,
  });
  const host = new Host({ store, link: link.host, log, core, simPath, mods, seed: 1, generator: "base:flat", ...more });
  await host.open();

  const tick = async (count = 1) => {
    for (let i = 0; i < count; i++) {
      now += 50;
      if (now % 1000 === 0) gateway.checkPulses();
      await host.tick(50);
    }
  };
  /** Lets the gateway do what it does by itself, and then pass on the results. */
  const settle = async () => {
    await new Promise((resolve) => setTimeout(resolve));
    await tick();
  };
  const post = async (line) => (await Promise.all([gateway.command(line), tick()]))[0];
  const run = async (line) => {
    const { ok, output } = await post(line);
    if (!ok) throw new Error(`${line}: ${output}`);
    return output.join("\n");
  };

  /** Gives the host other mods, and lets the new sim start. */
  const reload = (mods) => {
    host.setMods(mods);
    return tick(2);
  };

  /** Unless `isStalled` is set, the client answers pings and acknowledges chunks. */
  const connect = (address = "127.0.0.1") => {
    const client = {
      heard: [],
      isClosed: false,
      isStalled: false,
      bufferedAmount: 0,
      send(frame) {
        if (client.isStalled) return void (client.bufferedAmount += frame.length);
        for (const message of decodeFrame(serverMessage, frame)) {
          client.heard.push(message);
          if (message.type === "ping") queueMicrotask(() => client.say({ type: "pong" }));
          if (message.type === "chunk") bytes += message.data.length;
        }
        if (bytes > 0) queueMicrotask(() => client.acknowledge());
      },
      acknowledge() {
        client.say({ type: "received", bytes });
        bytes = 0;
      },
      close: () => client.isClosed = true,
      say: (...messages) => client.peer.receive(encodeFrame(clientMessage, messages).slice().buffer),
      all: (type) => client.heard.filter((message) => message.type === type),
      last: (type) => client.all(type).at(-1),
      edit: (x, y, z, state) => client.say({ type: "edit", serial: ++serial, grid: 0, x, y, z, state }),
      ask: (request) => client.say({ type: "request", request }),
      /** Resolves with what they are answered. */
      async type(text) {
        const known = client.all("chat").length;
        client.say({ type: "chat", text });
        await settle();
        return client.all("chat").slice(known).map(({ text }) => text).join("\n");
      },
      /** Resolves with the reply, or `{ error }`. */
      async call(method, request = {}) {
        const id = ++serial, answer = () => client.all("answer").find((answer) => answer.id === id);
        client.say({ type: "call", id, method, data: encodeFrame(CALLS[method].request, [request]) });
        while (!answer()) await settle();
        const { error, data } = answer();
        return error ? { error } : CALLS[method].reply.read(new ByteReader(data, "little"));
      },
      reply: (type) => client.all("reply").map(({ reply }) => reply).findLast((reply) => reply.type === type),
      stateOf: (id) => client.last("content").blocks.find((block) => block.id === id).state,
    };
    let bytes = 0, serial = 0;
    client.peer = gateway.accept(client, { address, device: "A program" });
    return client;
  };
  const join = async (name, { address, ...hello } = {}) => {
    const client = connect(address),
      token = `token-of-${name}`.padEnd(16, "-"),
      secrets = { password: "", adminCode: "", invite: "" };
    client.say({ type: "hello", version: PROTOCOL_VERSION, name, token, ...secrets, viewRadius: 2, ...hello });
    do await new Promise((resolve) => setTimeout(resolve)); while (!client.isClosed && !client.last("welcome"));
    await tick();
    return client;
  };
  return {
    database,
    store,
    accounts,
    gateway,
    host,
    logs,
    tick,
    /** Lets time pass without ticks. */
    skip: (ms) => now += ms,
    post,
    run,
    reload,
    connect,
    join,
    [Symbol.asyncDispose]: () => host.close(),
  };
}

/** Test files share a process, so one that looks at its sim gives it a script of its own to know it by. */
export async function openWatchedStack(options) {
  const folder = scratch({ "sim.js": Deno.readFileSync(simPath) }), script = `${folder.path}/sim.js`;
  const stack = await openStack({ ...options, simPath: script });
  const close = () => stack.host.close().finally(folder[Symbol.dispose]);
  return { ...stack, sim: () => simOf(Deno.pid, script), [Symbol.asyncDispose]: close };
}
