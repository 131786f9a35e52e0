// A palette-packed chunk of 32³ cells. The cell at (x, y, z) has the index x + 32 * (z + 32 * y).
import { allocate, allocateZeroed, free } from "../memory/buffers";

export const CELLS: u32 = 32768;

/** Room for one unpacked chunk. Nothing keeps data here between calls into the core. */
export const unpacked = memory.data(CELLS * 2, 16);

const slotOfState = memory.data(65536 * 2, 16);
const foundStates = memory.data(256 * 2, 16);
const foundSlots = memory.data(CELLS, 16);

/** `common/core/grid.ts` reads the first seven fields by position. */
@unmanaged
export class Chunk {
  x: i32;
  y: i32;
  z: i32;
  /** Bits for each cell: 0 when all are alike, 4 or 8 for palette slots, 16 for plain states. */
  bits: u32;
  paletteLength: u32;
  /** One buffer: room for 2^bits states (none at 16 bits), then the cells. */
  palette: usize;
  cells: usize;
  /** A u16 for each cell, or 0 while all have `uniformLight`. */
  light: usize;
  uniformLight: u32;
  isLit: bool;
  /** Light that comes from something other than a block: a u32 for each such cell, with its index above its light. */
  emitters: usize;
  emitterCount: u32;
  /** A bit for each facing whose neighbour was removed, and may have left light behind. */
  staleFaces: u32;
  /** A bit for each of the 27 chunks around, this one included, whose mesh is out of date because of this one. */
  touched: u32;
  nextTouched: usize;
  nextInBucket: usize;
  grid: usize;
  /** While it is lit: the first 16 slots of the palette as `light/medium.ts` sees them, and the bits of all slots. */
  media: v128;
  anyMedium: u32;
  /** The buffer of `plainRowsOf` in `light/rows.ts`, or 0. */
  rowMasks: usize;
  /** The buffer of `pick/clearance.ts`, and a bit for each of its parts that is current. A write of cells clears them. */
  clearances: usize;
  knownClearances: u32;

  /** Facings are +x, -x, +y, -y, +z, -z. */
  neighbour(facing: u32): Chunk | null {
    return changetype<Chunk | null>(load<usize>(changetype<usize>(this) + (facing << 2), offsetof<Chunk>()));
  }

  setNeighbour(facing: u32, chunk: Chunk | null): void {
    store<usize>(changetype<usize>(this) + (facing << 2), changetype<usize>(chunk), offsetof<Chunk>());
  }

  get(index: u32): u32 {
    const bits = this.bits;
    if (bits == 16) return load<u16>(this.cells + (index << 1));
    const bit = index * bits;
    const slot = (<u32> load<u8>(this.cells + (bit >> 3)) >> (bit & 7)) & ((1 << bits) - 1);
    return load<u16>(this.palette + (slot << 1));
  }

  lightAt(index: u32): u32 {
    return this.light ? load<u16>(this.light + (index << 1)) : this.uniformLight;
  }
}

export function newChunk(): Chunk {
  return changetype<Chunk>(allocateZeroed(<u32> offsetof<Chunk>() + 6 * 4));
}

export function freeChunk(chunk: Chunk): void {
  free(chunk.palette);
  free(chunk.light);
  free(chunk.emitters);
  free(chunk.rowMasks);
  free(chunk.clearances);
  free(changetype<usize>(chunk));
}

export function indexOf(x: i32, y: i32, z: i32): u32 {
  return (x & 31) | ((z & 31) << 5) | ((y & 31) << 10);
}

/** Gives the chunk zeroed storage of this form, for the caller to fill. */
export function reserveCells(chunk: Chunk, bits: u32, paletteLength: u32): void {
  const paletteBytes: u32 = bits == 16 ? 0 : 2 << bits;
  free(chunk.palette);
  // `get` reads one byte of cells even at 0 bits.
  chunk.palette = allocateZeroed(paletteBytes + max((CELLS >> 3) * bits, 1));
  chunk.cells = chunk.palette + paletteBytes;
  chunk.bits = bits;
  chunk.paletteLength = paletteLength;
  chunk.knownClearances = 0;
}

export function fillU16(out: usize, count: u32, value: u32): void {
  const lanes = i16x8.splat(<i16> value);
  for (let i: u32 = 0; i < count; i += 8) v128.store(out + (i << 1), lanes);
}

export function allocateU16(count: u32, value: u32): usize {
  const buffer = allocate(count << 1);
  fillU16(buffer, count, value);
  return buffer;
}

/** Writes `count` states, a multiple of 32, from the start of a row. */
export function unpackCells(chunk: Chunk, start: u32, count: u32, out: usize): void {
  const palette = chunk.palette, cells = chunk.cells;
  if (chunk.bits == 0) {
    fillU16(out, count, load<u16>(palette));
  } else if (chunk.bits == 4) {
    const a = v128.load(palette), b = v128.load(palette, 16);
    const lows = i8x16.shuffle(a, b, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    const highs = i8x16.shuffle(a, b, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31);
    for (let i: u32 = 0; i < count; i += 16) {
      const pairs = v128.load8x8_u(cells + ((start + i) >> 1));
      const slots = v128.and(v128.or(pairs, i16x8.shl(pairs, 4)), i8x16.splat(15));
      const low = i8x16.swizzle(lows, slots), high = i8x16.swizzle(highs, slots);
      const at = out + (i << 1);
      v128.store(at, i8x16.shuffle(low, high, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      v128.store(at, i8x16.shuffle(low, high, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
    }
  } else {
    for (let i: u32 = 0; i < count; i++) store<u16>(out + (i << 1), chunk.get(start + i));
  }
}

/** Fills `foundStates` and `foundSlots`. Returns the number of states, or 257 if there are too many for a palette. */
function findPalette(states: usize): u32 {
  let length: u32 = 0;
  for (let start: u32 = 0; start < CELLS; start += 16) {
    // In land, most groups of 16 cells are all alike, and then the first speaks for them.
    const at = states + (start << 1), first = v128.load16_splat(at);
    const isMixed = v128.any_true(v128.or(v128.xor(v128.load(at), first), v128.xor(v128.load(at, 16), first)));
    let i = start, slot: u32 = 0;
    do {
      const state: u32 = load<u16>(states + (i << 1));
      slot = load<u16>(slotOfState + (state << 1));
      if (!slot) {
        if (length == 256) return 257;
        store<u16>(foundStates + (length << 1), state);
        store<u16>(slotOfState + (state << 1), slot = ++length);
      }
      store<u8>(foundSlots + i, slot - 1);
    } while (isMixed && ++i & 15);
    if (!isMixed) v128.store(foundSlots + start, i8x16.splat(<i8> (slot - 1)));
  }
  return length;
}

/** Eight bytes of two slots each, from 16 slots. */
function pairSlots(at: usize): v128 {
  const slots = v128.load(at);
  return v128.and(v128.or(slots, i16x8.shr_u(slots, 4)), i16x8.splat(255));
}

/** Replaces the cells with 32³ plain states, in the smallest form that holds them. */
export function packCells(chunk: Chunk, states: usize): void {
  const length = findPalette(states);
  for (let i: u32 = 0; i < min(length, 256); i++) {
    store<u16>(slotOfState + (<u32> load<u16>(foundStates + (i << 1)) << 1), 0);
  }
  if (length > 256) {
    reserveCells(chunk, 16, 0);
    memory.copy(chunk.cells, states, CELLS * 2);
    return;
  }
  reserveCells(chunk, length == 1 ? 0 : length <= 16 ? 4 : 8, length);
  memory.copy(chunk.palette, foundStates, length << 1);
  const cells = chunk.cells;
  if (chunk.bits == 8) memory.copy(cells, foundSlots, CELLS);
  if (chunk.bits != 4) return;
  for (let i: u32 = 0; i < CELLS; i += 32) {
    v128.store(cells + (i >> 1), i8x16.narrow_i16x8_u(pairSlots(foundSlots + i), pairSlots(foundSlots + i + 16)));
  }
}

export function writeCell(chunk: Chunk, index: u32, state: u32): void {
  const bits = chunk.bits;
  chunk.knownClearances = 0;
  if (bits == 16) {
    store<u16>(chunk.cells + (index << 1), state);
    return;
  }
  let slot: u32 = 0;
  while (slot < chunk.paletteLength && <u32> load<u16>(chunk.palette + (slot << 1)) != state) slot++;
  if (slot == 1 << bits) {
    unpackCells(chunk, 0, CELLS, unpacked);
    store<u16>(unpacked + (index << 1), state);
    packCells(chunk, unpacked);
    return;
  }
  if (slot == chunk.paletteLength) store<u16>(chunk.palette + (chunk.paletteLength++ << 1), state);
  const bit = index * bits, byte = chunk.cells + (bit >> 3);
  store<u8>(byte, (<u32> load<u8>(byte) & ~(((1 << bits) - 1) << (bit & 7))) | (slot << (bit & 7)));
}
