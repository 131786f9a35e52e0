import { assertEquals } from "@std/assert";
import { layersOf, USUAL_FINISH } from "../../../server/sim/world/finishes.ts";

const image = (width, pixelAt) => ({
  width,
  height: width,
  data: Uint8Array.from(
    Array.from({ length: width * width }, (_, i) => pixelAt(i % width, Math.floor(i / width))).flat(),
  ),
});
const grey = (level) => [level, level, level, 255];
const pixelOf = ({ width, data }, x, y) => [...data.subarray(4 * (x + y * width)).subarray(0, 4)];

Deno.test("normals lean away from a bright pixel, also across the texture's edge", () => {
  const [, finish] = layersOf(image(4, (x, y) => grey(x + y === 0 ? 255 : 0)), { ...USUAL_FINISH, normal: 0.5 });
  // A slope of 1 is 127 / √2 from the middle.
  const normals = [[1, 0], [3, 0], [0, 1], [0, 3], [2, 2]].map(([x, y]) => pixelOf(finish, x, y).slice(0, 2));
  assertEquals(normals, [[218, 128], [38, 128], [128, 38], [128, 218], [128, 128]]);
});

Deno.test("maps of different sizes are laid over each other at the largest", () => {
  const roughness = image(4, (x, y) => grey(x + 10 * y)), normal = image(2, (x, y) => [100 + x, 200 + y, 255, 255]);
  const [, finish] = layersOf(image(1, () => grey(9)), { roughness, normal, metal: 1, glow: 0 });
  assertEquals(finish, image(4, (x, y) => [100 + (x >> 1), 200 + (y >> 1), x + 10 * y, 255]));
});

Deno.test("the brightest pixel that is seen glows fully, and one half as bright far less", () => {
  const color = image(2, (x, y) => [[200, 40, 0, 255], [0, 100, 0, 255], grey(0), [0, 0, 255, 0]][x + 2 * y]);
  const [, , glow] = layersOf(color, { ...USUAL_FINISH, glow: 1 });
  assertEquals([pixelOf(glow, 0, 0), pixelOf(glow, 1, 0)], [[200, 40, 0, 255], [0, 39, 0, 255]]);
});
