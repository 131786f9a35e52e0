import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { m4 } from "twgl.js";
import { Camera } from "../../web/gpu/camera.ts";
import { seeded } from "../support/core.ts";

const AXES = ["x", "y", "z"];

function* cameras(random) {
  for (let i = 0; i < 60; i++) {
    const far = i % 4 === 0 ? 999_000_000 : 0;
    yield Object.assign(new Camera(), {
      position: { x: far + random() * 99, y: random() * 99, z: random() * 99 - far },
      fieldOfView: 0.4 + random() * 1.5,
      parallelHeight: i % 3 ? undefined : 20 + random() * 40,
      near: 1,
      far: 60,
      viewport: { x: random() / 2, y: random() / 2, width: 0.2 + random() * 0.3, height: 0.2 + random() * 0.3 },
    }).turn(random() * 7, random() * 3 - 1.5).resize(random.int(200, 900), random.int(200, 900)).update();
  }
}

function moved({ position }, offset) {
  return Object.fromEntries(AXES.map((axis, i) => [axis, position[axis] + offset[i]]));
}

Deno.test("a camera shows a point where geometry puts it, within its viewport", () => {
  const camera = Object.assign(new Camera(), { position: { x: 10, y: 0, z: 0 }, fieldOfView: Math.PI / 2 });
  camera.viewport = { x: 0.5, y: 0, width: 0.5, height: 0.5 };
  camera.lookAt({ x: 20, y: 0, z: 0 }).resize(800, 400).update();
  const shown = (point) => Object.values(camera.toScreen(point)).map((value) => Number(value.toFixed(5)));
  assertEquals(camera.pixels, [400, 200, 400, 200]);
  assertEquals(shown({ x: 15, y: 0, z: 0 }), [0.75, 0.25, 5]);
  assertEquals(shown({ x: 15, y: 5, z: 10 }), [1, 0, 5]);
  assertEquals(camera.toScreen({ x: 5, y: 0, z: 0 }), undefined);
  camera.resize(400, 400).update();
  assertEquals(shown({ x: 15, y: 5, z: 5 }), [1, 0, 5]);
  Object.assign(camera, { parallelHeight: 10 }).update();
  assertEquals(shown({ x: 500, y: -5, z: -5 }), [0.5, 0.5, 490]);
});

Deno.test("world to screen and back gives the same point, far from the origin too", () => {
  const random = seeded(1);
  for (const camera of cameras(random)) {
    const place = { x: random(), y: random(), depth: 1.5 + random() * 50 },
      back = camera.toScreen(camera.toWorld(place));
    for (const key in place) assertAlmostEquals(back[key], place[key], 1e-3);
  }
});

Deno.test("a cube is inside if all its corners show, and never outside if any of it does", () => {
  const random = seeded(2), seen = new Set();
  for (const camera of cameras(random)) {
    const { x, y, width, height } = camera.viewport;
    const shows = (offset) => {
      const place = camera.toScreen(moved(camera, offset));
      return !!place && place.depth < camera.far && Math.abs(place.x - x - width / 2) < width / 2 &&
        Math.abs(place.y - y - height / 2) < height / 2;
    };
    for (let i = 0; i < 60; i++) {
      const middle = AXES.map((axis) => camera.forward[axis] * 30 + random() * 70 - 35), half = random() * 8;
      const at = (shares) => shows(middle.map((value, axis) => value + half * shares[axis]));
      const corners = [...Array(8).keys()].map((n) => at([0, 1, 2].map((bit) => n >> bit & 1 ? 1 : -1)));
      const within = Array.from({ length: 20 }, () => at(AXES.map(() => random() * 2 - 1)));
      const result = camera.locate(...middle, half);
      seen.add(result);
      assertEquals(result === "inside", corners.every(Boolean));
      if (result === "outside") assert(![...corners, ...within].some(Boolean));
    }
  }
  assertEquals(seen.size, 3);
});

Deno.test("a clip plane cuts away what is behind it, and moves nothing on the screen", () => {
  const random = seeded(3), counts = [0, 0];
  for (const camera of cameras(random)) {
    const normal = AXES.map((axis) => camera.forward[axis] + random() * 0.8 - 0.4),
      plain = m4.copy(camera.viewProjection);
    const point = AXES.map((axis) => camera.forward[axis] * 20);
    camera.clipPlane = { point: moved(camera, point), normal: { x: normal[0], y: normal[1], z: normal[2] } };
    camera.update();
    for (let i = 0; i < 40; i++) {
      const { x, y, width, height } = camera.viewport;
      const world = camera.toWorld({ x: x + random() * width, y: y + random() * height, depth: 2 + random() * 50 });
      const offset = AXES.map((axis) => world[axis] - camera.position[axis]);
      const side = offset.reduce((sum, value, axis) => sum + (value - point[axis]) * normal[axis], 0);
      const [now, before] = [camera.viewProjection, plain].map((matrix) => m4.transformPoint(matrix, offset));
      if (Math.abs(side) > 0.01) assertEquals(Math.abs(now[2]) <= 1, side > 0);
      assertEquals([now[0], now[1]], [before[0], before[1]]);
      counts[Number(side > 0)]++;
    }
  }
  assert(Math.min(...counts) > 300);
});
