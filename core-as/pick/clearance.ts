// How far a ray can leap through a chunk's air. The chunk is 8³ bricks of 4³ cells. For each octant of directions and
// each brick, an i8 tells how many cells beyond the brick its cube of air goes on, on all three axes, or is negative if
// the brick holds anything. Outside the chunk counts as air. An octant's bricks are mirrored, so its rays go up each axis.
//
// They are worked out when a long ray first needs them, and again after an edit. The chunk's buffer has the eight
// octants, and then a u32 for each row of bricks, with a bit for each x that is not all air.
import { CELLS, Chunk, indexOf, unpackCells, unpacked } from "../grid/chunk";
import { allocate } from "../memory/buffers";

const BRICKS: u32 = 512;
const FARTHEST: i8 = 28, BLOCKED: i8 = -4;
const FILLED: u32 = 8 * BRICKS, FILLED_BYTES: u32 = 64 * 4;

export const ALL_CLEAR = memory.data(BRICKS, 16);
export const NONE_CLEAR = memory.data(BRICKS, 16);
memory.fill(ALL_CLEAR, FARTHEST, BRICKS);
memory.fill(NONE_CLEAR, BLOCKED, BRICKS);

export function brickOf(x: i32, y: i32, z: i32): u32 {
  return ((x >> 2) & 7) | ((z & 28) << 1) | ((y & 28) << 4);
}

function findFilled(chunk: Chunk, filled: usize): void {
  unpackCells(chunk, 0, CELLS, unpacked);
  for (let row: u32 = 0; row < 64; row++) {
    let cells: u32 = 0;
    for (let x: u32 = 0; x < 32; x += 8) {
      const first = unpacked + (indexOf(x, (row >> 3) << 2, (row & 7) << 2) << 1);
      let states = i16x8.splat(0);
      for (let layer = first; layer < first + 4 * 2048; layer += 2048) {
        states = v128.or(states, v128.or(v128.load(layer), v128.load(layer, 64)));
        states = v128.or(states, v128.or(v128.load(layer, 128), v128.load(layer, 192)));
      }
      cells |= i16x8.bitmask(i16x8.ne(states, i16x8.splat(0))) << x;
    }
    store<u32>(filled + (row << 2), cells);
  }
}

function measure(filled: usize, octant: u32, clearances: usize): void {
  const mirrorX = octant & 1 ? 7 : 0, mirrorRow = (octant & 4 ? 7 : 0) | (octant & 2 ? 7 << 3 : 0);
  for (let row = 63; row >= 0; row--) {
    // On the chunk's far side a step stays where it is, and finds no limit there.
    const cells = load<u32>(filled + ((row ^ mirrorRow) << 2)), z = (row & 7) < 7 ? 8 : 0, y = row < 56 ? 64 : 0;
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
