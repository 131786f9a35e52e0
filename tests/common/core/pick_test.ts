import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import raycast from "fast-voxel-raycast";
import { Core } from "../../../common/core/core.ts";
import { Grid } from "../../../common/core/grid.ts";
import { pick } from "../../../common/core/pick.ts";
import { B, cellsOf, coreModule, cube, seeded, testCore } from "../../support/core.ts";

const AXES = ["x", "y", "z"];
const REACH = 14;

/** A sparse field of blocks and water around a corner of eight chunks. */
function scene(origin) {
  const random = seeded(3), grid = new Grid(testCore()), solids = [];
  for (const { x, y, z } of cube(-1, 0)) {
    const chunk = { x: origin / 32 + x, y: origin / 32 + y, z: origin / 32 + z };
    grid.setCells(chunk, cellsOf(chunk, () => 0));
  }
  for (const cell of cube(-24, 23)) {
    const state = random() < 0.06 ? random.pick([B.stone, B.glass, B.plant, B.water]).state : 0;
    if (state) grid.set(origin + cell.x, origin + cell.y, origin + cell.z, state);
    if (state && state !== B.water.state) solids.push(cell);
  }
  return { grid, solids };
}

/** Where the ray is within a cell, by the slab test. */
function span(cell, from, direction) {
  let enter = 0, leave = Infinity;
  for (const axis of AXES) {
    const low = cell[axis] - from[axis], high = low + 1;
    if (direction[axis] === 0 && (low > 0 || high <= 0)) return undefined;
    if (direction[axis] === 0) continue;
    enter = Math.max(enter, Math.min(low / direction[axis], high / direction[axis]));
    leave = Math.min(leave, Math.max(low / direction[axis], high / direction[axis]));
  }
  return enter <= leave + 1e-9 ? { enter, leave } : undefined;
}

const coordinate = fc.oneof(
  fc.integer({ min: -8, max: 8 }),
  fc.integer({ min: -8 * 1024, max: 8 * 1024 }).map((n) => n / 1024),
);
const component = fc.oneof(
  fc.constantFrom(0, -0, 1, -1, 1e-12, -1e-12, 1e-300, -5e-324),
  fc.integer({ min: -1000, max: 1000 }).map((n) => n / 997),
);
const vector = (part) => fc.record({ x: part, y: part, z: part });

for (const origin of [0, -999_999_968, 999_999_968]) {
  Deno.test(`picking agrees with testing every block, around ${origin}`, async () => {
    const { grid, solids } = scene(origin),
      shift = (point, by) => ({ x: point.x + by, y: point.y + by, z: point.z + by });
    let hits = 0;
    await fc.assert(
      fc.property(vector(coordinate), vector(component), (from, towards) => {
        const largest = Math.max(...AXES.map((axis) => Math.abs(towards[axis])));
        const hit = pick(grid, shift(from, origin), towards, REACH);
        if (largest === 0) return assertEquals(hit, undefined);
        const length = Math.hypot(...AXES.map((axis) => towards[axis] / largest));
        const direction = Object.fromEntries(AXES.map((axis) => [axis, towards[axis] / largest / length]));
        // A ray that only grazes an edge may hit that block or pass it. One that goes through a block must stop.
        const pierced = solids.map((cell) => span(cell, from, direction)).filter((at) =>
          at && at.leave - at.enter > 1e-9
        );
        const mustStopBy = Math.min(...pierced.map(({ enter }) => enter));
        if (!hit) return assert(mustStopBy > REACH - 1e-9);
        hits++;
        const block = shift(hit.block, -origin), point = shift(hit.point, -origin);
        assert(solids.some((cell) => AXES.every((axis) => cell[axis] === block[axis])));
        assert(hit.distance <= Math.min(mustStopBy + 1e-9, REACH));
        assertAlmostEquals(hit.distance, span(block, from, direction).enter, 1e-9);
        for (const axis of AXES) {
          assertAlmostEquals(point[axis], from[axis] + direction[axis] * hit.distance, 1e-6);
          assertEquals(hit.adjacent[axis] - hit.block[axis], hit.normal[axis]);
          if (hit.normal[axis] === 0) continue;
          assert(hit.normal[axis] * direction[axis] < 0, "the face looks at the ray");
          if (hit.distance > 0) assertEquals(point[axis] + 0, block[axis] + Math.max(hit.normal[axis], 0));
        }
        assertEquals(AXES.reduce((sum, axis) => sum + Math.abs(hit.normal[axis]), 0), 1);
      }),
      { seed: 1, numRuns: 600 },
    );
    assert(hits > 200);
  });
}

Deno.test("rays that are not finite hit nothing, and none hangs", () => {
  const { grid } = scene(0), from = { x: 0.5, y: 0.5, z: 0.5 }, down = { x: 0, y: -1, z: 0 };
  grid.set(0, -1, 0, B.stone.state);
  assert(pick(grid, from, down, Infinity));
  for (const bad of [NaN, Infinity, -Infinity]) {
    for (const axis of AXES) {
      assertEquals(pick(grid, from, { ...down, [axis]: bad }, 9), undefined);
      assertEquals(pick(grid, { ...from, [axis]: bad }, down, 9), undefined);
    }
  }
  assertEquals(pick(grid, from, down, NaN), undefined);
  assertEquals(pick(grid, { x: 30.5, y: 30.5, z: 30.5 }, { x: 1, y: 0, z: 0 }, Infinity), undefined);
});

/** Blocks from -64 to 63 with much air to leap through: a chunk of stone, some missing, and few blocks in the rest. */
function openScene(random) {
  const core = new Core(coreModule), cells = new Uint8Array(128 ** 3);
  core.defineStates(Object.values(B));
  const grid = new Grid(core, true), indexOf = (x, y, z) => x + 64 + 128 * (z + 64 + 128 * (y + 64));
  const set = (x, y, z, state) => {
    if (grid.hasChunk({ x: x >> 5, y: y >> 5, z: z >> 5 })) grid.set(x, y, z, cells[indexOf(x, y, z)] = state);
  };
  for (const chunk of cube(-2, 1)) if (chunk.x < 1 || random() < 0.5) grid.setCells(chunk, new Uint16Array(32768));
  grid.setCells({ x: -2, y: 0, z: 0 }, new Uint16Array(32768).fill(B.stone.state));
  for (const { x, y, z } of cube(0, 31)) cells[indexOf(x - 64, y, z)] = B.stone.state;
  for (let i = 0; i < 2500; i++) {
    set(random.int(-64, 63), random.int(-64, 20), random.int(-64, 63), random.pick([B.brick, B.water]).state);
  }
  const solidAt = (x, y, z) => {
    const state = (x + 64 | y + 64 | z + 64) & ~127 ? 0 : cells[indexOf(x, y, z)];
    return state === B.water.state ? 0 : state;
  };
  return { grid, set, solidAt };
}

Deno.test("long rays hit what a walk through every cell hits, while blocks come and go on their way", () => {
  const random = seeded(5), { grid, set, solidAt } = openScene(random), point = [0, 0, 0];
  let hits = 0;
  for (let ray = 0; ray < 3000; ray++) {
    const origin = AXES.map(() => random() * 140 - 70), direction = AXES.map(() => random() - 0.5);
    const [from, towards] = [origin, direction].map(([x, y, z]) => ({ x, y, z }));
    for (let round = 0; round < 2; round++) {
      const hit = pick(grid, from, towards, 150), state = raycast(solidAt, origin, direction, 150, point);
      assertEquals(hit?.state ?? 0, state);
      if (hit) hits++;
      if (hit) AXES.forEach((axis, i) => assertAlmostEquals(hit.point[axis], point[i], 1e-9));
      if (ray % 4) break;
      if (hit?.state === B.brick.state) set(hit.block.x, hit.block.y, hit.block.z, 0);
      else set(...origin.map((value, i) => Math.floor(value + 60 * direction[i])), B.brick.state);
    }
  }
  assert(hits > 400);
});

Deno.test("along edges and through corners, a ray that leaps hits the very face that one which steps does", async () => {
  const random = seeded(6), { grid, set } = openScene(random);
  for (const { x, y, z } of cube(-12, 11)) if (Math.max(x, y, z) === 11 || Math.min(x, y, z) === -12) set(x, y, z, 1);
  let hits = 0;
  await fc.assert(
    fc.property(vector(coordinate), vector(component), (from, towards) => {
      // A ray leaps if it may go more than 16 blocks.
      const stepped = pick(grid, from, towards, 16), leapt = pick(grid, from, towards, 500);
      assertEquals(leapt?.distance <= 16 ? leapt : undefined, stepped);
      if (stepped) hits++;
    }),
    { seed: 1, numRuns: 2000 },
  );
  assert(hits > 1000);
});
