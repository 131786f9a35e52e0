// Light is worked on in strips: eight cells along x, which are one vector. A strip's number is a cell's index over 8:
//
//   bit  11..7  6..2  1..0
//        y      z     x / 8
import { allocateU16, CELLS, Chunk } from "../grid/chunk";
import { meshesAround, touchCell } from "../grid/grid";

export const STRIPS: u32 = 4096;
export const TOP_LAYER: u32 = 31 << 7;
export const EAST: u32 = 0, WEST: u32 = 1, UP: u32 = 2, DOWN: u32 = 3, SOUTH: u32 = 4, NORTH: u32 = 5;

/** For each strip, the bits of `Chunk.touched` that a change in it may set. */
const reaches = memory.data(STRIPS * 4, 16);
for (let strip: u32 = 0; strip < STRIPS; strip++) {
  store<u32>(reaches + (strip << 2), meshesAround(strip << 3) | meshesAround((strip << 3) + 7));
}

/** A strip as an item of a queue. */
export function itemOf(chunk: Chunk, strip: u32): u64 {
  return (<u64> changetype<usize>(chunk) << 32) | strip;
}

export function chunkOf(item: u64): Chunk {
  return changetype<Chunk>(<usize> (item >> 32));
}

/** The bits of a strip's number that lie along a facing. */
export function bitsAlong(facing: u32): u32 {
  return facing < UP ? 3 : facing < SOUTH ? 31 << 7 : 31 << 2;
}

/** The next strip that way, which wraps around into the next chunk. */
export function stripBeside(strip: u32, facing: u32): u32 {
  const bits = bitsAlong(facing), step = bits & -bits;
  return (strip & ~bits) | ((facing & 1 ? strip - step : strip + step) & bits);
}

export function litNeighbour(chunk: Chunk, facing: u32): Chunk | null {
  const other = chunk.neighbour(facing);
  return other && other.isLit ? other : null;
}

/** The chunk that holds the next strip that way, if it is lit. */
export function chunkBeside(chunk: Chunk, strip: u32, facing: u32): Chunk | null {
  const bits = bitsAlong(facing), isInside = (strip & bits) != (facing & 1 ? 0 : bits);
  if (facing >= UP) return isInside ? chunk : litNeighbour(chunk, facing);
  // Along x, one step in four leaves the chunk, which is too many for a branch.
  const other = select<Chunk>(chunk, changetype<Chunk>(chunk.neighbour(facing)), isInside);
  return changetype<usize>(other) && other.isLit ? other : null;
}

/** Moves each cell to the next lane. */
export function eastward(lanes: v128): v128 {
  return i16x8.shuffle(i16x8.splat(0), lanes, 7, 8, 9, 10, 11, 12, 13, 14);
}

export function westward(lanes: v128): v128 {
  return i16x8.shuffle(lanes, i16x8.splat(0), 1, 2, 3, 4, 5, 6, 7, 8);
}

/** A strip's cells in the lanes that they touch of the next strip that way. Along x, that is only one. */
export function across(lanes: v128, facing: u32): v128 {
  if (facing >= UP) return lanes;
  return facing == EAST
    ? i16x8.shuffle(lanes, i16x8.splat(0), 7, 8, 9, 10, 11, 12, 13, 14)
    : i16x8.shuffle(i16x8.splat(0), lanes, 1, 2, 3, 4, 5, 6, 7, 8);
}

export function lightsAt(chunk: Chunk, strip: u32): v128 {
  return chunk.light ? v128.load(chunk.light + (strip << 4)) : i16x8.splat(<i16> chunk.uniformLight);
}

function touchChanged(chunk: Chunk, strip: u32, changes: v128): void {
  const lanes: u32 = i16x8.bitmask(i16x8.ne(changes, i16x8.splat(0)));
  touchCell(chunk, (strip << 3) + ctz(lanes));
  touchCell(chunk, (strip << 3) + 31 - clz(lanes));
}

/** `after` differs from `before`. */
export function changeLights(chunk: Chunk, strip: u32, before: v128, after: v128): void {
  if (!chunk.light) chunk.light = allocateU16(CELLS, chunk.uniformLight);
  v128.store(chunk.light + (strip << 4), after);
  if (load<u32>(reaches + (strip << 2)) & ~chunk.touched) touchChanged(chunk, strip, v128.xor(before, after));
}
