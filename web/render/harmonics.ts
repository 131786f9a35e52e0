// Light from all around as nine spherical-harmonic coefficients, after Ramamoorthi and Hanrahan.
import type { Vec3 } from "../../common/voxel/coordinates.ts";

/** The square of each basis function's constant, times what a matt surface takes in of its band. */
const FACTORS = [1 / 4, 1 / 2, 1 / 2, 1 / 2, 15 / 16, 15 / 16, 5 / 64, 15 / 16, 15 / 64].map((factor) =>
  factor / Math.PI
);

/** One side of a cube around a point. */
export interface Face {
  /** RGBA of a square, from the bottom row up. */
  pixels: ArrayLike<number>;
  /** From the middle of the cube to a point of this side, whose own middle is 1 away. Both numbers run from -1 to 1. */
  towards(across: number, up: number): Vec3;
}

/** Red, green and blue for each of the terms of `harmonicLight` in `probes.glsl`. */
export function harmonicsOf(faces: Face[]): number[][] {
  const sums = FACTORS.map(() => [0, 0, 0]);
  let covered = 0;
  for (const { pixels, towards } of faces) {
    const size = Math.sqrt(pixels.length / 4), place = (i: number): number => (2 * i + 1) / size - 1;
    for (let i = 0; i < size * size; i++) {
      const way = towards(place(i % size), place(Math.floor(i / size))), length = Math.hypot(way.x, way.y, way.z);
      const x = way.x / length, y = way.y / length, z = way.z / length, angle = 1 / length ** 3;
      covered += angle;
      [1, y, z, x, x * y, y * z, 3 * z * z - 1, x * z, x * x - y * y].forEach((term, k) => {
        for (let channel = 0; channel < 3; channel++) sums[k][channel] += (pixels[4 * i + channel] || 0) * term * angle;
      });
    }
  }
  return sums.map((sum, k) => sum.map((value) => value * FACTORS[k] * 4 * Math.PI / covered));
}
