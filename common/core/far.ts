import { type Columns, FIRST_LEVEL, LAST_LEVEL, Plane, TILE_SIDE } from "../far/tile.ts";
import type { Core } from "./core.ts";
import type { Grid } from "./grid.ts";

// The layouts of a tile and of a quad are drawn in `core-as/far/layout.ts`.
export const SURFACE_GROUP = 6;
const QUAD_BYTES = 16, MOST_QUADS_A_COLUMN = 25, TOPLESS = 32767;

/** As listed in `core-as/far/exports.ts`. */
export interface FarExports {
  surveyColumns(grid: number, x: number, z: number, low: number, high: number, natural: number, out: number): void;
  coarsenColumns(tile: number, size: number): void;
  meshColumns(
    tile: number,
    first: number,
    size: number,
    step: number,
    low: number,
    high: number,
    quads: number,
  ): number;
}

/** The blocks from `low` up to `high`. */
export interface Span {
  low: number;
  high: number;
}

/** A square of a tile's columns, without the span that is drawn in full detail. */
export interface Piece {
  first: number;
  size: number;
  cut?: Span;
}

export interface FarMesh {
  quads: Uint32Array<ArrayBuffer>;
  /** Group g is the quads from `starts[g]` up to `starts[g + 1]`. */
  starts: number[];
  /** The lowest ground, cut or not, and the highest of the quads. */
  lowest: number;
  highest: number;
}

/** A column of loaded chunks at each level, as the first 16 by 16 columns of a tile, then 8 by 8, and so on. */
export function surveyColumns(grid: Grid, x: number, z: number, { low, high }: Span, natural: Columns): Columns[] {
  const { core } = grid, levels: Columns[] = [];
  using sketch = core.allocate(2 * Plane.end), tile = core.allocate(2 * Plane.end);
  sketch.view(Int16Array).set(natural);
  core.exports.surveyColumns(grid.address, x, z, low, high, sketch.address, tile.address);
  for (let level = FIRST_LEVEL; level <= LAST_LEVEL; level++) {
    core.exports.coarsenColumns(tile.address, TILE_SIDE >> level);
    levels[level] = tile.view(Int16Array).slice();
  }
  return levels;
}

export function meshColumns(core: Core, columns: Columns, level: number, { first, size, cut }: Piece): FarMesh {
  using tile = core.allocate(2 * Plane.end), quads = core.allocate(size * size * MOST_QUADS_A_COLUMN * QUAD_BYTES);
  const [low, high] = [cut?.low, cut?.high].map((y = TOPLESS) => Math.max(1 - TOPLESS, Math.min(y, TOPLESS)));
  tile.view(Int16Array).set(columns);
  const result = core.exports.meshColumns(tile.address, first, size, 1 << level, low, high, quads.address);
  const numbers = new Int32Array(core.bytes.buffer, result, 9), [lowest, highest] = numbers.subarray(7);
  const starts = [0, ...numbers.subarray(0, 7)];
  return { quads: quads.view(Uint32Array).slice(0, starts[7] * QUAD_BYTES / 4), starts, lowest, highest };
}
