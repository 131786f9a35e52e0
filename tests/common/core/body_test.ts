import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Button, HALF_WIDTH, HEIGHT, restingBody, Stance, stepBody } from "../../../common/core/body.ts";
import { Grid } from "../../../common/core/grid.ts";
import { B, cellsOf, cube, seeded, testCore, traitsOf } from "../../support/core.ts";

const STONE = B.stone.state, EAST = -Math.PI / 2;
const floor = (_x, y) => y < 0 ? STONE : 0;

/** Eight chunks around `origin`. */
function world(stateAt, origin = 0) {
  const grid = new Grid(testCore());
  for (const { x, y, z } of cube(-1, 0)) {
    grid.setCells({ x: origin / 32 + x, y: origin / 32 + y, z: origin / 32 + z }, cellsOf({ x, y, z }, stateAt));
  }
  return grid;
}

function path(grid, body, steps, input = {}) {
  return Array.from(
    { length: steps },
    () => body = stepBody(grid, body, { buttons: 0, forward: 0, right: 0, yaw: EAST, ...input }),
  );
}

const start = restingBody({ x: 0.5, y: 0, z: 0.5 }, Stance.grounded);

Deno.test("each gait has its speed, in the direction of the yaw, and diagonals are no faster", () => {
  const grid = world(floor),
    speedOf = (input) => {
      const [before, after] = path(grid, { ...start, x: -30 }, 70, { forward: 1, ...input }).slice(-2);
      return Math.hypot(after.x - before.x, after.z - before.z) * 60;
    };
  const gaits = [[0, 4.5], [Button.sprint, 7], [Button.sneak, 1.6], [Button.fly, 11], [Button.fly | Button.sprint, 26]];
  for (const [buttons, speed] of gaits) assertAlmostEquals(speedOf({ buttons }), speed, 0.05);
  assertAlmostEquals(speedOf({ right: 1 }), 4.5, 0.05);
  assert(path(grid, start, 30, { forward: 1, yaw: 0 }).at(-1).z < -1);
  assert(path(grid, start, 30, { right: 1, yaw: 0 }).at(-1).x > 2);
});

Deno.test("a jump clears one block but not two, and lands", () => {
  const grid = world(floor), [first] = path(grid, start, 1, { buttons: Button.jump }), rest = path(grid, first, 60);
  const peak = Math.max(...rest.map(({ y }) => y));
  assert(peak > 1.1 && peak < 1.6, `${peak}`);
  assertEquals(rest.at(-1), start);
});

Deno.test("walking steps up one block, but not two, not under a low roof, and not when sneaking", () => {
  const walk = (stateAt, buttons = 0) =>
    path(world((x, y) => floor(x, y) || stateAt(x, y) * STONE), start, 120, { forward: 1, buttons }).at(-1);
  assertEquals(walk((x, y) => x >= 2 && y < 1).y, 1);
  assertEquals(walk((x, y) => x >= 2 && y < 2).x, 2 - HALF_WIDTH);
  assertEquals(walk((x, y) => x >= 2 && y !== 1).x, 2 - HALF_WIDTH);
  assertEquals(walk((x, y) => x >= 2 && y < 1, Button.sneak).y, 0);
});

Deno.test("sneaking stops at an edge, and walking does not", () => {
  const grid = world((x, y) => x < 2 ? floor(x, y) : 0);
  const sneaked = path(grid, start, 200, { forward: 1, buttons: Button.sneak }).at(-1);
  assert(sneaked.y === 0 && sneaked.x > 2.2);
  assert(path(grid, start, 200, { forward: 1 }).at(-1).y < -5);
});

Deno.test("a swimmer sinks slowly, rises on jump, and climbs ashore", () => {
  const grid = world((x, y) => y >= 0 ? 0 : x >= 8 ? STONE : B.water.state), deep = restingBody({ x: 0, y: -5, z: 0 });
  const idle = path(grid, deep, 60).at(-1);
  assert(idle.stance & Stance.swimming && idle.y < -5 && idle.y > -6);
  const ashore = path(grid, deep, 300, { forward: 1, buttons: Button.jump }).at(-1);
  assert(ashore.x > 9 && ashore.y >= 0);
});

Deno.test("a flier hovers, rises and sinks", () => {
  const grid = world(floor),
    heightAfter = (buttons) => path(grid, { ...start, y: 12 }, 60, { buttons: Button.fly | buttons }).at(-1).y;
  assertEquals(heightAfter(0), 12);
  assert(heightAfter(Button.jump) > 19 && heightAfter(Button.sneak) < 5);
});

Deno.test("at 500 blocks a second, nobody passes a thin wall or enters an unloaded chunk", () => {
  const walled = world((x, y, z) => Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) === 5 ? STONE : 0),
    empty = world(() => 0);
  for (const { x, y, z } of cube(-1, 1)) {
    for (const [grid, low, high] of [[walled, -4, 5], [empty, -32, 32]]) {
      let body = start;
      for (let i = 0; i < 10; i++) {
        [body] = path(grid, { ...body, vx: x * 500, vy: y * 500, vz: z * 500 }, 1, { buttons: Button.fly });
      }
      const expected = (sign, from, below, above) => sign === 0 ? from : sign < 0 ? low + below : high - above;
      assertEquals([body.x, body.y, body.z], [
        expected(x, 0.5, HALF_WIDTH, HALF_WIDTH),
        expected(y, 0, 0, HEIGHT),
        expected(z, 0.5, HALF_WIDTH, HALF_WIDTH),
      ]);
    }
  }
});

Deno.test("in a rough world, no input ever puts the box in a block, and the path is the same at the world's limit", async () => {
  const random = seeded(6), cells = new Map();
  for (const { x, y, z } of cube(-12, 12)) {
    if (random() < 0.12 && Math.hypot(x, y, z) > 3) {
      cells.set(`${x} ${y} ${z}`, random.pick([STONE, STONE, B.water.state, B.plant.state]));
    }
  }
  const stateAt = (x, y, z) => y < -6 ? STONE : cells.get(`${x} ${y} ${z}`) ?? 0;
  const origins = [0, 999_999_968, -999_999_968], grids = origins.map((origin) => world(stateAt, origin));
  const input = fc.record({
    buttons: fc.nat(15),
    forward: fc.constantFrom(1, 1, 0, -1, 0.3),
    right: fc.constantFrom(0, 1, -1),
    yaw: fc.nat(628).map((n) => n / 100),
  });
  await fc.assert(
    fc.property(fc.array(input, { minLength: 8, maxLength: 12 }), (inputs) => {
      const [near, ...far] = origins.map((origin, i) => {
        const bodies = [restingBody({ x: origin + 0.5, y: origin, z: origin + 0.5 })];
        for (const input of inputs) bodies.push(...path(grids[i], bodies.at(-1), 20, input));
        return bodies.map(({ x, y, z }) => [x - origin, y - origin, z - origin]);
      });
      for (const other of far) assertEquals(other, near);
      for (const [x, y, z] of near) {
        for (const [dx, dz] of [[-1, -1], [-1, 1], [1, -1], [1, 1]]) {
          for (const up of [1e-9, 0.9, HEIGHT - 1e-9]) {
            const corner = [x + dx * (HALF_WIDTH - 1e-9), y + up, z + dz * (HALF_WIDTH - 1e-9)];
            assert(!traitsOf(stateAt(...corner.map((value) => Math.floor(value) + 0))).solid);
          }
        }
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("the edge of the world is a wall", () => {
  const [last] = path(world(floor, 1e9), restingBody({ x: 1e9 - 3, y: 1e9, z: 1e9 - 3 }), 120, { forward: 1 }).slice(
    -1,
  );
  assertEquals(last.x, 1e9 + 1 - HALF_WIDTH);
});
