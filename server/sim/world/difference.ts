import { ChangeList } from "../../../common/voxel/changes.ts";
import { type Address, blockOfCell, CHUNK_CELLS, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { BlockBox } from "../../../common/voxel/moving_grid.ts";

/** Changes a copy of a chunk's cells. */
export type Draw = (cells: Uint16Array) => void;

/** What a drawing would change. */
export interface Difference {
  chunk: Address;
  after: Uint16Array;
  changes: ChangeList;
  count: number;
  box: BlockBox;
  /** The terrain's, when it was drawn. */
  revision: number;
}

function changesBetween(before: Uint16Array, after: Uint16Array): ChangeList {
  const changes = new ChangeList();
  for (let cell = 0; cell < CHUNK_CELLS;) {
    const first = cell, old = before[cell], state = after[cell];
    do cell++; while (cell < CHUNK_CELLS && before[cell] === old && after[cell] === state);
    if (old !== state) changes.add(first, old, state, cell - first);
  }
  return changes;
}

/** The bits from `first` to `last`, each taken modulo 32, going round if need be. */
function bitsBetween(first: number, last: number): number {
  if (last - first >= 31) return -1;
  const bits = ~(-2 << last - first);
  return bits << first | bits >>> -first;
}

export function differenceOf(chunk: Address, before: Uint16Array, after: Uint16Array, revision: number): Difference {
  const changes = changesBetween(before, after);
  let count = 0, xs = 0, ys = 0, zs = 0;
  changes.forEachRun((first, end) => {
    count += end - first;
    xs |= bitsBetween(first, end - 1);
    zs |= bitsBetween(first >> 5, end - 1 >> 5);
    ys |= bitsBetween(first >> 10, end - 1 >> 10);
  });
  const { x, y, z } = blockOfCell(chunk, 0), highest = (bits: number): number => 31 - Math.clz32(bits);
  const corner = (of: (bits: number) => number): Vec3 => ({ x: x + of(xs), y: y + of(ys), z: z + of(zs) });
  const box = { low: corner((bits) => highest(bits & -bits)), high: corner(highest) };
  return { chunk, after, changes, count, box, revision };
}
