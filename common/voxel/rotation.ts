import type { Vec3 } from "./coordinates.ts";

/** In radians. A thing is rolled around z, then pitched around x, then turned to the left around y. */
export interface Angles {
  yaw: number;
  pitch: number;
  roll: number;
}

/** Three rows of three. */
export type Rotation = readonly number[];

export function rotationOf({ yaw, pitch, roll }: Angles): Rotation {
  const sy = Math.sin(yaw), cy = Math.cos(yaw), sp = Math.sin(pitch), cp = Math.cos(pitch);
  const sr = Math.sin(roll), cr = Math.cos(roll);
  return [
    ...[cy * cr + sy * sp * sr, sy * sp * cr - cy * sr, sy * cp],
    ...[cp * sr, cp * cr, -sp],
    ...[cy * sp * sr - sy * cr, sy * sr + cy * sp * cr, cy * cp],
  ];
}

export function rotate(m: Rotation, { x, y, z }: Vec3): Vec3 {
  return { x: m[0] * x + m[1] * y + m[2] * z, y: m[3] * x + m[4] * y + m[5] * z, z: m[6] * x + m[7] * y + m[8] * z };
}

export function rotateBack(m: Rotation, { x, y, z }: Vec3): Vec3 {
  return { x: m[0] * x + m[3] * y + m[6] * z, y: m[1] * x + m[4] * y + m[7] * z, z: m[2] * x + m[5] * y + m[8] * z };
}
