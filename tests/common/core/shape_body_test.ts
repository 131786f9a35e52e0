import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import {
  Button,
  HALF_WIDTH,
  HEIGHT,
  restingBody,
  Stance,
  stepBody,
  touchesBlock,
  USUAL_MOVEMENT,
} from "../../../common/core/body.ts";
import { Core } from "../../../common/core/core.ts";
import { Grid } from "../../../common/core/grid.ts";
import { minus } from "../../../common/voxel/hull.ts";
import { B, cellsOf, coreModule, seeded } from "../../support/core.ts";
import { AXES, boxMeets, core, cornersOf, plus, Scene, SHAPED, stateOf, STONE, vector } from "../../support/solids.ts";

const NORTH = 0, SOUTH = Math.PI, GRAIN = 1 / 4096;
const [SLAB, STAIR, WEDGE, FENCE, PANE] = ["slab", "stair", "wedge", "fence", "pane"].map((name) =>
  stateOf(`stone[shape=${name}]`)
);
const standing = (x, y, z) => restingBody({ x, y, z }, Stance.grounded);
const floored = (options) => new Scene(options).fill([-8, -1, -12], [8, -1, 8]);
const start = standing(0.5, 0, 2.5);

function path({ grid }, body, steps, input = {}, movement = {}) {
  return Array.from(
    { length: steps },
    () =>
      body = stepBody(grid, body, { buttons: 0, forward: 0, right: 0, yaw: NORTH, ...input }, {
        ...USUAL_MOVEMENT,
        ...movement,
      }),
  );
}

Deno.test("a box swept at each form stops where it would first overlap, and touchesBlock agrees", () => {
  const random = seeded(2), scene = new Scene(), block = { x: 0, y: 0, z: 0 };
  let stops = 0, touches = 0;
  for (const { state, id, form } of SHAPED) {
    scene.set(0, 0, 0, state).set(1, 0, 0, form.shape.type.arms.length > 0 ? state : 0);
    for (let i = 0; i < 12; i++) {
      const size = { halfWidth: random.int(2, 24) / 64, height: random.int(4, 70) / 64 };
      const axis = AXES[i % 3], sign = i & 4 ? 1 : -1, way = vector((other) => other === axis ? sign : 0);
      const from = restingBody(vector((other) => other === axis ? -3 * sign : random() * 1.4 - 0.3));
      const [to] = path(scene, { ...from, [`v${axis}`]: 400 * sign }, 1, { buttons: Button.fly }, size);
      assert(!scene.overlaps(cornersOf(to, size)), id);
      const isStraight = AXES.every((other) => other === axis || to[other] === from[other]);
      const travelled = (to[axis] - from[axis]) * sign;
      for (let at = 1.5; isStraight && at < travelled; at += 1 / 8) {
        // A flier glides over a low ridge.
        const place = plus(from, way, at), heights = axis !== "y" && to[`v${axis}`] !== 0 ? [0, 1 / 8] : [0];
        assert(heights.some((up) => !scene.overlaps(cornersOf({ ...place, y: place.y + up }, size))), id);
      }
      if (isStraight && to[`v${axis}`] === 0) {
        assert(scene.overlaps(cornersOf(plus(to, way, GRAIN), size, 0)), id);
        stops++;
      }

      const feet = restingBody({ x: random() * 2 - 0.5, y: random() * 3 - 2, z: random() * 2 - 0.5 });
      const expected = form.parts.some((part) => part.joins < 0 && boxMeets(cornersOf(feet), part));
      assertEquals(touchesBlock(core, state, block, feet), expected, id);
      touches += expected;
    }
  }
  assert(stops > 400 && touches > 400, `${stops} ${touches}`);
  assertEquals([STONE, B.plant.state, 0].map((state) => touchesBlock(core, state, block, block)), [true, false, false]);
  assert(!touchesBlock(core, SLAB, block, { x: 0.5, y: 0.5, z: 0.5 }));
});

Deno.test("among all forms, no input puts a body in a solid, and its path is the same at the world's limit", async () => {
  const scenes = [0, 999_999_968].map((origin) => {
    const random = seeded(4),
      litter = (x, y, z) =>
        random() < (y === 0 ? 0.5 : 0.1) && Math.hypot(x, z) > 2.5
          ? random.pick([...SHAPED, { state: FENCE }]).state
          : 0;
    return floored({ origin }).fill([-8, 0, -8], [8, 3, 8], litter);
  });
  const input = fc.record({
    buttons: fc.constantFrom(0, 0, 0, 1, 2, 4, 5, 8, 9, 10),
    forward: fc.constantFrom(1, 1, -1, 0.3),
    right: fc.constantFrom(0, 1, -1),
    yaw: fc.nat(628).map((n) => n / 100),
  });
  const size = fc.constantFrom({}, {}, { halfWidth: 1 / 8, height: 1 / 4 }, { halfWidth: 1, height: 2.5 });
  await fc.assert(
    fc.property(fc.array(input, { minLength: 6, maxLength: 6 }), size, (inputs, size) => {
      const [near, far] = scenes.map((scene) => {
        const bodies = [restingBody(plus({ x: 0.5, y: 0, z: 0.5 }, scene.origin))];
        for (const input of inputs) bodies.push(...path(scene, bodies.at(-1), 30, input, size));
        return bodies.map((body) => ({ ...body, ...minus(body, scene.origin) }));
      });
      assertEquals(JSON.stringify(far), JSON.stringify(near));
      for (const body of near) {
        assert(!scenes[0].overlaps(cornersOf(body, size)));
        assert(AXES.every((axis) => body[axis] % GRAIN === 0 && Math.fround(body[`v${axis}`]) === body[`v${axis}`]));
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("slabs, stairs and wedges are walked up and down at full speed, without leaving the ground", () => {
  const ramps = [(n) => [n >> 1, n & 1 ? STONE : SLAB], (n) => [n, STAIR], (n) => [n, WEDGE]], flat = floored();
  for (const ramp of ramps) {
    const scene = floored();
    for (let n = 0; n < 12; n++) scene.fill([-8, ramp(n)[0], -1 - n], [8, ramp(n)[0], -1 - n], ramp(n)[1]);
    for (const [buttons, steps, turn] of [[0, 110, 0], [Button.sprint, 80, 0.5], [Button.sneak, 300, -0.3]]) {
      const input = { forward: 1, buttons, yaw: NORTH + turn }, up = path(scene, start, steps, input);
      assertEquals(up.map(({ x, z }) => [x, z]), path(flat, start, steps, input).map(({ x, z }) => [x, z]));
      const top = { ...up.at(-1), vx: 0, vz: 0 }, down = path(scene, top, steps, { ...input, yaw: SOUTH + turn });
      assert(top.y >= 2.5 && down.at(-1).y === 0);
      assertEquals(path(scene, top, 30, { buttons }).at(-1), top);
      [...up, ...down].forEach(({ y, stance }, i, all) => {
        assert(stance & Stance.grounded);
        assert(Math.abs(y - (all[i - 1]?.y ?? 0)) <= (ramp(0)[1] === WEDGE ? 0.12 : 0.5));
      });
    }
  }
});

Deno.test("a walker crosses pyramids and corner wedges from any side", () => {
  for (const name of ["pyramid", "corner_wedge"]) {
    const scene = floored().fill([-2, 0, -2], [2, 0, 2], stateOf(`stone[shape=${name}]`));
    for (let yaw = 0; yaw < 6.3; yaw += 0.7) {
      const end = path(scene, standing(0.5 + 4 * Math.sin(yaw), 0, 0.5 + 4 * Math.cos(yaw)), 120, { forward: 1, yaw });
      assert(Math.hypot(end.at(-1).x - 0.5, end.at(-1).z - 0.5) > 4, `${name} ${yaw}`);
    }
  }
});

Deno.test("a low step is taken under a lintel that a whole step would hit", () => {
  const roof = stateOf("stone[shape=slab,up=down]");
  const scene = floored().fill([0, 0, -3], [0, 0, -1], SLAB).fill([0, 2, -3], [0, 2, 2], roof);
  const { y, z } = path(scene, start, 70, { forward: 1 }).at(-1);
  assert(y === 0.5 && z < -2);
});

Deno.test("a walker slides along a slanting wall", () => {
  const scene = floored(), wall = stateOf("stone[shape=wedge,up=east,facing=south]");
  for (let n = -6; n < 6; n++) scene.fill([n, 0, -n], [n, 2, -n], wall);
  const [before, after] = path(scene, start, 100, { forward: 1 }).slice(-2);
  assertAlmostEquals((after.x - before.x) * 60, 2.25, 0.1);
  assertAlmostEquals((after.z - before.z) * 60, -2.25, 0.1);
});

Deno.test("fences and panes are not stepped onto, but are jumped onto and walked along", () => {
  for (const [state, reach] of [[FENCE, 10 / 16], [PANE, 9 / 16]]) {
    const scene = floored().fill([-8, 0, 0], [8, 0, 0], state), stopped = path(scene, start, 60, { forward: 1 }).at(-1);
    assertEquals([stopped.y, stopped.z], [0, reach + HALF_WIDTH]);
    assertEquals(path(scene, { ...start, x: 1 }, 60, { forward: 1 }).at(-1).z, 9 / 16 + HALF_WIDTH);
    const jumped = path(scene, stopped, 20, { forward: 0.4, buttons: Button.jump }),
      top = path(scene, jumped.at(-1), 30).at(-1);
    assertEquals(top.y, 1);
    const along = path(scene, { ...top, z: 0.5 }, 60, { right: 1 }).at(-1);
    assert(along.x > 4 && along.y > 0.8);
  }
});

Deno.test("a ladder is climbed, held, slid down and left at the top", () => {
  const scene = floored().fill([0, 0, -9], [0, 4, -1]).fill([0, 0, 0], [0, 4, 0], stateOf("ladder"));
  const climb = path(scene, start, 160, { forward: 1 }), midway = { ...climb.find(({ y }) => y > 3), vz: 0 };
  assert(climb.at(-1).y === 5 && climb.at(-1).z < -1 && climb.at(-1).stance === Stance.grounded);
  assertEquals(midway.stance, Stance.climbing);
  const riseWith = (buttons) => path(scene, midway, 30, { buttons }).at(-1).y - midway.y;
  assertAlmostEquals(riseWith(Button.jump), 1.5, 0.01);
  assertEquals(riseWith(Button.sneak), 0);
  assertAlmostEquals(riseWith(0), -1, 0.01);
  const foot = path(scene, midway, 120).at(-1);
  assertEquals([foot.y, foot.stance], [0, Stance.grounded]);
  assert(path(scene, foot, 60, { forward: -1, buttons: Button.sneak }).at(-1).z > 1.5);
});

Deno.test("a vine is climbed, though it is not solid", () => {
  const own = new Core(coreModule), grid = new Grid(own), chunk = { x: 0, y: 0, z: 0 };
  own.defineStates([{ ...B.plant, climbable: true }]);
  grid.setCells(chunk, cellsOf(chunk, () => B.plant.state));
  assert(path({ grid }, start, 60, { buttons: Button.jump }).at(-1).y > 2.9);
});

Deno.test("shallow water is waded, and deep water is swum", () => {
  const swims = (id) => !!(path(floored().set(0, 0, 2, stateOf(id)), start, 2).at(-1).stance & Stance.swimming);
  assertEquals([1, 4, 5, 8].map((level) => swims(`water[level=${level}]`)), [false, false, true, true]);
  assert(swims("water"));
});

Deno.test("a creature has its own size", () => {
  const scene = floored().fill([-8, 0, 0], [8, 3, 0], (x, y) => x === 0 && y === 0 ? 0 : STONE);
  const end = (size) => path(scene, start, 60, { forward: 1 }, size).at(-1).z;
  assert(end({ height: 1 }) < -1);
  assertEquals([end({ height: HEIGHT }), end({ height: 1, halfWidth: 0.75 })], [1 + HALF_WIDTH, 1.75]);
});
