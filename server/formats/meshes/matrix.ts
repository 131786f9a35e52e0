/** An affine transform, as 16 numbers in columns. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** Scales, then turns by a quaternion (x, y, z, w), then moves. */
export function composeMatrix(translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1]): Matrix {
  const [x, y, z, w] = rotation, [sx, sy, sz] = scale;
  const s = 2 / (x * x + y * y + z * z + w * w || 1);
  // deno-fmt-ignore
  return [
    sx * (1 - s * (y * y + z * z)), sx * s * (x * y + z * w), sx * s * (x * z - y * w), 0,
    sy * s * (x * y - z * w), sy * (1 - s * (x * x + z * z)), sy * s * (y * z + x * w), 0,
    sz * s * (x * z + y * w), sz * s * (y * z - x * w), sz * (1 - s * (x * x + y * y)), 0,
    translation[0], translation[1], translation[2], 1,
  ];
}

export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const product = outer.slice();
  for (let column = 0; column < 16; column += 4) {
    for (let row = 0; row < 3; row++) {
      product[column + row] = outer[row] * inner[column] + outer[row + 4] * inner[column + 1] +
        outer[row + 8] * inner[column + 2] + (column === 12 ? outer[row + 12] : 0);
    }
  }
  return product;
}

export function isMirrored(m: Matrix): boolean {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) +
      m[2] * (m[4] * m[9] - m[5] * m[8]) < 0;
}

/** One axis of a transformed point. */
export function movePoint(m: Matrix, axis: number, x: number, y: number, z: number): number {
  return m[axis] * x + m[axis + 4] * y + m[axis + 8] * z + m[axis + 12];
}

/** One axis of a normal, by the cofactors: they need no inverse, but change its length and reverse it in a mirror. */
export function moveNormal(m: Matrix, axis: number, x: number, y: number, z: number): number {
  const i = (axis + 1) % 3, j = (axis + 2) % 3;
  return x * (m[i + 4] * m[j + 8] - m[j + 4] * m[i + 8]) + y * (m[i + 8] * m[j] - m[j + 8] * m[i]) +
    z * (m[i] * m[j + 4] - m[j] * m[i + 4]);
}
