import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Grid } from "../../../common/core/grid.ts";
import { pick } from "../../../common/core/pick.ts";
import { B, cellsOf, cube, seeded, testCore } from "../../support/core.ts";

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
