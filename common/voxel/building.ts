// The rules of building by hand. The server enforces them, and clients use them to predict.
import { type Body, HALF_WIDTH, HEIGHT, Stance } from "../core/body.ts";
import { AIR, UNKNOWN } from "./blocks.ts";
import type { BlockTable } from "./block_table.ts";
import { distanceSquared, isInWorld, type Vec3 } from "./coordinates.ts";

/** How far a player aims, in blocks. */
export const REACH = 8;
/** To the middle of a block, with room for its corners and for a correction on the way. */
const FARTHEST_EDIT = REACH + 1.5;

export function eyeHeightOf(stance: number): number {
  return stance & Stance.sneaking ? 1.4 : 1.62;
}

export function eyeOf(body: Body): Vec3 {
  return { x: body.x, y: body.y + eyeHeightOf(body.stance), z: body.z };
}

function overlaps(feet: Vec3, block: Vec3): boolean {
  return Math.abs(feet.x - block.x - 0.5) < 0.5 + HALF_WIDTH && Math.abs(feet.z - block.z - 0.5) < 0.5 + HALF_WIDTH &&
    feet.y < block.y + 1 && feet.y + HEIGHT > block.y;
}

/** `size` is how far the thing reaches out from that point. */
export function isInReach(body: Body, point: Vec3, size: number = 0): boolean {
  return distanceSquared(eyeOf(body), point) <= (FARTHEST_EDIT + size) ** 2;
}

export function middleOf({ x, y, z }: Vec3): Vec3 {
  return { x: x + 0.5, y: y + 0.5, z: z + 0.5 };
}

export interface Edit {
  builder: Body;
  block: Vec3;
  after: number;
}

/** Why a player may not make an edit, or nothing if they may. The block is read only once it is known to be in reach. */
export function refusalOf(
  { builder, block, after }: Edit,
  blocks: BlockTable,
  read: (block: Vec3) => number,
  players: Iterable<Vec3>,
): string | undefined {
  if (!isInWorld(block)) return "That is beyond the edge of the world.";
  if (!isInReach(builder, middleOf(block))) return "That is out of reach.";
  const before = read(block);
  if (before === UNKNOWN) return "That part of the world is not available.";
  if (after === AIR) return undefined;
  if (!blocks.byState(after)) return "There is no such block.";
  if (!blocks.givesWay(before)) return "There is a block there already.";
  if (!blocks.isSolid(after)) return undefined;
  for (const feet of players) if (overlaps(feet, block)) return "Someone is standing there.";
}
