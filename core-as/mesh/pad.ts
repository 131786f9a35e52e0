// Copies a chunk and the rim of its 26 neighbours into the mesher's input.
import { Chunk, fillU16, indexOf, unpackCells } from "../grid/chunk";
import { findChunk, Grid } from "../grid/grid";
import { UNKNOWN } from "../grid/states";
import { FULL_SKY } from "../light/channels";
import { paddedIndex } from "./layout";

const around = memory.data(27 * 4, 16);

function chunkAround(slot: i32): Chunk | null {
  return changetype<Chunk | null>(load<usize>(around + (slot << 2)));
}

function lightOutside(grid: Grid): u32 {
  return grid.outside == UNKNOWN ? 0 : FULL_SKY;
}

function padCell(grid: Grid, chunk: Chunk | null, index: u32, cell: usize, light: usize): void {
  store<u16>(cell, chunk ? chunk.get(index) : grid.outside);
  store<u16>(light, chunk ? chunk.lightAt(index) : lightOutside(grid));
}

/**
 * Returns the light that every cell has, or -1 if it varies. Missing neighbours are opaque, so no face looks at them,
 * except around a whole grid, where they are air under the open sky.
 */
export function padChunk(grid: Grid, x: i32, y: i32, z: i32, cells: usize, light: usize): i32 {
  let uniform: i32 = -1, varies = false;
  for (let slot = 0; slot < 27; slot++) {
    const chunk = findChunk(grid, x + slot % 3 - 1, y + slot / 9 - 1, z + (slot / 3) % 3 - 1);
    store<usize>(around + (slot << 2), changetype<usize>(chunk));
    if (!chunk && grid.outside == UNKNOWN) continue;
    const even: i32 = chunk ? chunk.uniformLight : FULL_SKY;
    if ((chunk && chunk.light) || (uniform >= 0 && uniform != even)) varies = true;
    uniform = even;
  }
  for (let rowY = -1; rowY <= 32; rowY++) {
    for (let rowZ = -1; rowZ <= 32; rowZ++) {
      const slot = 13 + 3 * (rowZ >> 5) + 9 * (rowY >> 5), row = indexOf(0, rowY, rowZ);
      const at = <usize> paddedIndex(0, rowY, rowZ) << 1, chunk = chunkAround(slot);
      if (chunk) unpackCells(chunk, row, 32, cells + at);
      else fillU16(cells + at, 32, grid.outside);
      if (chunk && chunk.light) memory.copy(light + at, chunk.light + (row << 1), 64);
      else fillU16(light + at, 32, chunk ? chunk.uniformLight : lightOutside(grid));
      padCell(grid, chunkAround(slot - 1), row + 31, cells + at - 2, light + at - 2);
      padCell(grid, chunkAround(slot + 1), row, cells + at + 64, light + at + 64);
    }
  }
  return varies ? -1 : uniform;
}
