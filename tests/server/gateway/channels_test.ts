import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { MAX_WAITING } from "../../../common/client/connection.ts";
import { channelOf, MAX_DATAGRAM_BYTES } from "../../../common/net/channels.ts";
import { decodeFrame, encodeFrame } from "../../../common/net/codec.ts";
import {
  clientMessage,
  MAX_INPUTS_PER_MESSAGE,
  MAX_POSES_PER_MESSAGE,
  serverMessage,
} from "../../../common/net/protocol.ts";
import { cube, seeded } from "../../support/core.ts";
import { openNetwork } from "../../support/network.ts";
import { openStack } from "../../support/stack.ts";

const STORM = { roundTripMs: 200, jitterMs: 60, loss: 0.1 };
const STILL = { forward: 0, right: 0, jump: false };

for (const [way, blocksDatagrams] of [["with datagrams", false], ["without them", true]]) {
  Deno.test(`bots at 200 ms and 10% loss end in the server's exact state, ${way}`, async () => {
    await using world = await openNetwork({ ...STORM, seed: 7, blocksDatagrams });
    const { stack } = world, random = seeded(3), bots = [], results = [];
    let saved;
    stack.gateway.on("heard", ({ news }) => saved = news?.players ?? saved);
    for (const name of ["Ada", "Bob", "Cyd", "Dee"]) bots.push(await world.join(name));
    const states = [0, ...["base:brick", "base:glass"].map((id) => bots[0].catalogue.blocks.byId(id).state)];
    for (let tick = 0; tick < 400; tick++) {
      for (const bot of bots) {
        const { x, y, z } = bot.player.body, near = (value, far) => Math.floor(value) + random.int(-far, far);
        // They keep to one spot, so that they build in each other's way.
        const yaw = Math.hypot(x, z) > 6 ? Math.atan2(x, z) : random() * 7;
        if (random() < 0.2) Object.assign(bot.controls, { forward: random(), jump: random() < 0.4, yaw });
        if (random() > 0.2) continue;
        bot.edit({ x: near(x, 3), y: Math.max(near(y, 2), 0), z: near(z, 3) }, random.pick(states))
          .then(({ ok }) => results.push(ok));
      }
      await world.tick();
    }
    assertEquals(bots.map((bot) => bot.hasDatagrams), bots.map(() => !blocksDatagrams));
    for (const bot of bots) Object.assign(bot.controls, STILL);
    await world.tick(100);
    assert(results.filter(Boolean).length > 80, `${results.filter(Boolean).length} edits`);

    const cells = [...cube(-12, 12)].filter(({ y }) => y >= 0 && y < 8), truth = [];
    for (let i = 0; i < cells.length; i += 1000) {
      const asking = cells.slice(i, i + 1000).map(({ x, y, z }) => stack.gateway.command(`getblock ${x} ${y} ${z}`));
      await world.tick();
      truth.push(...(await Promise.all(asking)).map(({ output }) => output[0]));
    }
    assert(truth.filter((id) => id !== "air").length > 30);
    const bodies = new Map(stack.gateway.guests.map(({ session, account }) => [
      account.name,
      saved.find((player) => player.session === session).body,
    ]));
    for (const bot of bots) {
      const idAt = ({ x, y, z }) => bot.catalogue.blocks.byState(bot.terrain.grid.get(x, y, z))?.id ?? "air";
      assertEquals(cells.map(idAt).join(), truth.join());
      assertEquals(bot.player.motion, bodies.get(bot.name));
      assertEquals(bot.entities.latest.length, 3);
      for (const other of bot.entities.latest) {
        // A pose is sent in whole 128ths of a block.
        assert(["x", "y", "z"].every((axis) => Math.abs(other[axis] - bodies.get(other.name)[axis]) <= 1 / 256));
      }
    }
    assertEquals(stack.gateway.traffic.inDatagrams > 100_000, !blocksDatagrams);
  });
}

Deno.test("when datagrams stop and come back, a walker is never put back, and is seen all the way", async () => {
  await using world = await openNetwork({ roundTripMs: 100 });
  const [ada, bob] = [await world.join("Ada"), await world.join("Bob")];
  ada.controls.forward = 0.5;
  for (const blocksDatagrams of [false, true, false]) {
    world.weather.blocksDatagrams = blocksDatagrams;
    await world.until(() => ada.hasDatagrams !== blocksDatagrams && bob.hasDatagrams !== blocksDatagrams, 40);
    await world.tick(20);
    assert(Math.abs(bob.entities.latest[0].z - ada.player.body.z) < 1.5);
  }
  assert(ada.player.body.z < -8);
  assertEquals([ada.player.corrected, ada.status], [0, "online"]);
});

Deno.test("a datagram key works once, and not for long", async () => {
  await using stack = await openStack();
  const { datagrams } = stack.gateway;
  assertEquals((await stack.join("Plain")).last("welcome").channels.filter(({ isReliable }) => !isReliable), []);
  datagrams.listening = { port: 1, certificateHash: new Uint8Array(32) };
  const [ada, bob] = [await stack.join("Ada"), await stack.join("Bob")],
    keyOf = (client) => client.last("welcome").datagrams[0].key;
  assertEquals(ada.last("welcome").channels.filter(({ isReliable }) => !isReliable).map(({ name }) => name), [
    "poses",
    "steps",
    "probes",
  ]);
  assert(datagrams.redeem(keyOf(ada)) === ada.peer);
  await stack.tick(1);
  assertEquals([datagrams.redeem(keyOf(ada)), datagrams.redeem("a-guess")], [undefined, undefined]);
  await stack.tick(31 * 20);
  assertEquals(datagrams.redeem(keyOf(bob)), undefined);
  ada.peer.receiveDatagram(encodeFrame(clientMessage, [{ type: "chat", text: "hello" }]));
  assertMatch(ada.last("refused").reason, /"chat" cannot come as a datagram/);
});

Deno.test("every message has a channel, and the largest unreliable ones fit a datagram", () => {
  for (const codec of [clientMessage, serverMessage]) {
    const types = [];
    for (let tag = 0; tag < 256; tag++) {
      const numbers = [tag], zeros = { number: () => numbers.pop() ?? 0, bytes: () => new Uint8Array() };
      try {
        types.push(codec.read(zeros).type);
      } catch (error) {
        assertMatch(error.message, /stands for none/);
      }
    }
    assert(types.length > 10);
    assertEquals(types.filter((type) => !channelOf(type)), []);
  }
  const poses = { type: "poses", tick: 0, origin: { x: 0, y: 0, z: 0 }, poses: Array(MAX_POSES_PER_MESSAGE).fill({}) };
  const steps = { type: "steps", first: 0, wishes: 0, steps: Array(MAX_INPUTS_PER_MESSAGE).fill({}) };
  assert(encodeFrame(serverMessage, [poses]).length <= MAX_DATAGRAM_BYTES);
  assert(encodeFrame(clientMessage, [steps]).length <= MAX_DATAGRAM_BYTES);
});

Deno.test("on a narrow line that terrain fills, chat, edits and movement still get through at once", async () => {
  const bytesPerSecond = 60_000;
  await using world = await openNetwork({ roundTripMs: 50, bytesPerSecond, blocksDatagrams: true }, {
    generator: "base:landscape",
  });
  const ada = await world.join("Ada", { viewRadius: 8 }), { traffic } = world.stack.gateway.guestNamed("Ada").peer;
  await world.tick(60);
  const before = traffic.sent.terrain, brick = ada.catalogue.blocks.byId("base:brick").state;
  let ticks = 0;
  for (let i = 0; i < 10; i++) {
    const { x, y, z } = ada.player.body, block = { x: Math.floor(x), y: Math.floor(y) + 4, z: Math.floor(z) };
    let result;
    ada.say(`line ${i}`);
    ada.edit(block, i % 2 ? 0 : brick).then((given) => result = given);
    ticks += await world.until(() => ada.said.includes(`line ${i}`) && result, 16);
    assertEquals(result, { ok: true });
  }
  // An empty line takes 2 ticks each time, the smallest window 6 to 8, and the largest over 60.
  assert(ticks <= 100, `${ticks}`);
  assert(traffic.sent.terrain - before > 0.6 * bytesPerSecond * ticks / 20, "the line was not full");
});

Deno.test("bytes are counted as they are sent, and a cap holds for each client", async () => {
  const bytesPerSecond = 30_000;
  await using world = await openNetwork({ blocksDatagrams: true }, {
    generator: "base:landscape",
    limits: { bytesPerSecond },
  });
  const counted = { sent: 0, received: 0 };
  const transport = (page, listener) => {
    const { send, close } = world.network.transport(page, {
      ...listener,
      received: (frame) => (counted.sent += frame.length, listener.received(frame)),
    });
    return { close, send: (frame) => (counted.received += frame.length, send(frame)) };
  };
  const ada = await world.join("Ada", { viewRadius: 8, transport }), before = counted.sent;
  await world.tick(200);
  const rate = (counted.sent - before) / 10, { traffic } = world.stack.gateway.guestNamed("Ada").peer;
  assert(rate > 0.8 * bytesPerSecond && rate < 1.05 * bytesPerSecond, `${rate}`);
  ada.say("still here");
  await world.until(() => ada.said.includes("still here"), 10);
  world.network.advance(1);
  assertEquals({ sent: traffic.total("sent"), received: traffic.total("received") }, counted);
  assertEquals(world.stack.gateway.traffic.sent, traffic.sent);
});

Deno.test("what is said before the connection is ready waits, in order and up to a limit", async () => {
  await using world = await openNetwork({ roundTripMs: 200 });
  const ada = world.open("Ada"), lines = Array.from({ length: MAX_WAITING + 1 }, (_, i) => `line ${i}`);
  assertEquals(lines.map((line) => ada.say(line)), lines.map((_, i) => i < MAX_WAITING));
  await world.tick(30);
  assertEquals(ada.said.filter((line) => line.startsWith("line")), lines.slice(0, -1));
});

Deno.test("calls get their own answers, errors and time-outs, and reach only handlers", async () => {
  await using world = await openNetwork({ roundTripMs: 100 });
  const ada = world.open("Ada"), call = (...args) => ada.calls.call(...args).catch((error) => error.message);
  const calls = [call("revokeDevice", { id: "none" }), call("account", {})];
  await world.tick(20);
  const [error, account] = await Promise.all(calls);
  assertEquals([error, account.role, account.devices.length], ["There is no such device.", "builder", 1]);
  await assertRejects(() => ada.calls.call("account", {}, 1), Error, "not answered in time");
  const cut = call("account", {});
  world.stack.gateway.guestNamed("Ada").peer.refuse("Gone.");
  await world.tick(5);
  assertMatch(await cut, /connection/);

  const raw = await world.stack.join("Raw");
  const methods = ["constructor", "__proto__", "signIn", "setPassword"];
  raw.say(...methods.map((method, id) => ({ type: "call", id, method, data: new Uint8Array() })));
  await raw.type("hello");
  assertEquals(raw.all("answer").map(({ error }) => error.replace(/:.*/, "")), [
    ...methods.slice(0, -1).map((method) => `There is no call "${method}".`),
    `The call "setPassword" could not be read`,
  ]);
});

Deno.test("a client says why it cannot join a server that lacks one of its channels", async () => {
  await using world = await openNetwork();
  const without = (message) =>
    message.type === "welcome"
      ? { ...message, channels: message.channels.filter(({ name }) => name !== "chat") }
      : message;
  const transport = (page, listener) =>
    world.network.transport(page, {
      ...listener,
      received: (frame) =>
        listener.received(encodeFrame(serverMessage, decodeFrame(serverMessage, frame).map(without))),
    });
  const ada = world.open("Ada", { transport });
  await world.until(() => ada.refusal, 20);
  assertEquals(ada.refusal, `The server has no channel "chat".`);
});
