// The lit chunks around a cell, in a window that has the cell at `CENTRE` on each axis.
import { Chunk } from "../grid/chunk";
import { findChunk, Grid, touchCell } from "../grid/grid";

export const CENTRE: i32 = 15;

/** A chunk, with where its corner lies in the window. */
@unmanaged
export class Part {
  chunk: Chunk;
  x: i32;
  y: i32;
  z: i32;
}

const parts = memory.data(8 * offsetof<Part>(), 16);

export function partAt(number: u32): Part {
  return changetype<Part>(parts + number * offsetof<Part>());
}

/** How far the centre is, along one axis, from a chunk that starts here. */
export function gapTo(corner: i32): i32 {
  return max(0, max(corner - CENTRE, CENTRE - corner - 31));
}

/** The bits of a part's rows that are within `radius` of the centre along x. */
export function cellsInRange(part: Part, radius: i32): u32 {
  const inWindow: u64 = <u32> -1 >> (31 - 2 * radius) << (CENTRE - radius);
  return <u32> (inWindow << 32 >> (32 + part.x));
}

/** Finds the chunks within at most 15 steps of a cell, and returns how many there are. */
export function findParts(chunk: Chunk, index: i32, radius: i32): u32 {
  const x = index & 31, y = index >> 10, z = (index >> 5) & 31;
  let count: u32 = 0;
  for (let i = 0; i < 8; i++) {
    const dx = i & 1 ? (x < 16 ? -1 : 1) : 0, dy = i & 2 ? (y < 16 ? -1 : 1) : 0, dz = i & 4 ? (z < 16 ? -1 : 1) : 0;
    const part = partAt(count);
    part.x = CENTRE - x + 32 * dx;
    part.y = CENTRE - y + 32 * dy;
    part.z = CENTRE - z + 32 * dz;
    if (gapTo(part.x) + gapTo(part.y) + gapTo(part.z) > radius) continue;
    const other = findChunk(changetype<Grid>(chunk.grid), chunk.x + dx, chunk.y + dy, chunk.z + dz);
    if (!other || !other.isLit) continue;
    part.chunk = other;
    count++;
  }
  return count;
}

/** Notes changes in a layer of a chunk, which lie at the bits of `xs` and of `zs`. */
export function touchLayer(chunk: Chunk, y: u32, xs: u32, zs: u32): void {
  const west = ctz(xs), east = 31 - clz(xs), layer = y << 10;
  const north = (ctz(zs) << 5) | layer, south = ((31 - clz(zs)) << 5) | layer;
  const isInside = !((xs | zs) & 0x80000001) && y - 1 < 30;
  if (isInside && chunk.touched) return;
  touchCell(chunk, west | north);
  touchCell(chunk, east | south);
  touchCell(chunk, west | south);
  touchCell(chunk, east | north);
}
