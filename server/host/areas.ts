// In a cluster, a world's news is published by area, and a gateway hears only of those that its players can see.
import type { Address } from "../../common/voxel/coordinates.ts";

/** An area is 16 by 16 chunks, and of any height. */
export const AREA_BITS = 4;

export function areaKey(world: number, x: number, z: number): string {
  return `${world}.${x}.${z}`;
}

export function areaOf({ grid, x, z }: Omit<Address, "y">): string {
  return areaKey(grid, x >> AREA_BITS, z >> AREA_BITS);
}
