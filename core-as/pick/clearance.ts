// How far a ray can leap through a chunk's air. The chunk is 8³ bricks of 4³ cells. For each octant of directions and
// each brick, an i8 tells how many cells beyond the brick its cube of air goes on, on all three axes, or is negative if
// the brick holds anything. Outside the chunk counts as air. An octant's bricks are mirrored, so its rays go up each axis.
//
// They are worked out when a long ray first needs them, and again after an edit. The chunk's buffer has the eight
// octants, and then a bit for each cell that is not air, which stays in the cache where the cells would not.
import { CELLS, Chunk, unpackCells, unpacked } from "../grid/chunk";
import { allocate } from "../memory/buffers";

const BRICKS: u32 = 512;
const FARTHEST: i8 = 28, BLOCKED: i8 = -4;
const FILLED: u32 = 8 * BRICKS, FILLED_BYTES: u32 = CELLS >> 3;

export const ALL_CLEAR = memory.data(BRICKS, 16);
export const NONE_CLEAR = memory.data(BRICKS, 16);
export const ALL_FILLED = memory.data(FILLED_BYTES, 16);
memory.fill(ALL_CLEAR, FARTHEST, BRICKS);
memory.fill(NONE_CLEAR, BLOCKED, BRICKS);
memory.fill(ALL_FILLED, 0xff, FILLED_BYTES);

export function brickOf(x: i32, y: i32, z: i32): u32 {
  return ((x >> 2) & 7) | ((z & 28) << 1) | ((y & 28) << 4);
}

export function isFilled(filled: usize, index: u32): bool {
  return ((load<u32>(filled + ((index >> 5) << 2)) >> index) & 1) != 0;
}

function findFilled(chunk: Chunk, filled: usize): void {
  const air = i16x8.splat(0);
  unpackCells(chunk, 0, CELLS, unpacked);
  for (let index: u32 = 0; index < CELLS; index += 16) {
    const at = unpacked + (index << 1);
    const isAir = i8x16.narrow_i16x8_s(i16x8.eq(v128.load(at), air), i16x8.eq(v128.load(at, 16), air));
    store<u16>(filled + (index >> 3), ~i8x16.bitmask(isAir));
  }
}

/** A bit for each x that is filled anywhere in a row of eight bricks. */
function filledAlong(filled: usize, row: u32): u32 {
  const at = filled + ((row & 7) << 4) + ((row >> 3) << 9);
  const rows = v128.or(v128.or(v128.load(at), v128.load(at, 128)), v128.or(v128.load(at, 256), v128.load(at, 384)));
  const halves = <u64> (i64x2.extract_lane(rows, 0) | i64x2.extract_lane(rows, 1));
  return <u32> (halves | (halves >> 32));
}

function measure(filled: usize, octant: u32, clearances: usize): void {
  const mirrorX = octant & 1 ? 7 : 0, mirrorRow = (octant & 4 ? 7 : 0) | (octant & 2 ? 7 << 3 : 0);
  for (let row = 63; row >= 0; row--) {
    // On the chunk's far side a step stays where it is, and finds no limit there.
    const cells = filledAlong(filled, row ^ mirrorRow), z = (row & 7) < 7 ? 8 : 0, y = row < 56 ? 64 : 0;
    for (let x = 7, ahead: i32 = FARTHEST; x >= 0; x--) {
      const at = clearances + (row << 3) + x;
      store<i8>(at, FARTHEST);
      const beside: i32 = min(load<i8>(at + z), min(load<i8>(at + y), load<i8>(at + y + z)));
      const own: i32 = (cells >> ((x ^ mirrorX) << 2)) & 15 ? BLOCKED : min(min(ahead, beside) + 4, FARTHEST);
      store<i8>(at, own);
      ahead = min(own, beside);
    }
  }
}

function survey(chunk: Chunk, octant: u32): void {
  if (!chunk.clearances) chunk.clearances = allocate(FILLED + FILLED_BYTES);
  if (!chunk.knownClearances) findFilled(chunk, chunk.clearances + FILLED);
  measure(chunk.clearances + FILLED, octant, chunk.clearances + octant * BRICKS);
  chunk.knownClearances |= 1 << octant;
}

/** The octant has bits 0, 1 and 2 for rays that go down x, y and z. */
export function clearancesOf(chunk: Chunk, octant: u32): usize {
  if (!(chunk.knownClearances & (1 << octant))) {
    if (!chunk.bits) return load<u16>(chunk.palette) ? NONE_CLEAR : ALL_CLEAR;
    survey(chunk, octant);
  }
  return chunk.clearances + octant * BRICKS;
}

/** For `isFilled`. It may say that of air too. */
export function filledOf(chunk: Chunk): usize {
  return select(chunk.clearances + FILLED, ALL_FILLED, chunk.knownClearances);
}
