import { assert, assertEquals, assertMatch } from "@std/assert";
import { tilesOf } from "../../../common/far/plan.ts";
import { decodeTile, Plane, tileKey, widthOf } from "../../../common/far/tile.ts";
import { openNetwork } from "../../support/network.ts";
import { bundledMods, modsWith, modText, simulate } from "../../support/simulation.ts";

const base = bundledMods.filter(({ id }) => id === "base");
const tileOf = (world, tile) => world.tick([{ type: "wantTiles", tiles: [{ grid: 0, ...tile }] }]);

/** The column of far land that a client shows at a place. */
function columnAt({ far }, x, z) {
  const { level, data } = far.coverage.shown.find((tile) =>
    Math.floor(x / widthOf(tile.level)) === tile.x && Math.floor(z / widthOf(tile.level)) === tile.z
  );
  const columns = decodeTile(data), index = (x >> level & 31) + 32 * (z >> level & 31);
  return { level, ...Object.fromEntries(Object.entries(Plane).map(([name, start]) => [name, columns[start + index]])) };
}

Deno.test("the sketch of the landscape is like the real land, and no chunk is read or stored for it", () => {
  const world = simulate({ mods: base, generator: "base:landscape" }),
    ids = new Map(world.content.blocks.map(({ state, id }) => [state, id]));
  world.tick();
  world.reads.length = 0;
  const tiles = [{ level: 1, x: 0, z: -1 }, { level: 1, x: 1, z: 5 }, { level: 2, x: -2, z: 0 }, {
    level: 3,
    x: 0,
    z: -2,
  }];
  const ticks = tiles.map((tile) => tileOf(world, tile));
  assertEquals([world.reads, ticks.flatMap(({ save }) => [...save.chunks, ...save.blobs])], [[], []]);
  const counts = { all: 0, level: 0, alike: 0, woods: 0, sketchedWoods: 0 },
    isWood = (state) => /leaves|log/.test(ids.get(state));
  tiles.forEach(({ level, x, z }, i) => {
    const columns = decodeTile(ticks[i].news.tiles[0].data), step = 1 << level;
    const cells = [4, 3, 2, 1].map((y) => world.cellsAt(x * step, y, z * step)),
      plants = new Set(world.content.blocks.filter(({ draw }) => draw === "plant").map(({ state }) => state));
    for (let spot = 0; spot < 1024 >> 2 * level; spot++) {
      const u = spot % (32 >> level),
        v = Math.floor(spot / (32 >> level)),
        index = u + 32 * v,
        cell = (u + 0.5) * step + 32 * (v + 0.5) * step;
      const stateAt = (y) => cells[4 - (y >> 5)][cell + 1024 * (y & 31)];
      let top = 159;
      while (!stateAt(top) || plants.has(stateAt(top))) top--;
      const state = columns[Plane.cover + index] || columns[Plane.top + index];
      const height = columns[(columns[Plane.cover + index] ? Plane.coverTop : Plane.ground) + index] - 1;
      counts.all++;
      counts.level += Math.abs(height - top) <= 2;
      counts.alike += state === stateAt(top);
      counts.woods += isWood(stateAt(top));
      counts.sketchedWoods += isWood(state);
    }
  });
  const { all, level, alike, woods, sketchedWoods } = counts;
  assert(
    level > 0.85 * all && alike > 0.85 * all && woods > 30 && Math.abs(sketchedWoods / woods - 1) < 0.3,
    JSON.stringify(counts),
  );
});

Deno.test("a client gets the land out to 4,096 blocks, and builds show in it, last through a crash, and go when undone", async () => {
  await using world = await openNetwork({}, { mods: base });
  const { stack } = world, ada = await world.join("Ada"), brick = ada.catalogue.blocks.byId("base:brick").state;
  await world.tick(10);
  assertEquals(ada.far.coverage.shown, []);
  ada.setFarReach(65535);
  const isWhole = () => ada.far.plan.reach > 0 && ada.far.coverage.gaps.length === 0;
  await world.until(isWhole);
  assertEquals([ada.far.plan.reach, ada.far.coverage.shown.map(tileKey).sort()], [
    4096,
    tilesOf(ada.far.plan).map(tileKey).sort(),
  ]);
  assertEquals(
    stack.database.prepare("SELECT count(*) AS far FROM chunks WHERE abs(x) > 3 OR abs(z) > 3").get().far,
    0,
  );

  await stack.run("fill 200 70 -44 230 73 -40 base:brick");
  await stack.run("fill -3904 0 64 -3880 99 88 base:brick");
  // The sim is lost before it has looked at either.
  stack.store.commit = ((commit) => () => (stack.store.commit = commit, Promise.reject(new Error("a test"))))(
    stack.store.commit,
  );
  await world.until(() => columnAt(ada, -3890, 70).top === brick && columnAt(ada, 210, -42).cover === brick, 400);
  assert(stack.logs.some((line) => line.includes("a test")));
  const [tower, bridge] = [columnAt(ada, -3890, 70), columnAt(ada, 210, -42)];
  assertEquals([tower.level, tower.ground, bridge.level, bridge.ground, bridge.coverBottom, bridge.coverTop], [
    5,
    100,
    1,
    0,
    70,
    74,
  ]);

  stack.gateway.command("undo");
  await world.until(() => columnAt(ada, -3890, 70).ground === 0, 400);
  await stack.run("tp Ada 1000 0 -2000");
  await world.until(() => ada.far.plan.x === 31 && isWhole() && columnAt(ada, 1000, -2000).level === 1);
  ada.setFarReach(0);
  await world.until(() => ada.far.coverage.shown.length === 0, 20);
});

Deno.test("a generator without a sketch, or with a broken one, has no far land and still makes chunks", async () => {
  const generator = (more) =>
    `() => ({ spawn: () => ({ x: 0, y: 0, z: 0 }), generate: ({ cells }) => void cells.fill(1), ${more} })`;
  const mods = await modsWith({
    "m.ts": modText(
      `mod.generator("plain", ${generator("")}); mod.generator("bad", ${
        generator("sketch: ({ ground }) => ground(1024, 0, 1)")
      });`,
    ),
  });
  for (const [name, errors] of [["plain", 0], ["bad", 1]]) {
    const world = simulate({ mods: mods.filter(({ id }) => id === "base" || id === "m"), generator: `m:${name}` });
    for (const x of [0, 1]) assertEquals(tileOf(world, { level: 1, x, z: 0 }).news.tiles[0].data.length, 0);
    assertEquals([world.cellsAt(0, 0, 0)[0], world.logs.length], [1, errors]);
    for (const line of world.logs) {
      assertMatch(line, /no far land: generator "m:bad" failed at .*m\.ts:3.*1024 is not a column/);
    }
  }
});
