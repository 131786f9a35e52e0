import { type BlockState, FLOW_LEVELS } from "../../../common/voxel/blocks.ts";
import type { BlockTable } from "../../../common/voxel/block_table.ts";
import { kindOf } from "../../../common/voxel/kinds.ts";
import { type Direction, DIRECTIONS } from "../../../common/voxel/orientation.ts";

/** What a foreign block is apart from its material, in our terms. */
export interface Pose {
  /** Absent for a cube, which may still lie on its side. */
  shape?: string;
  up?: Direction;
  facing?: Direction;
  level?: number;
  /** The upper half of a door. It is the block whose id is that of the lower half, and `UPPER_ENDING`. */
  isUpper?: boolean;
}

export const UPPER_ENDING = "_top";
/** Each is a quarter turn to the right of the one before. */
const COMPASS: readonly Direction[] = ["north", "east", "south", "west"];

export function compassPoint(text: string | undefined): Direction {
  return COMPASS.find((point) => point === text) ?? "north";
}

export function turnedRight(point: Direction, turns: number): Direction {
  return COMPASS[COMPASS.indexOf(point) + turns & 3];
}

export function opposite(direction: Direction): Direction {
  return DIRECTIONS[DIRECTIONS.indexOf(direction) ^ 1];
}

/** The id of a block in a pose, as far as it can take it. */
export function posedId(table: BlockTable, id: string, { shape, up, facing, level, isUpper }: Pose): string {
  const own = isUpper && table.byId(id + UPPER_ENDING) || table.byId(id);
  if (!own) return id;
  if (own.flows) return level ? kindOf(own.id, [["level", `${Math.min(level, FLOW_LEVELS)}`]]) : own.id;
  if (!shape && (up ?? "up") === "up") return own.id;
  const given = Object.entries({ shape, up, facing }).filter((pair): pair is [string, string] => !!pair[1]);
  const posed = table.byId(kindOf(own.id, given));
  return posed && !isUnturnedCube(posed) ? posed.id : own.id;
}

function isUnturnedCube({ form }: BlockState): boolean {
  return !form || (form.shape.isCube && form === form.shape.forms[0]);
}
