import { assert, assertAlmostEquals, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { Noise } from "../../../common/core/noise.ts";
import { cube, testCore } from "../../support/core.ts";

const core = testCore();

Deno.test("noise depends on the seed and the place, and not on how it is asked for", () => {
  const noise = new Noise(core, 7, { scale: 11, scaleY: 5, octaves: 3 }), block = noise.cube(-9, -9, -9, 7, 3);
  for (const { x, y, z } of cube(0, 6)) {
    assertAlmostEquals(noise.cube(x * 3 - 9, y * 3 - 9, z * 3 - 9, 1)[0], block[x + 7 * (z + 7 * y)], 1e-5);
  }
  assertAlmostEquals(noise.square(-5, -5, 9)[3 + 9 * 8], noise.square(-2, 3, 1)[0], 1e-5);
  assertEquals(new Noise(testCore(), 7, { scale: 11, scaleY: 5, octaves: 3 }).cube(-9, -9, -9, 7, 3), block);
  assertNotEquals(new Noise(core, 8, { scale: 11, scaleY: 5, octaves: 3 }).cube(-9, -9, -9, 7, 3), block);
});

Deno.test("noise is smooth, centred and in range, at the origin and at the world's limit", () => {
  for (const origin of [0, 1e9, -1e9]) {
    const size = 400, values = new Noise(core, 1, { scale: 20, octaves: 2 }).square(origin - 200, origin - 200, size);
    const mean = (of) => values.reduce((sum, value, i) => sum + of(value, i), 0) / values.length;
    assert(Math.abs(mean((value) => value)) < 0.05);
    assertAlmostEquals(Math.sqrt(mean((value) => value ** 2)), 0.34, 0.08);
    assert(mean((value) => Math.abs(value) > 1) < 0.005);
    assert(values.every((value, i) => i % size === 0 || Math.abs(value - values[i - 1]) < 0.3));
  }
});

Deno.test("options and sizes that make no sense are refused", () => {
  assertThrows(() => new Noise(core, 1, { scale: 0 }), RangeError, "scale");
  assertThrows(() => new Noise(core, 1, { scale: 1, octaves: 99 }), RangeError, "octaves");
  for (const size of [0, 1.5, 129]) {
    assertThrows(() => new Noise(core, 1, { scale: 1 }).cube(0, 0, 0, size), RangeError);
  }
});
