// The media of a whole row of a chunk, as bit masks for a wave.
import { Chunk } from "../grid/chunk";
import { allocate } from "../memory/buffers";
import { Queue } from "../memory/queue";
import { lows } from "./channels";
import { LAMP, mediumOf, ODD, PLAIN } from "./medium";
import { itemOf } from "./strips";

/** The medium of each slot of an 8-bit palette. */
const slots = memory.data(256, 16);
/** The media of the last row that was read, a byte for each cell. */
const media = memory.data(32, 16);

/** Comes before the rows of a chunk are read. */
export function openRows(chunk: Chunk): void {
  if (chunk.bits != 8) return;
  for (let slot: u32 = 0; slot < chunk.paletteLength; slot++) {
    store<u8>(slots + slot, mediumOf(load<u16>(chunk.palette + (slot << 1))));
  }
}

function lookUp(indices: v128, paletteLength: u32): v128 {
  let found = i8x16.splat(0);
  for (let first: u32 = 0; first < paletteLength; first += 16) {
    found = v128.or(found, i8x16.swizzle(v128.load(slots + first), i8x16.sub(indices, i8x16.splat(<i8> first))));
  }
  return found;
}

function readWideRow(chunk: Chunk, row: u32): void {
  if (chunk.bits == 16) {
    for (let x: u32 = 0; x < 32; x++) store<u8>(media + x, mediumOf(chunk.get((row << 5) + x)));
    return;
  }
  v128.store(media, lookUp(v128.load(chunk.cells + (row << 5)), chunk.paletteLength));
  v128.store(media, lookUp(v128.load(chunk.cells + (row << 5), 16), chunk.paletteLength), 16);
}

/** The row is z + 32 * y. The last three arguments are the chunk's own, which a loop fetches once. */
export function readRow(chunk: Chunk, row: u32, bits: u32, cells: usize, table: v128): void {
  if (bits > 4) return readWideRow(chunk, row);
  const pairs = bits ? v128.load(cells + (row << 4)) : i8x16.splat(0);
  const even = i8x16.swizzle(table, lows(pairs)), odd = i8x16.swizzle(table, lows(i16x8.shr_u(pairs, 4)));
  v128.store(media, i8x16.shuffle(even, odd, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
  v128.store(media, i8x16.shuffle(even, odd, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
}

/** The cells of that row which have one of a medium's flags. */
export function cellsWith(flag: u32): u32 {
  const shift = clz(flag) - 24;
  return i8x16.bitmask(i16x8.shl(v128.load(media), shift)) |
    i8x16.bitmask(i16x8.shl(v128.load(media, 16), shift)) << 16;
}

/** Of the cells of that row that pass light, those that absorb none. */
export function clearCells(): u32 {
  return ~inline.always(cellsWith(1));
}

/** Queues the strips that hold these cells of a row. */
export function queueStrips(queue: Queue, chunk: Chunk, row: u32, cells: u32): void {
  for (let strip = row << 2; cells; cells >>= 8, strip++) if (cells & 255) queue.push(itemOf(chunk, strip));
}

/** Where the rows of lamps and odd cells start, after those of plain cells. */
const NOTABLE: u32 = 1024 * 4;

/** A u32 of plain cells for each row. A chunk gets them when a lamp first shines there, and keeps them. */
export function plainRowsOf(chunk: Chunk): usize {
  if (chunk.rowMasks) return chunk.rowMasks;
  const rows = chunk.rowMasks = allocate(2 * NOTABLE), bits = chunk.bits, cells = chunk.cells, table = chunk.media;
  openRows(chunk);
  for (let row: u32 = 0; row < 1024; row++) {
    inline.always(readRow(chunk, row, bits, cells, table));
    store<u32>(rows + (row << 2), inline.always(cellsWith(PLAIN)));
    store<u32>(rows + (row << 2), inline.always(cellsWith(LAMP)) | inline.always(cellsWith(ODD)), NOTABLE);
  }
  return rows;
}

/** The same for the cells that are lamps or odd. */
export function notableRowsOf(chunk: Chunk): usize {
  return plainRowsOf(chunk) + NOTABLE;
}

function setBit(row: usize, index: u32, isSet: bool): void {
  store<u32>(row, (load<u32>(row) & ~(1 << index)) | (u32(isSet) << index));
}

/** Must follow every edit of a lit chunk. */
export function updateRowMasks(chunk: Chunk, index: u32): void {
  if (!chunk.rowMasks) return;
  const row = chunk.rowMasks + ((index >> 5) << 2), medium = mediumOf(chunk.get(index));
  setBit(row, index, (medium & PLAIN) != 0);
  setBit(row + NOTABLE, index, (medium & (LAMP | ODD)) != 0);
}
