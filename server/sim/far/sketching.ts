import { type Columns, MAX_FAR_HEIGHT, Plane, type Tile, TILE_COLUMNS, widthOf } from "../../../common/far/tile.ts";
import type { Sketch } from "../../modding/api/mod.ts";

/** What a generator is given to draw a tile with. It checks each call. */
export function sketchOf({ level, x, z }: Tile, columns: Columns, isKnown: (state: number) => boolean): Sketch {
  const check = (index: number, state: number): number => {
    if (index >>> 0 !== index || index >= TILE_COLUMNS) throw new Error(`${index} is not a column from 0 to 1023`);
    if (!isKnown(state)) throw new Error(`${state} is not a block state: get states from state(id)`);
    return state;
  };
  const height = (y: number): number => {
    if (!Number.isFinite(y)) throw new Error(`${y} is not a height`);
    return Math.max(-MAX_FAR_HEIGHT, Math.min(Math.floor(y), MAX_FAR_HEIGHT));
  };
  return {
    x: x * widthOf(level),
    z: z * widthOf(level),
    step: 1 << level,
    ground(index: number, top: number, state: number, side: number = state): void {
      columns[Plane.top + index] = check(index, state);
      columns[Plane.side + index] = check(index, side) || state;
      columns[Plane.ground + index] = height(top) + 1;
    },
    cover(index: number, bottom: number, top: number, state: number): void {
      columns[Plane.cover + index] = check(index, state);
      columns[Plane.coverBottom + index] = height(bottom);
      columns[Plane.coverTop + index] = height(top) + 1;
    },
  };
}
