import type { Core } from "../core/core.ts";
import { Grid } from "../core/grid.ts";
import { AIR, FIRST_GLASS, FIRST_PAINT, MAX_PAINTS } from "./blocks.ts";
import { uniformChunk } from "./chunk_codec.ts";
import { cellIndex, CHUNK_CELLS, chunkAt, chunksBetween, keyOf, type Vec3 } from "./coordinates.ts";
import { type Finish, type Paint, paintKind, paintOf } from "./kinds.ts";
import type { Model } from "./model.ts";
import { reduceColors } from "./reduce_colors.ts";
import { type Brick, BRICK_CELLS } from "./voxels.ts";

/** What a block shows as when its mod is gone. */
export const UNKNOWN_PAINT: Paint = { color: 0x7c6096, finish: "plain" };
const FINISHES: Finish[] = ["glow", "glass", "plain"];

/** How the kinds of a model are drawn. Paint number n has the state `FIRST_PAINT + n`, or as glass `FIRST_GLASS + n`. */
export interface Palette {
  states: number[];
  paints: Paint[];
}

/** `stateOf` knows the blocks. */
export function paletteOf({ voxels }: Model, stateOf: (kind: string) => number | undefined): Palette {
  const paintFor = (kind: string): Paint => paintOf(kind) ?? UNKNOWN_PAINT;
  const used = [...voxels.census()].filter(([kind]) => stateOf(kind) === undefined);
  const paints: Paint[] = [], states = new Map<string, number>();
  for (const finish of FINISHES) {
    const counts = new Map(
      used.flatMap(([kind, n]) => paintFor(kind).finish === finish ? [[paintFor(kind).color, n]] : []),
    );
    const room = finish === "plain" || used.length <= MAX_PAINTS ? MAX_PAINTS - paints.length : MAX_PAINTS >> 2;
    const numbers = new Map<number, number>();
    for (const [color, shown] of counts.size > 0 ? reduceColors(counts, room) : []) {
      if (!numbers.has(shown)) numbers.set(shown, paints.push({ color: shown, finish }) - 1);
      states.set(paintKind(color, finish), (finish === "glass" ? FIRST_GLASS : FIRST_PAINT) + numbers.get(shown)!);
    }
  }
  const stateFor = (kind: string): number =>
    stateOf(kind) ?? states.get(paintKind(paintFor(kind).color, paintFor(kind).finish)) ?? AIR;
  return { states: voxels.kinds.map((kind) => kind ? stateFor(kind) : AIR), paints };
}

/** A model as a grid, and the chunks that hold any of it. Empty chunks fill its box, and lie around those. */
export function gridOf(core: Core, { voxels, size }: Model, states: number[]): { grid: Grid; chunks: Vec3[] } {
  const grid = new Grid(core), groups = new Map<string, Brick[]>(), cells = new Uint16Array(CHUNK_CELLS);
  for (const brick of voxels.bricks) {
    const key = keyOf(chunkAt(brick));
    if (!groups.get(key)?.push(brick)) groups.set(key, [brick]);
  }
  const chunks = [...groups.values()].map((bricks) => {
    cells.fill(AIR);
    for (const { x, y, z, cells: kinds } of bricks) {
      const first = cellIndex(x, y, z);
      for (let i = 0; i < BRICK_CELLS; i++) {
        cells[first | i & 15 | (i >> 4 & 15) << 5 | i >> 8 << 10] = states[kinds[i]];
      }
    }
    grid.setCells(chunkAt(bricks[0]), cells);
    return chunkAt(bricks[0]);
  });
  const around = ({ x, y, z }: Vec3): Iterable<Vec3> =>
    chunksBetween({ x: x * 32 - 1, y: y * 32 - 1, z: z * 32 - 1 }, { x: x * 32 + 32, y: y * 32 + 32, z: z * 32 + 32 });
  // No ray is cast through a box that is too large for an object.
  const box = size.x * size.y * size.z <= 2 ** 25 ? chunksBetween({ x: -1, y: -1, z: -1 }, size) : [];
  for (const list of [box, ...chunks.map(around)]) {
    for (const chunk of list) if (!grid.hasChunk(chunk)) grid.setPacked(chunk, uniformChunk(AIR));
  }
  return { grid, chunks };
}
