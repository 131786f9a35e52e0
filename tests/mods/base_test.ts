import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { crc32 } from "node:zlib";
import { cube } from "../support/core.ts";
import { simulate } from "../support/simulation.ts";

const landscape = (seed) => simulate({ seed, generator: "base:landscape" });

Deno.test("there are 40 blocks or more, each with a look of its own, and lamps in many colours", () => {
  const blocks = simulate().content.blocks.filter(({ id }) => id.startsWith("base:"));
  assert(blocks.length >= 40);
  assertEquals(new Set(blocks.map(({ textures }) => textures.join())).size, blocks.length);
  assert(new Set(blocks.filter(({ id }) => id.endsWith("lamp")).map(({ light }) => light.join())).size >= 6);
});

Deno.test("land depends on the seed alone, and not on the order that it is made in", () => {
  const chunks = [...cube(0, 2)].flatMap((
    { x, y, z },
  ) => [[x + 4, y + 1, z + 10], [x - 31_250_000, y, z + 31_249_990]]);
  const [forwards, backwards, other] = [landscape(42), landscape(42), landscape(43)];
  const made = chunks.toReversed().map((chunk) => backwards.cellsAt(...chunk).join()).reverse();
  assert(chunks.every((chunk, i) => forwards.cellsAt(...chunk).join() === made[i]));
  assertNotEquals(other.cellsAt(...chunks[0]).join(), made[0]);
});

Deno.test("a seed gives the land that it always gave, so new land fits what worlds have stored", () => {
  const world = landscape(1), names = new Map(world.content.blocks.map(({ state, id }) => [state, crc32(id)]));
  let sum = 0;
  for (let i = 0; i < 24; i++) {
    for (let y = -2; y < 4; y++) {
      const cells = world.cellsAt(i * 11 - 100, y, i < 20 ? i * 7 : -31_000_000);
      sum = crc32(new Uint8Array(new Uint32Array(cells).map((state) => names.get(state) ?? 0).buffer), sum);
    }
  }
  assertEquals(sum, 3_480_766_288);
});

Deno.test("the land has seas, beaches, mountains, biomes, trees, caves and ores", () => {
  const world = landscape(1), ids = new Map(world.content.blocks.map(({ state, id }) => [state, id.slice(5)]));
  const found = new Set();
  let highest = 0, caves = 0;
  for (let i = 0; i < 196; i++) {
    for (let y = -2; y < 6; y++) {
      const cells = world.cellsAt(i % 14 * 13, y, Math.floor(i / 14) * 13);
      for (const state of new Set(cells)) found.add(ids.get(state));
      if (cells.some((state) => ids.get(state) === "stone")) highest = Math.max(highest, y * 32);
      if (y < 0) caves += cells.filter((state) => state === 0).length / 32768 / 392;
    }
  }
  const expected =
    "water sand gravel grass dry_grass snowy_grass cactus oak_log birch_leaves spruce_log tall_grass poppy " +
    "coal_ore iron_ore gold_ore diamond_ore slate glowcap";
  assertEquals(expected.split(" ").filter((id) => !found.has(id)), []);
  assert(highest >= 128 && caves > 0.01 && caves < 0.15, `${highest} ${caves}`);
});

Deno.test("for every seed, players start on dry ground under the open sky, with nothing in front of their eyes", () => {
  for (let seed = -5; seed < 25; seed++) {
    const world = landscape(seed * 7919);
    const [{ body: { x, y, z }, yaw }] =
      world.tick([{ type: "join", session: 1, name: "Ada", role: "builder", address: "127.0.0.1" }]).news.players;
    const at = (ahead, up) =>
      world.post(`getblock ${x - Math.sin(yaw) * ahead} ${y + up} ${z - Math.cos(yaw) * ahead}`).output[0];
    assert(/grass$/.test(at(0, -1)) && at(0, -1) !== "base:tall_grass", `seed ${seed}: ${at(0, -1)}`);
    for (let i = 1; i < 32; i++) assertEquals([at(0, i), at(i, 1.6)], ["air", "air"], `seed ${seed}, ${i} blocks away`);
  }
});

Deno.test("a plant goes with the block under it, and /spawn leads back", () => {
  const world = simulate();
  world.tick([{ type: "join", session: 1, name: "Ada", role: "builder", address: "127.0.0.1" }]);
  world.post("setblock 2 0 0 base:poppy");
  world.tick([{ type: "edit", session: 1, serial: 1, block: { grid: 0, x: 2, y: -1, z: 0 }, state: 0 }]);
  assertEquals(world.post("getblock 2 0 0").output, ["air"]);
  world.post("tp Ada 90 0 0");
  world.post("fill 0 0 0 0 2 0 base:stone");
  world.tick([{ type: "chat", session: 1, text: "/spawn" }]);
  assertEquals(world.post("where Ada").output, ["0.5 3 0.5"]);
});
