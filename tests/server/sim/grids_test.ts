import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { testWorld } from "../../support/simulation.ts";

/** A deck of 5 × 5 at y = -1 around the origin, with a stair on it. */
async function withDeck(body = "") {
  const world = await testWorld(body), stair = "base:brick[facing=east,shape=stair]";
  world.fill(-2, -1, -2, 2, -1, 2, "base:oak_planks");
  world.setBlock(2, 0, 0, stair);
  world.setData(2, 0, 0, "kept");
  const blocks = world.copy({ x: -2, y: -1, z: -2 }, { x: 2, y: 0, z: 2 }).voxels.map(({ x, y, z }) => ({
    x: x - 2,
    y: y - 1,
    z: z - 2,
  }));
  return { world, grid: world.lift(blocks), ada: world.join("Ada") };
}

Deno.test("blocks are lifted, carry a rider, are edited and saved as they move, and are set down turned", async () => {
  let { world, grid, ada } = await withDeck();
  assertEquals([world.getBlock(0, -1, 0), grid.getBlock(0, 0, 0), grid.getBlock(900, 0, 0)], [
    "air",
    "base:oak_planks",
    "air",
  ]);
  ada.press({ forward: 1 }, 0.3);
  ada.press({}, 0.5);
  const start = grid.toLocal(ada.player.position);
  grid.locals.name = "Raft";
  for (let i = 1; i <= 40; i++) {
    assert(grid.moveTo({ x: 0.5 + i, y: -1 + i / 4, yaw: i / 40 * Math.PI / 2 }));
    ada.press({}, 0.05);
  }
  assertEquals([ada.setBlock(-2, 1, 0, "base:lamp", grid), ada.setBlock(0, 20, 0, "base:lamp", grid)], [true, false]);
  world.restart();
  [grid] = world.grids;
  ada.press({}, 0.5);
  assertEquals([grid.locals.name, grid.riders.map(({ name }) => name), ada.player.riding === grid], [
    "Raft",
    ["Ada"],
    true,
  ]);
  for (const axis of "xyz") assertAlmostEquals(grid.toLocal(ada.player.position)[axis], start[axis], 0.001);

  world.setBlock(41, 9, 1, "base:stone");
  assertThrows(() => grid.setDown(), Error, "41 9 1 is in the way");
  world.setBlock(41, 9, 1, "air");
  grid.setDown();
  world.restart();
  ada.press({}, 0.5);
  assertEquals([world.getBlock(40, 10, -2), world.getData(40, 10, -2), world.getBlock(40, 10, 2)], [
    "base:brick[facing=north,shape=stair]",
    "kept",
    "base:lamp",
  ]);
  assertEquals([world.grids, ada.player.riding, ada.player.position.y], [[], undefined, 10]);
  assertEquals(world.copy({ x: 30, y: 0, z: -9 }, { x: 50, y: 20, z: 9 }).voxels.length, 27);
});

Deno.test("a grid stops at terrain however far it is sent, at other grids, and at a veto", async () => {
  const { world, grid } = await withDeck(
    `mod.on("areaChanging", ({ kind, low, veto }) => kind === "move" && low.z < -20 && veto());`,
  );
  world.fill(10, -5, -5, 10, 5, 5, "base:glass[shape=pane]");
  world.setBlock(-10, -1, 0, "base:stone");
  world.lift([{ x: -10, y: -1, z: 0 }]);
  assertEquals([{ x: 30 }, { x: -30 }, { z: -30 }, { x: 7.5 }, { yaw: 1 }].map((pose) => grid.moveTo(pose)), [
    false,
    false,
    false,
    true,
    false,
  ]);
  assertEquals([grid.moveTo({ x: 30 }, { ghost: true }), grid.moveTo({ z: -30 }, { ghost: true })], [true, false]);
  const hit = world.raycast({ x: 30, y: 100, z: 0.5 }, { x: 0, y: -1, z: 0 }, { reach: 200 });
  assertEquals([hit.gridBlock.grid === grid, hit.gridBlock.id, hit.point.y, hit.block], [
    true,
    "base:oak_planks",
    0,
    undefined,
  ]);
});

Deno.test("one who leaves on a grid comes back on it, and a grid ends with its last block", async () => {
  const { world, grid, ada } = await withDeck();
  ada.press({}, 0.5);
  ada.leave();
  grid.moveTo({ z: 60.5 });
  const again = world.join("Ada");
  assertEquals(again.player.position, { x: 0.5, y: 0, z: 60.5 });
  grid.setBlock(2, 1, 0, "air");
  for (let i = 0; i < 25; i++) grid.setBlock(i % 5 - 2, 0, Math.floor(i / 5) - 2, "air");
  world.tick();
  assertEquals([grid.exists, again.player.position], [false, { x: 0.5, y: 0, z: 60.5 }]);
  assertThrows(() => grid.moveTo({ x: 0 }), Error, "is no more");
  world.restart();
  assertEquals(world.grids, []);
});
