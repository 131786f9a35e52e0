// Which tiles a client is to have. Both ends apply the same rule to the same plan.
import { CHUNK_SIZE, WORLD_LIMIT } from "../voxel/coordinates.ts";
import { childrenOf, FIRST_LEVEL, LAST_LEVEL, type Tile, widthOf } from "./tile.ts";

export const MAX_FAR_REACH = 4096;
/** A plan holds until its player is more than this many chunks from its middle. */
export const PLAN_SLACK = 1.5;
/** A tile gives way to its four children when it is nearer than this many of its widths. */
const DETAIL = 1.5;
/** How far beyond the view's radius a chunk can be kept, in chunks. */
const KEPT = 1.5;

/** `x` and `z` are a chunk's, `radius` is that of the view in chunks, and `reach` is in blocks. Without a reach, it is empty. */
export interface Plan {
  x: number;
  z: number;
  radius: number;
  reach: number;
}

/** From a point to the nearest of the tile, in blocks. */
export function distanceTo({ level, x, z }: Tile, pointX: number, pointZ: number): number {
  const width = widthOf(level), gap = (low: number): number => Math.max(low, -low - width, 0);
  return Math.hypot(gap(x * width - pointX), gap(z * width - pointZ));
}

function distanceIn(plan: Plan, tile: Tile): number {
  return distanceTo(tile, (plan.x + 0.5) * CHUNK_SIZE, (plan.z + 0.5) * CHUNK_SIZE);
}

export function isWithin(plan: Plan, tile: Tile): boolean {
  const width = widthOf(tile.level),
    isInWorld = (at: number): boolean => at * width < WORLD_LIMIT && (at + 1) * width > -WORLD_LIMIT;
  return plan.reach > 0 && distanceIn(plan, tile) <= plan.reach + (PLAN_SLACK + 1) * CHUNK_SIZE && isInWorld(tile.x) &&
    isInWorld(tile.z);
}

/** Whether there are chunks there, or within `margin` chunks. Only the first level can be cut to fit around them. */
export function touchesView(plan: Plan, tile: Tile, margin: number = 0): boolean {
  return distanceIn(plan, tile) <= (plan.radius + margin) * CHUNK_SIZE;
}

export function isSplit(plan: Plan, tile: Tile): boolean {
  return tile.level > FIRST_LEVEL &&
    (distanceIn(plan, tile) < DETAIL * widthOf(tile.level) || touchesView(plan, tile, KEPT + PLAN_SLACK));
}

export function rootsOf(plan: Plan): Tile[] {
  const far = Math.ceil(plan.reach / widthOf(LAST_LEVEL)) + 1, roots: Tile[] = [];
  for (let dz = -far; dz <= far; dz++) {
    for (let dx = -far; dx <= far; dx++) {
      roots.push({ level: LAST_LEVEL, x: (plan.x >> LAST_LEVEL) + dx, z: (plan.z >> LAST_LEVEL) + dz });
    }
  }
  return roots.filter((tile) => isWithin(plan, tile));
}

/** They cover all within its reach, once. The nearest comes first. */
export function tilesOf(plan: Plan): Tile[] {
  const leavesOf = (tile: Tile): Tile[] =>
    !isWithin(plan, tile) ? [] : isSplit(plan, tile) ? childrenOf(tile).flatMap(leavesOf) : [tile];
  return rootsOf(plan).flatMap(leavesOf).map((tile) => ({ tile, distance: distanceIn(plan, tile) }))
    .sort((a, b) => a.distance - b.distance).map(({ tile }) => tile);
}
