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
  const sums = FACTORS.map(() => [0, 0, 0]), terms = new Float64Array(FACTORS.length);
  let covered = 0;
  for (const { pixels, towards } of faces) {
    const size = Math.sqrt(pixels.length / 4), middle = towards(0, 0), right = towards(1, 0), top = towards(0, 1);
    for (let i = 0; i < size * size; i++) {
      const across = (2 * (i % size) + 1) / size - 1, up = (2 * Math.floor(i / size) + 1) / size - 1;
      const length = Math.sqrt(1 + across * across + up * up), angle = 1 / length ** 3;
      const x = (middle.x + (right.x - middle.x) * across + (top.x - middle.x) * up) / length;
      const y = (middle.y + (right.y - middle.y) * across + (top.y - middle.y) * up) / length;
      const z = (middle.z + (right.z - middle.z) * across + (top.z - middle.z) * up) / length;
      covered += angle;
      terms[0] = 1, terms[1] = y, terms[2] = z, terms[3] = x, terms[4] = x * y, terms[5] = y * z;
      terms[6] = 3 * z * z - 1, terms[7] = x * z, terms[8] = x * x - y * y;
      for (let k = 0; k < terms.length; k++) {
        for (let channel = 0; channel < 3; channel++) {
          sums[k][channel] += (pixels[4 * i + channel] || 0) * terms[k] * angle;
        }
      }
    }
  }
  return sums.map((sum, k) => sum.map((value) => value * FACTORS[k] * 4 * Math.PI / covered));
}
