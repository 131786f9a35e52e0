import { assert, assertEquals } from "@std/assert";
import { encodeFrame } from "../../../common/net/codec.ts";
import { clientMessage } from "../../../common/net/protocol.ts";
import { seeded } from "../../support/core.ts";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const ODD = [NaN, Infinity, -Infinity, -0, 0.5, 1e300, -1e9, 2 ** 31, 255, 65535];
const STEP = { buttons: 0, forward: 0, right: 0, yaw: 0, pitch: 0, moment: 0 };

/** Reads as any message does, but makes up what it reads. */
function inventor(random) {
  const number = (type) => {
    if (type[0] === "f") return random() < 0.3 ? random.pick(ODD) : random() * 8 - 4;
    return random() < 0.1
      ? random.int(0, 2 ** Number(type.slice(1)) - 1)
      : random.int(type[0] === "i" ? -3 : 0, random.pick([2, 18]));
  };
  return { number, bytes: (length) => Uint8Array.from({ length: Math.min(length, 300) }, () => random.int(0, 127)) };
}

function invented(random) {
  while (true) {
    try {
      const message = clientMessage.read(inventor(random));
      return random() < 0.5 && message.type !== "request" ? invented(random) : message;
    } catch {
      // It made up a tag or a length that there is not.
    }
  }
}

/** What a builder could do here, and every command with arguments that would work. */
function deedsOf(client, random, commands) {
  const near = () => ({ grid: 0, x: random.int(-2, 2), y: random.int(-1, 1), z: random.int(-4, -2) });
  const object = random.pick(client.all("objects").flatMap(({ objects }) => objects)), cell = near();
  const target = object && random() < 0.5
    ? {
      kind: "object",
      object: object.id,
      cell: { grid: 0, x: Math.floor(object.x), y: 0, z: Math.floor(object.z) },
      facing: 2,
      point: object,
    }
    : { kind: "block", object: 0, cell, facing: 2, point: { x: cell.x + 0.5, y: cell.y + 1, z: cell.z + 0.5 } };
  const { templates, controls } = client.last("content"), slot = random.int(0, 2);
  const args = [
    "",
    "0 1 -3 base:brick",
    "0 1 -3 1 1 -3 base:brick",
    "Fuzz edit",
    "Fuzz admin",
    "night",
    "survival on",
    "8",
    "all",
    "Eve",
    "console 1h",
    "gray on",
  ];
  const requests = [
    ...["click", "use", "openMenu", "hover"].map((type) => ({ type, target })),
    { type: "act", target, name: random.pick(["Pick up", "Open", "Use", "Rename", "Poke"]), text: "x" },
    { type: "take", kind: "template", id: random.pick(templates).id, slot },
    { type: "hold", slot },
    { type: "drop", slot },
    { type: "control", id: random.pick(controls).id, amount: random.int(0, 1), target },
    { type: "watch", places: [{ ...cell, object: 0 }] },
  ];
  return [
    ...requests.map((request) => ({ type: "request", request })),
    ...[0, client.stateOf("base:brick")].map((state) => ({ type: "edit", serial: 1, ...near(), state })),
    ...[1, 2, 3].map(() => ({ type: "chat", text: `/${random.pick(commands)} ${random.pick(args)}` })),
    { type: "inputs", first: (client.last("body")?.step ?? 0) + 1, steps: [STEP, STEP, STEP] },
  ];
}

/** Sends deeds as they are and mutated, made-up messages, and noise. Returns the parts of the world that have changed. */
async function fuzz(defaultRole, seed, rounds) {
  const mods = await modsWith({
    "toy.ts": modText(`
      const toy = mod.template("toy", { parents: ["base:item"], locals: { pokes: 0 } })
        .action("Poke", ({ self }) => void self.locals.pokes++);
      mod.command("toys", { permission: "admin", run: () => [-1, 0, 1].forEach((x) => toy.createAt(x + 0.5, 0, -1.5)) });`),
  });
  await using stack = await openStack({ mods, access: { defaultRole }, limits: { connectionsPerMinute: 1e6 } });
  for (const line of ["toys", "setblock 1 0 -3 stationery:sign", "setblock -1 0 -3 base:brick"]) await stack.run(line);
  const commands = (await stack.run("help")).split("\n").map((line) => line.match(/\w+/)[0])
    // They take a player to another world, which is theirs to do, and out of reach of all the rest.
    .filter((name) => name !== "gallery" && name !== "world");
  const queries = {
    blocks: "SELECT id FROM journal",
    data: "SELECT value FROM block_data",
    objects: "SELECT holder, value FROM objects WHERE holder NOT LIKE '%fuzz%'",
    // Their own list of friends is no part of the world.
    storage: "SELECT value FROM storage WHERE key <> 'friends:fuzz'",
    rules: "SELECT value FROM properties WHERE key IN ('permissions', 'settings', 'filters', 'worlds')",
  };
  const read = (sql) => JSON.stringify(stack.database.prepare(sql).all()), random = seeded(seed);
  let client = await stack.join("Fuzz"), ends = 0;
  await stack.tick(40);
  const before = Object.values(queries).map(read);
  for (let round = 0; round < rounds; round++) {
    for (let i = 0; i < 4 && !client.isClosed; i++) {
      const kind = random(), message = kind < 0.25 ? invented(random) : random.pick(deedsOf(client, random, commands));
      const frame = encodeFrame(clientMessage, [message]).slice();
      for (let flips = kind > 0.98 ? frame.length : kind > 0.7 ? random.int(1, 3) : 0; flips > 0; flips--) {
        frame[random.int(0, frame.length - 1)] = random.pick([0, 1, 128, 255, random.int(0, 255)]);
      }
      if (random() < 0.02) client.peer.receiveDatagram(frame);
      else client.peer.receive(frame.buffer);
    }
    if (client.isClosed) {
      ends++;
      client = await stack.join("Fuzz");
      await stack.run("tp Fuzz 0.5 0 0.5");
    }
    await stack.tick(2);
    assert(stack.gateway.isRunning, stack.logs.at(-1));
  }
  await stack.tick(40);
  assert(ends > rounds / 20 && ends < rounds * 0.8, `${ends}`);
  assertEquals(stack.logs.filter((line) => !/^(<?Fuzz|Admin action by the console)/.test(line)), []);
  assertEquals((await stack.accounts.register.get("account", "fuzz")).role, defaultRole);
  return Object.keys(queries).filter((name, i) => read(queries[name]) !== before[i]);
}

Deno.test("random and mutated messages never stop the world, nor let a guest change it", async () => {
  assertEquals(await fuzz("guest", 1, 700), []);
});

Deno.test("the same kinds of message let a builder build, and still not make rules", async () => {
  const changed = await fuzz("builder", 2, 400);
  assertEquals(["blocks", "objects", "rules"].map((part) => changed.includes(part)), [true, true, false]);
});
