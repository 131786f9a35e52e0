import { assertAlmostEquals } from "@std/assert";
import { harmonicsOf } from "../../web/render/harmonics.ts";
import { seeded } from "../support/core.ts";

const SIZE = 16;

function unit(vector) {
  return vector.map((value) => value / Math.hypot(...vector));
}

function cubeOf(radiance) {
  return [0, 1, 2, 3, 4, 5].map((side) => {
    const way = (across, up) => [across, up].toSpliced(side >> 1, 0, side & 1 ? -1 : 1);
    const pixels = [...Array(SIZE * SIZE).keys()].flatMap((i) =>
      Array(4).fill(radiance(unit(way(...[i % SIZE, Math.floor(i / SIZE)].map((n) => (2 * n + 1) / SIZE - 1)))))
    );
    return { pixels, towards: (across, up) => (([x, y, z]) => ({ x, y, z }))(way(across, up)) };
  });
}

/** The mean light over a matt surface's half of the sky, by a spiral of directions. */
function integrate(radiance, normal, count = 4000) {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const y = 1 - (2 * i + 1) / count, radius = Math.sqrt(1 - y * y), turn = i * Math.PI * (3 - Math.sqrt(5));
    const way = [radius * Math.cos(turn), y, radius * Math.sin(turn)];
    sum += radiance(way) * Math.max(way.reduce((dot, value, axis) => dot + value * normal[axis], 0), 0);
  }
  return sum * 4 / count;
}

Deno.test("nine harmonics give the light that integrating a smooth environment does", () => {
  const random = seeded(1), any = () => random() * 2 - 1;
  for (let round = 0; round < 12; round++) {
    const [a, b] = [0, 1].map(() => [any(), any(), any()]);
    const along = (way, axis) => way.reduce((dot, value, i) => dot + value * axis[i], 0);
    const radiance = (way) => round === 0 ? 0.7 : 2 + along(way, a) + along(way, b) ** 2;
    const terms = harmonicsOf(cubeOf(radiance)), [x, y, z] = unit([any(), any(), any()]);
    const light = [1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y]
      .reduce((sum, basis, k) => sum + basis * terms[k][1], 0);
    assertAlmostEquals(light, integrate(radiance, [x, y, z]), 0.005);
  }
});
