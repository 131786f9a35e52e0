import type { Vec3 } from "hewn";

/** Columns of blocks, from the bottom of the world to its top. Both ends are included. */
export interface Plot {
  x1: number;
  z1: number;
  x2: number;
  z2: number;
}

export type Spot = Pick<Vec3, "x" | "z">;

export function plotAround(spots: readonly Spot[], margin: number = 0): Plot {
  const xs = spots.map(({ x }) => Math.floor(x)), zs = spots.map(({ z }) => Math.floor(z));
  return {
    x1: Math.min(...xs) - margin,
    z1: Math.min(...zs) - margin,
    x2: Math.max(...xs) + margin,
    z2: Math.max(...zs) + margin,
  };
}

export function overlaps(a: Plot, b: Plot): boolean {
  return a.x1 <= b.x2 && b.x1 <= a.x2 && a.z1 <= b.z2 && b.z1 <= a.z2;
}

export function areaOf({ x1, z1, x2, z2 }: Plot): number {
  return (x2 - x1 + 1) * (z2 - z1 + 1);
}

export function longestSideOf({ x1, z1, x2, z2 }: Plot): number {
  return Math.max(x2 - x1, z2 - z1) + 1;
}

/** From inside or outside. */
export function distanceToBorder({ x1, z1, x2, z2 }: Plot, { x, z }: Spot): number {
  return Math.abs(Math.max(x1 - x, x - x2 - 1, z1 - z, z - z2 - 1));
}
