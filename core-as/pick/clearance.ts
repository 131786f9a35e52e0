// How far a ray can leap through a chunk's air. The chunk is 8³ bricks of 4³ cells. For each octant of directions and
// each brick, a byte tells how many bricks wide the cube of air is that starts there and lies ahead. Beyond the chunk
// counts as air. An octant's bricks are mirrored, so that its rays go up every axis.
//
// They are worked out when a long ray first needs them, and again after an edit.
import { CELLS, Chunk, unpackCells, unpacked } from "../grid/chunk";
import { allocate } from "../memory/buffers";

const BRICKS: u32 = 512;
const WIDEST: u8 = 8;
/** After the eight octants comes a byte for each brick that is not 0 if it holds anything. */
const FILLED: u32 = 8;

export const ALL_CLEAR = memory.data(BRICKS, 16);
export const NONE_CLEAR = memory.data(BRICKS, 16);
memory.fill(ALL_CLEAR, WIDEST, BRICKS);

export function brickOf(x: i32, y: i32, z: i32): u32 {
  return ((x >> 2) & 7) | ((z & 28) << 1) | ((y & 28) << 4);
}

function findFilled(chunk: Chunk, filled: usize): void {
  unpackCells(chunk, 0, CELLS, unpacked);
  for (let brick: u32 = 0; brick < BRICKS; brick += 2) {
    const first = unpacked + ((((brick & 7) << 2) | ((brick & 56) << 4) | ((brick >> 6) << 12)) << 1);
    let states = i16x8.splat(0);
    for (let layer = first; layer < first + 4 * 2048; layer += 2048) {
      states = v128.or(states, v128.or(v128.load(layer), v128.load(layer, 64)));
      states = v128.or(states, v128.or(v128.load(layer, 128), v128.load(layer, 192)));
    }
    store<u8>(filled + brick, i64x2.extract_lane(states, 0) != 0);
    store<u8>(filled + brick, i64x2.extract_lane(states, 1) != 0, 1);
  }
}

function measure(filled: usize, octant: u32, widths: usize): void {
  const mirror = (octant & 1 ? 7 : 0) | (octant & 4 ? 7 << 3 : 0) | (octant & 2 ? 7 << 6 : 0);
  for (let brick: i32 = BRICKS - 1; brick >= 0; brick--) {
    // On the chunk's far side a step stays where it is, and finds no limit there.
    const x = (brick & 7) < 7 ? 1 : 0, z = (brick & 56) < 56 ? 8 : 0, y = brick < 448 ? 64 : 0, at = widths + brick;
    store<u8>(at, load<u8>(filled + (brick ^ mirror)) ? 0 : WIDEST);
    if (!load<u8>(at)) continue;
    const level = min(load<u8>(at + x), min(load<u8>(at + z), load<u8>(at + x + z)));
    const next = min(min(load<u8>(at + y), load<u8>(at + y + x)), min(load<u8>(at + y + z), load<u8>(at + y + x + z)));
    store<u8>(at, min(min(level, next) + 1, WIDEST));
  }
}

function survey(chunk: Chunk, octant: u32): void {
  if (!chunk.clearances) chunk.clearances = allocate((FILLED + 1) * BRICKS);
  const filled = chunk.clearances + FILLED * BRICKS;
  if (!chunk.knownClearances) findFilled(chunk, filled);
  measure(filled, octant, chunk.clearances + octant * BRICKS);
  chunk.knownClearances |= 1 << octant;
}

/** The octant has bits 0, 1 and 2 for rays that go down x, y and z. */
export function clearancesOf(chunk: Chunk, octant: u32): usize {
  if (!chunk.bits) return load<u16>(chunk.palette) ? NONE_CLEAR : ALL_CLEAR;
  if (!(chunk.knownClearances & (1 << octant))) survey(chunk, octant);
  return chunk.clearances + octant * BRICKS;
}
