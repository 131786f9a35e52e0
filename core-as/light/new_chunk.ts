// Brings a chunk under the rule in `spread.ts`: sky columns and lamps first, then an exchange with each lit neighbour.
import { allocateU16, CELLS, Chunk, unpackCells, unpacked } from "../grid/chunk";
import { touchChunk } from "../grid/grid";
import { absorptionOf, emissionOf, isSealed, sealsOf } from "../grid/states";
import { FULL_SKY, spread } from "./channels";
import { brighten, cellOf, DOWN, offer, relightCell, settle, shiftOf, sources, suspects, UP } from "./spread";

/** For each column, the lowest y that has full sky light, or 32. */
const floors = memory.data(1024, 16);

function litNeighbour(chunk: Chunk, facing: u32): Chunk | null {
  const other = chunk.neighbour(facing);
  return other && other.isLit ? other : null;
}

function stateAt(index: u32): u32 {
  return load<u16>(unpacked + (index << 1));
}

function maySeal(chunk: Chunk): bool {
  for (let i: u32 = 0; i < chunk.paletteLength; i++) if (sealsOf(load<u16>(chunk.palette + (i << 1)))) return true;
  return chunk.bits == 16;
}

function floorOf(column: u32): u32 {
  return load<u8>(floors + column);
}

function lightSkyColumns(chunk: Chunk): void {
  const above = litNeighbour(chunk, UP);
  const isClear = chunk.bits == 0 && absorptionOf(stateAt(0)) == 0 && !maySeal(chunk);
  let sum: u32 = 0;
  for (let column: u32 = 0; column < 1024; column++) {
    let y: u32 = 32;
    if (!above || (above.lightAt(column) >= FULL_SKY && !isSealed(above.get(column), DOWN))) {
      if (isClear) y = 0;
      while (y > 0) {
        const state = stateAt(column + ((y - 1) << 10));
        if (absorptionOf(state) || isSealed(state, UP)) break;
        y--;
        if (isSealed(state, DOWN)) break;
      }
    }
    store<u8>(floors + column, y);
    sum += y;
  }
  if (sum == 0) chunk.uniformLight = FULL_SKY;
  if (sum == 0 || sum == 32 * 1024) return;

  chunk.light = allocateU16(CELLS, 0);
  for (let column: u32 = 0; column < 1024; column++) {
    const x = column & 31, z = column >> 5, floor = floorOf(column);
    // Only the foot of a column, and the part that stands beside shade, has anywhere new to shine.
    let shade = floor + 1;
    if (x > 0) shade = max(shade, floorOf(column - 1));
    if (x < 31) shade = max(shade, floorOf(column + 1));
    if (z > 0) shade = max(shade, floorOf(column - 32));
    if (z < 31) shade = max(shade, floorOf(column + 32));
    for (let y = floor; y < 32; y++) {
      store<u16>(chunk.light + ((column + (y << 10)) << 1), FULL_SKY);
      if (y < shade) sources.push(cellOf(chunk, column + (y << 10)));
    }
  }
}

function lightLamps(chunk: Chunk): void {
  let hasLamps = chunk.bits == 16;
  for (let i: u32 = 0; i < chunk.paletteLength; i++) {
    if (emissionOf(load<u16>(chunk.palette + (i << 1)))) hasLamps = true;
  }
  if (!hasLamps) return;
  if (!chunk.light) chunk.light = allocateU16(CELLS, chunk.uniformLight);
  for (let index: u32 = 0; index < CELLS; index++) {
    const emission = emissionOf(stateAt(index));
    if (!emission) continue;
    store<u16>(chunk.light + (index << 1), chunk.lightAt(index) | emission);
    sources.push(cellOf(chunk, index));
  }
}

function exchange(chunk: Chunk, facing: u32): void {
  const other = litNeighbour(chunk, facing);
  if (!other) {
    if (facing != UP) return;
    for (let column: u32 = 0; column < 1024; column++) {
      offer(cellOf(chunk, column + (31 << 10)), spread(FULL_SKY), DOWN);
    }
    return;
  }
  // The chunk below took the sky to be open, and any neighbour may keep light from an earlier chunk in this place.
  const mayBeStale = facing == DOWN || (other.staleFaces & (1 << (facing ^ 1))) != 0;
  other.staleFaces &= ~(1 << (facing ^ 1));
  const isEven = !chunk.light && !other.light && chunk.uniformLight == other.uniformLight;
  if (isEven && !(facing == DOWN && maySeal(chunk))) return;

  const axis = facing >> 1, mask: u32 = 31 << shiftOf(axis);
  const uShift = shiftOf((axis + 1) % 3), vShift = shiftOf((axis + 2) % 3);
  for (let i: u32 = 0; i < 1024; i++) {
    const index = ((i & 31) << uShift) | ((i >> 5) << vShift) | (facing & 1 ? 0 : mask);
    const ours = chunk.lightAt(index), theirs = other.lightAt(index ^ mask);
    const isOpen = !isSealed(stateAt(index), facing);
    if (ours && isOpen) offer(cellOf(other, index ^ mask), spread(ours), facing);
    if (!theirs) continue;
    if (!isSealed(other.get(index ^ mask), facing ^ 1)) offer(cellOf(chunk, index), spread(theirs), facing ^ 1);
    const isFedFromHere = facing == DOWN && isOpen && ours >= FULL_SKY && theirs == FULL_SKY;
    if (mayBeStale && !isFedFromHere) suspects.push(cellOf(other, index ^ mask));
  }
}

export function lightChunk(chunk: Chunk): void {
  if (chunk.isLit) return;
  chunk.isLit = true;
  touchChunk(chunk);
  unpackCells(chunk, 0, CELLS, unpacked);
  lightSkyColumns(chunk);
  lightLamps(chunk);
  for (let facing: u32 = 0; facing < 6; facing++) exchange(chunk, facing);
  brighten();
  settle();
  for (let i: u32 = 0; i < chunk.emitterCount; i++) relightCell(chunk, load<u32>(chunk.emitters + (i << 2)) >> 16);
}
