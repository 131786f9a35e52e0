import type { Vec3 } from "hewn";

export function distance(a: Vec3, b: Vec3): number {
  return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
}

export function above({ x, y, z }: Vec3, height: number): Vec3 {
  return { x, y: y + height, z };
}

/** The point that lies so far from another, on its level. A yaw of 0 is along -z. */
export function ahead({ x, y, z }: Vec3, yaw: number, length: number): Vec3 {
  return { x: x - Math.sin(yaw) * length, y, z: z - Math.cos(yaw) * length };
}

export function yawTowards(from: Vec3, to: Vec3): number {
  return Math.atan2(from.x - to.x, from.z - to.z);
}

/** The velocity that a blow gives. It lifts a little, since the ground would soon brake it. */
export function knockBack(from: Vec3, victim: Vec3): Vec3 {
  return ahead({ x: 0, y: 5, z: 0 }, yawTowards(from, victim), 8);
}
