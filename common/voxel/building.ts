// The rules of building by hand. The server enforces them, and clients use them to predict.
import { type Body, Stance, touchesBlock } from "../core/body.ts";
import type { Core } from "../core/core.ts";
import type { Rules } from "../net/protocol.ts";
import { AIR, type BlockType, UNKNOWN } from "./blocks.ts";
import type { BlockTable } from "./block_table.ts";
import { distanceSquared, isInWorld, type Vec3 } from "./coordinates.ts";
import { type BlockBox, isInBox } from "./moving_grid.ts";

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

/** `size` is how far the thing reaches out from that point. */
export function isInReach(eye: Vec3, point: Vec3, size: number = 0): boolean {
  return distanceSquared(eye, point) <= (FARTHEST_EDIT + size) ** 2;
}

export function middleOf({ x, y, z }: Vec3): Vec3 {
  return { x: x + 0.5, y: y + 0.5, z: z + 0.5 };
}

/** All is in the coordinates of the block's grid. */
export interface Edit {
  eye: Vec3;
  block: Vec3;
  after: number;
  /** The feet of those who might be in the way. */
  players: Iterable<Vec3>;
  /** For a moving grid. */
  room?: BlockBox;
}

/** Why a player may not make an edit, or nothing if they may. The block is read only once it is known to be in reach. */
export function refusalOf(
  { eye, block, after, players, room }: Edit,
  blocks: BlockTable,
  core: Core,
  read: (block: Vec3) => number,
): string | undefined {
  if (!isInWorld(block)) return "That is beyond the edge of the world.";
  if (!isInReach(eye, middleOf(block))) return "That is out of reach.";
  if (room && !isInBox(room, block)) return "It cannot grow any farther while it moves.";
  const before = read(block);
  if (before === UNKNOWN) return "That part of the world is not available.";
  if (after === AIR) return undefined;
  if (!blocks.byState(after)?.isListed) return "There is no such block.";
  if (!blocks.givesWay(before)) return "There is a block there already.";
  if (!blocks.isSolid(after)) return undefined;
  for (const feet of players) {
    if (distanceSquared(feet, block) < 16 && touchesBlock(core, after, block, feet)) {
      return "Someone is standing there.";
    }
  }
}

/** How long a block takes to dig. */
export function digSeconds({ isCreative, digTimes }: Rules, block: BlockType | undefined): number {
  const timeOf = (material?: string): number | undefined =>
    digTimes.find((entry) => entry.material === material)?.seconds;
  return isCreative ? 0 : timeOf(block?.material) ?? timeOf("other") ?? 0;
}
