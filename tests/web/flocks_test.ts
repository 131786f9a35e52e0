import { assert, assertEquals } from "@std/assert";
import { FLOCK_REACH, FLOCK_SIZE } from "../../web/materials/sprite_geometries.ts";
import { Flocks } from "../../web/render/flocks.ts";
import { anchorOf } from "../../web/render/scene.ts";

/** What the GPU is told of each flock, in the world's coordinates. */
function step(flocks, position, seconds, skyline) {
  const anchor = anchorOf(position), scene = { camera: { position }, viewDistance: 200, anchor, seconds };
  const length = flocks.update(scene, skyline) / FLOCK_SIZE, words = new Float32Array(flocks.block.bytes.buffer);
  return Array.from({ length }, (_, i) => {
    const [x, y, z, seed, presence] = words.subarray(i * 8);
    return { x: x + anchor.x, y: y + anchor.y, z: z + anchor.z, seed, presence };
  });
}

function settled(position, skyline, flocks = new Flocks()) {
  return Array.from({ length: 60 }, (_, i) => step(flocks, position, i / 10, skyline)).at(-1);
}

Deno.test("flocks keep above the hills, and two players have the same ones, even far out", () => {
  for (const x of [0, -999_000_000]) {
    const hills = (x, z) => Math.round(60 + 40 * Math.sin(x / 20) * Math.cos(z / 17));
    const own = settled({ x, y: 70, z: 0 }, hills), others = settled({ x: x + 40, y: 90, z: 10 }, hills);
    const near = (flocks) => flocks.filter((flock) => Math.hypot(flock.x - x, flock.z) < 100);
    assert(near(own).length > 1);
    assertEquals(near(own), near(others));
    for (const flock of own) {
      for (let dx = -FLOCK_REACH; dx <= FLOCK_REACH; dx++) {
        for (let dz = -FLOCK_REACH; dz <= FLOCK_REACH; dz++) {
          assert(Math.hypot(dx, dz) > FLOCK_REACH || flock.y > hills(flock.x + dx, flock.z + dz) + 5);
        }
      }
    }
  }
});

Deno.test("flocks come, climb and go by degrees, and are otherwise left as they are", () => {
  const flocks = new Flocks(), eye = { x: 0, y: 0, z: 0 }, history = [];
  for (const land of [0, 0, 8, -200, undefined]) {
    for (let i = 0; i < 100; i++) history.push(step(flocks, eye, history.length / 10, () => land));
  }
  history.slice(1).forEach((now, i) => {
    for (const [some, others] of [[now, history[i]], [history[i], now]]) {
      for (const { x, y, z, presence } of some) {
        const other = others.find((flock) => flock.x === x && flock.z === z) ?? { y, presence: 0 };
        assert(Math.abs(other.y - y) < 0.5 && Math.abs(other.presence - presence) < 0.1);
      }
    }
  });
  assertEquals(history[199], history[99]);
  assertEquals([299, 399].map((i) => Math.round(history[i][0].y - history[99][0].y)), [8, -200]);
  assertEquals(history[499], []);
});
