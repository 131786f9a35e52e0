import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { Button, HALF_WIDTH, restingBody, Stance, stepBody } from "../../../common/core/body.ts";
import { carrierTouches, fromLocal, inFrameOf, inWorld, stepMotion, toLocal } from "../../../common/core/carriers.ts";
import { cube, seeded } from "../../support/core.ts";
import { AXES, cornersOf, plus, Scene, SHAPED, stateOf, STONE, vector } from "../../support/solids.ts";

const IDLE = { buttons: 0, forward: 0, right: 0, yaw: 0 }, EAST = -Math.PI / 2;
const sky = new Scene(), land = new Scene().fill([-20, -1, -20], [20, -1, 20]);
const raft = new Scene({ isWhole: true }).fill([-6, -1, -6], [6, -1, 6]);
const wall = new Scene({ isWhole: true }).fill([0, 0, -8], [0, 3, 8]);
const at = (x, y, z, carrier = 0, stance = Stance.grounded) => ({ ...restingBody({ x, y, z }, stance), carrier });

/** `carriersAt` takes seconds. Each motion comes with its place in the world, and with whether it is in a solid. */
function ride(terrain, carriersAt, motion, steps, input = {}) {
  return Array.from({ length: steps }, (_, i) => {
    const carriers = carriersAt((i + 1) / 60), given = typeof input === "function" ? input((i + 1) / 60) : input;
    const now = motion = stepMotion(terrain.grid, carriers, motion, { ...IDLE, ...given });
    const pose = carriers.find(({ id }) => id === now.carrier)?.pose;
    const isBuried = () => {
      const corners = cornersOf(now).map((corner) => pose ? fromLocal(corner, { ...pose, pitch: 0, roll: 0 }) : corner);
      return terrain.overlaps(corners) ||
        carriers.some((other) => other.scene.overlaps(corners.map((corner) => toLocal(corner, other.pose))));
    };
    return { motion, world: pose ? inWorld(motion, pose) : motion, isBuried };
  });
}

function assertNear(a, b, tolerance) {
  for (const axis of AXES) assertAlmostEquals(a[axis], b[axis], tolerance);
}

Deno.test("points and bodies change frames about the middle of cell 0's base", () => {
  const pose = { x: 10, y: 20, z: 30, yaw: Math.PI / 2, pitch: 0, roll: Math.PI / 2 };
  const body = { ...at(2.5, 1, 0.5, 7), vx: 3 }, world = inWorld(body, pose);
  assertNear(fromLocal(body, pose), { x: 10, y: 22, z: 31 }, 1e-12);
  assertNear(toLocal({ x: 10, y: 22, z: 31 }, pose), body, 1e-12);
  assertEquals([world.x, world.y, world.z, world.vz, world.carrier], [10, 21, 28, -3, 7]);
  assertNear(inFrameOf(world, pose), body, 0);
  assertAlmostEquals(inFrameOf(world, pose).vx, 3);
});

Deno.test("away from carriers, and on one that is gone, a motion is a body", () => {
  const input = { ...IDLE, forward: 1, buttons: Button.jump }, { carrier: _, ...body } = at(0, 0, 0);
  const expected = { ...stepBody(land.grid, body, input), carrier: 0 };
  assertEquals(stepMotion(land.grid, [raft.carrier(1, { y: 9 })], at(0, 0, 0), input), expected);
  assertEquals(stepMotion(land.grid, [raft.carrier(1, { x: 900 })], at(0, 0, 0, 5), input), expected);
});

Deno.test("a rider's motion does not show the carrier's travel or spin, level or tilted", () => {
  for (const tilt of [{}, { pitch: 0.4, roll: -0.5 }]) {
    const still = () => [raft.carrier(1, tilt)];
    const moving = (t) => [raft.carrier(1, { ...tilt, x: 10 * Math.sin(3 * t), y: 9 * Math.cos(3 * t), yaw: 3 * t })];
    const { motion } = ride(sky, still, at(0.5, 1, 0.5, 1, 0), 40).at(-1);
    assertEquals([motion.carrier, motion.stance], [1, Stance.grounded]);
    for (const step of ride(sky, moving, motion, 120)) assertEquals(step.motion, motion);
    for (const buttons of [0, Button.jump, Button.fly]) {
      const motions = (carriersAt, spin) =>
        ride(sky, carriersAt, motion, 30, (t) => ({ forward: 1, buttons, yaw: spin * t })).map((step) => step.motion);
      assertEquals(motions(moving, 3), motions(still, 0));
      assertEquals(motions(moving, 3).at(-1).carrier, 1);
    }
  }
});

Deno.test("a rider keeps its place and its footing on a deck that rocks", () => {
  const rocking = (t) => [raft.carrier(1, { yaw: t, pitch: 0.5 * Math.sin(5 * t), roll: 0.4 * Math.sin(4 * t) })];
  for (const { motion, isBuried } of ride(sky, rocking, at(3, 0, -2, 1), 200)) {
    assertEquals([motion.x, motion.z, motion.stance, motion.carrier, isBuried()], [3, -2, Stance.grounded, 1, false]);
  }
});

Deno.test("a deck is walked in any direction up to 45 degrees, and slid off at 60", () => {
  for (const tilt of [{ pitch: Math.PI / 4 }, { pitch: 0.5, roll: 0.55 }, { roll: 1e-9 }]) {
    const carriers = () => [raft.carrier(1, tilt)], { motion } = ride(sky, carriers, at(0.5, 1, 0.5, 1), 40).at(-1);
    for (let yaw = 0; yaw < 6.3; yaw += Math.PI / 6) {
      const steps = ride(sky, carriers, motion, 45, { forward: 1, yaw }), end = steps.at(-1).motion;
      assert(steps.every((step) => step.motion.stance === Stance.grounded) && !steps.at(-1).isBuried());
      assertAlmostEquals(Math.hypot(end.x - 0.5, end.z - 0.5), 3.17, 0.02);
    }
  }
  const slide = ride(sky, () => [raft.carrier(1, { pitch: Math.PI / 3 })], at(0.5, 1, 0.5, 1, 0), 80, { forward: 1 });
  assert(slide.every(({ motion, isBuried }) => !motion.stance && !isBuried()) && slide.at(-1).world.y < -6);
});

Deno.test("steps on a tilted deck are taken, and its walls are slid along", () => {
  const ship = new Scene({ isWhole: true }).fill([-9, -1, -9], [9, -1, 9]).fill([-9, 0, -9], [9, 0, -2])
    .fill([-9, 1, -5], [9, 4, -5]);
  for (const pitch of [0.2, -0.2]) {
    const [carrier] = [ship.carrier(1, { pitch, roll: 0.1 })];
    const steps = ride(sky, () => [carrier], at(0.5, 0.2, 0.5, 1), 130, { forward: 1, yaw: 0.6 });
    const end = toLocal(steps.at(-1).world, carrier.pose);
    assert(end.y > 1 && end.z < -3.2 && end.x < -4, JSON.stringify(end));
  }
});

Deno.test("boarding and leaving keep the world position and the heading", () => {
  for (const yaw of [0, 0.7, Math.PI / 2, 4]) {
    const steps = ride(land, () => [raft.carrier(3, { y: 1, yaw })], at(-11, 0, 0.2), 330, { forward: 1, yaw: EAST });
    assertEquals(steps.map(({ motion }) => motion.carrier).filter((id, i, all) => id !== all[i - 1]), [0, 3, 0]);
    steps.slice(30).forEach(({ world, isBuried }, i) => {
      assertAlmostEquals(world.x - steps[i + 29].world.x, 0.075, 0.13);
      assertAlmostEquals(world.z, 0.2, 0.15);
      assertAlmostEquals(world.vx, 4.5, 0.01);
      assert(!isBuried());
    });
  }
});

Deno.test("a ride ends 2 blocks from the box, 4 above it, or on another carrier", () => {
  const carriers = () => [raft.carrier(1, { x: 3, y: 5, yaw: 1 })];
  for (const [input, axis, edge] of [[{ buttons: 9 }, "y", 4], [{ buttons: 8, forward: 1, yaw: 1 }, "z", -8]]) {
    const steps = ride(sky, carriers, at(0.5, 0, 0.5, 1), 70, input),
      left = steps.findIndex((step) => !step.motion.carrier);
    assertAlmostEquals(steps[left - 1].motion[axis], edge, 0.2);
    assertNear(steps[left].world, steps[left - 1].world, 0.2);
  }
  const pair = () => [raft.carrier(2, { x: 12, y: -0.5, yaw: 0.3 }), raft.carrier(1)];
  const { motion, world } = ride(sky, pair, at(4, 0, 0.5, 1), 90, { forward: 1, yaw: EAST }).at(-1);
  assertEquals(motion.carrier, 2);
  assertNear(world, { x: 10.55, y: -0.5, z: 0.5 }, 0.13);
});

Deno.test("standing at the very edge of a turned deck does not board and leave by turns", () => {
  const carriers = () => [raft.carrier(1, { y: 0.25, yaw: Math.PI / 4 })];
  for (let out = 6.7; out < 7; out += 0.02) {
    const steps = ride(land, carriers, at(0.5 + out * Math.SQRT1_2, 0.5, 0.5 + out * Math.SQRT1_2, 0, 0), 40);
    for (const { motion } of steps.slice(30)) assertEquals(motion, steps[29].motion);
  }
});

Deno.test("a ladder on a carrier boards it, and is climbed while it moves", () => {
  const tower = new Scene({ isWhole: true }).fill([-1, 0, -9], [1, 4, -1]).fill(
    [0, 0, 0],
    [0, 4, 0],
    stateOf("ladder"),
  );
  for (const pitch of [0, 0.1, -0.1]) {
    const yawAt = (t) => 1 + Math.max(t - 0.5, 0),
      carriers = (t) => [tower.carrier(1, { y: 0.2, pitch, yaw: yawAt(t) })];
    const from = at(0.5 + Math.sin(1), 0, 0.5 + Math.cos(1));
    const steps = ride(land, carriers, from, 160, (t) => ({ forward: 1, yaw: yawAt(t) })), end = steps.at(-1).motion;
    assertEquals(steps.find(({ motion }) => motion.stance & Stance.climbing).motion.carrier, 1);
    assert(end.carrier === 1 && end.y > 4.4 && end.stance === Stance.grounded, JSON.stringify(end));
  }
});

Deno.test("the sea does not fill a hull, but takes a rider who goes overboard", () => {
  const sea = new Scene().fill([-2, -3, -2], [10, 2, 2], stateOf("water"));
  const steps = ride(sea, () => [raft.carrier(1)], at(5, 0, 0.5, 1), 50, { forward: 1, yaw: EAST });
  assertEquals([steps[10].motion.stance, steps.at(-1).motion.stance], [Stance.grounded, Stance.swimming]);
});

Deno.test("a rising platform picks a player up, and a moving wall pushes one along", () => {
  for (const speed of [1, 30]) {
    const lifted = ride(land, (t) => [raft.carrier(1, { y: speed * t - 0.2, yaw: 1 })], at(1, 0, 1), 40).at(-1);
    assertEquals([lifted.motion.carrier, lifted.motion.y], [1, 0]);
    for (const yaw of [0, 0.5]) {
      const poseAt = (t) => ({ x: speed * t * Math.cos(yaw), z: -speed * t * Math.sin(yaw), yaw });
      const steps = ride(land, (t) => [wall.carrier(1, poseAt(t))], at(1, 0, 0), 30), { world } = steps.at(-1);
      assert(steps.every(({ motion, isBuried }) => motion.y === 0 && !isBuried()));
      assertAlmostEquals(toLocal(world, wall.carrier(1, poseAt(0.5)).pose).x, 1 + HALF_WIDTH, 0.15);
    }
  }
});

Deno.test("terrain scrapes a rider off, and a body that is crushed stays", () => {
  const cliff = new Scene().fill([3, 1, -9], [3, 4, 9]), from = at(0.5, 0, 0.5, 1);
  for (const pitch of [0, 0.3]) {
    const carriers = (t) => [raft.carrier(1, { x: 5 * t, yaw: Math.PI / 2, pitch })];
    const steps = ride(cliff, carriers, from, 70);
    assert(steps.every(({ world, isBuried }) => world.x < 3 && !isBuried()));
  }
  const closing = (t) => [wall.carrier(1, { x: Math.min(t + 1, 2.35) })];
  const pressed = ride(
    new Scene().fill([0, -1, 0], [3, -1, 0]).fill([3, 0, -9], [3, 4, 9]),
    closing,
    at(2, 0, 0.5),
    120,
  );
  assertNear(pressed.at(-1).world, { x: 3 - HALF_WIDTH, y: 0, z: 0.5 }, 0.02);
  const roof = new Scene().fill([-9, 2, -9], [9, 2, 9]), rising = (t) => [raft.carrier(1, { y: Math.min(t, 0.6) })];
  for (const { motion } of ride(roof, rising, from, 60)) assertEquals(motion, from);
});

function littered(random, options, share, radius) {
  const state = () => random() < share ? (random() < 0.3 ? STONE : random.pick(SHAPED).state) : 0;
  return new Scene(options).fill([-radius, 0, -radius], [radius, 1, radius], state);
}

Deno.test("no input ends in a solid among carriers at any angle, and paths are the same at the world's limit", () => {
  const random = seeded(8), far = 999_999_968;
  const terrains = [0, far].map((origin) => littered(seeded(9), { origin }, 0.1, 9).fill([-12, -1, -12], [12, -1, 12]));
  const ship = littered(random, { isWhole: true }, 0.15, 3).fill([-3, -1, -3], [3, -1, 3]);
  let riding = 0;
  for (let run = 0; run < 40; run++) {
    const angle = () => (random() - 0.5) * [0, 0.6, 6.3][run % 3],
      place = (size) => random.int(-64 * size, 64 * size) / 64;
    const poses = [1, 2].map(() => ({
      x: place(4),
      y: 2 + place(1),
      z: place(4),
      yaw: random() * 7,
      pitch: angle(),
      roll: angle(),
    }));
    const inputs = Array.from(
      { length: 6 },
      () => ({ forward: 1, yaw: random() * 7, buttons: random.pick([0, 0, 1, 2, 4, 10]) }),
    );
    const [near, distant] = terrains.map((terrain) => {
      const carriers = poses.map((pose, i) => ship.carrier(i + 1, { ...pose, ...plus(pose, terrain.origin) }));
      if (terrain.origin.x) carriers.reverse();
      const { x, y, z } = plus({ x: 0, y: 9, z: 0 }, terrain.origin);
      return ride(terrain, () => carriers, at(x, y, z), 170, (t) => t < 0.5 ? {} : inputs[Math.floor(t * 2)]);
    });
    near.forEach(({ motion, isBuried }, i) => {
      assert(!isBuried(), `run ${run}, step ${i}`);
      const other = distant[i].motion;
      assertEquals(
        JSON.stringify(other.carrier ? other : { ...other, ...vector((axis) => other[axis] - far) }),
        JSON.stringify(motion),
      );
      riding += motion.carrier > 0;
    });
  }
  assert(riding > 1500, `${riding}`);
});

Deno.test("carrierTouches agrees with testing every cell", () => {
  const random = seeded(5), ship = littered(random, { isWhole: true }, 0.3, 1).set(2, 0, 0, stateOf("plant"));
  const other = littered(random, { isWhole: true }, 0.3, 2), counts = [0, 0, 0];
  const terrains = [0, -999_999_968].map((origin) => littered(seeded(6), { origin }, 0.08, 6));
  const cells = [...cube(-2, 2)].filter((cell) => ship.partsAt(cell).length > 0);
  const poseOf = () => ({
    ...vector(() => random.int(-200, 200) / 64),
    yaw: random() * 7,
    pitch: random() * 7,
    roll: random() * 7,
  });
  for (let run = 0; run < 300; run++) {
    const pose = poseOf(), otherPose = poseOf(), terrain = terrains[run & 1];
    const boxes = cells.map((cell) =>
      [...cube(0, 1)].map((corner) => fromLocal(vector((axis) => cell[axis] + (corner[axis] ? 31 : 1) / 32), pose))
    );
    const onLand = boxes.some((box) => terrain.overlaps(box));
    const onOther = boxes.some((box) => other.overlaps(box.map((corner) => toLocal(corner, otherPose))));
    const both = [[ship, pose], [other, otherPose]].map(([scene, at], i) =>
      scene.carrier(i + 1, { ...at, ...plus(at, terrain.origin) })
    );
    assertEquals(carrierTouches(both[0], terrain.grid, []), onLand);
    assertEquals(carrierTouches(both[0], terrain.grid, both), onLand || onOther);
    counts[onLand ? 0 : onOther ? 1 : 2]++;
  }
  assert(counts.every((count) => count > 20), `${counts}`);
});

Deno.test("a carrier may rest on the ground, but not sink in it or enter unloaded chunks", () => {
  const touches = (terrain, pose) => carrierTouches(raft.carrier(1, pose), terrain.grid, []);
  assertEquals([1, 0.97, 0.96].map((y) => touches(land, { y, yaw: 1 })), [false, false, true]);
  assertEquals([25.5, 25.6].map((x) => touches(sky, { x })), [false, true]);
});
