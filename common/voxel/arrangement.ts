import type { Vec3 } from "./coordinates.ts";

/** How a box of blocks is laid down: first mirrored along x, if at all, and then turned. */
export interface Arrangement {
  /** Quarter turns to the left, from 0 to 3. */
  turns: number;
  isMirrored: boolean;
}

export function arrangedSize({ x, y, z }: Vec3, { turns }: Arrangement): Vec3 {
  return turns & 1 ? { x: z, y, z: x } : { x, y, z };
}

/** Where a cell of a box comes to lie. Both boxes start at the origin. */
export function arrange({ x, y, z }: Vec3, size: Vec3, { turns, isMirrored }: Arrangement): Vec3 {
  let width = size.x, depth = size.z;
  if (isMirrored) x = width - 1 - x;
  for (let turn = 0; turn < turns; turn++) [x, z, width, depth] = [z, width - 1 - x, depth, width];
  return { x, y, z };
}

/** The arrangement that undoes one. */
export function inverseOf({ turns, isMirrored }: Arrangement): Arrangement {
  return { turns: isMirrored ? turns : -turns & 3, isMirrored };
}
