// What both ends work out alike of a moving grid.
import { type Carrier, fromLocal } from "../core/carriers.ts";
import { type Address, chunksBetween, distanceSquared, type Vec3 } from "./coordinates.ts";

/** A box of blocks, with both corners in it. */
export interface BlockBox {
  low: Vec3;
  high: Vec3;
}

export function isInBox({ low, high }: BlockBox, { x, y, z }: Vec3): boolean {
  return x >= low.x && y >= low.y && z >= low.z && x <= high.x && y <= high.y && z <= high.z;
}

export function boxAround(blocks: Iterable<Vec3>, margin: number = 0): BlockBox {
  const low = { x: Infinity, y: Infinity, z: Infinity }, high = { x: -Infinity, y: -Infinity, z: -Infinity };
  for (const block of blocks) {
    for (const axis of ["x", "y", "z"] as const) {
      low[axis] = Math.min(low[axis], Math.floor(block[axis]) - margin);
      high[axis] = Math.max(high[axis], Math.floor(block[axis]) + margin);
    }
  }
  return { low, high };
}

/** A grid can be built on as far as its room goes. Its chunks reach a block farther, so that light gets all around. */
export function chunksOfRoom({ low, high }: BlockBox, grid: number): Address[] {
  const box = boxAround([low, high], 1);
  return [...chunksBetween(box.low, box.high, grid)];
}

/** The box of the world's blocks that holds all of a grid. */
export function worldBoxOf({ low, high, pose }: Omit<Carrier, "id" | "grid">): BlockBox {
  const end = (axis: keyof Vec3, isHigh: number): number => isHigh ? high[axis] + 0.999 : low[axis] + 0.001;
  return boxAround(
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
      fromLocal({ x: end("x", i & 1), y: end("y", i & 2), z: end("z", i & 4) }, pose)
    ),
  );
}

/** Whether any of a grid may be within a distance of a point. */
export function isNear({ low, high, pose }: Omit<Carrier, "id" | "grid">, point: Vec3, distance: number): boolean {
  const radius = Math.hypot(Math.max(-low.x, high.x) + 1, Math.max(-low.y, high.y) + 1, Math.max(-low.z, high.z) + 1);
  return distanceSquared(pose, point) <= (radius + distance) ** 2;
}
