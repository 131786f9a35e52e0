// Keeps one rule true for every cell of the lit chunks: its light is the brightest of what it gives off and what enters
// from its six neighbours, through the sides that neither cell seals. Where no lit chunk lies above, the sky is open.
//
// Light falls along every path, so the rule has one solution, whatever the order of loads and edits.
import { allocateU16, CELLS, Chunk, indexOf } from "../grid/chunk";
import { findChunk, Grid, touchCell } from "../grid/grid";
import { absorptionOf, emissionOf, isSealed, sealsOf } from "../grid/states";
import { Queue } from "../memory/queue";
import { atLeast, brightest, entering, FULL_SKY, gather, spread } from "./channels";
import { emitterAt } from "./emitters";

export const UP: u32 = 2;
export const DOWN: u32 = 3;

/** Cells that may brighten their neighbours. */
export const sources = changetype<Queue>(memory.data(offsetof<Queue>()));
/** Cells that may be brighter than the rule allows. */
export const suspects = changetype<Queue>(memory.data(offsetof<Queue>()));
/** Cells that may be darker than the rule allows. */
const dimmed = changetype<Queue>(memory.data(offsetof<Queue>()));

/** A cell as one number: its chunk's address above its index. No cell is 0. */
export function cellOf(chunk: Chunk, index: u32): u64 {
  return (<u64> changetype<usize>(chunk) << 32) | index;
}

function chunkOf(cell: u64): Chunk {
  return changetype<Chunk>(<usize> (cell >> 32));
}

function levelsOf(cell: u64): u32 {
  return spread(chunkOf(cell).lightAt(<u32> cell));
}

function stateOf(cell: u64): u32 {
  return chunkOf(cell).get(<u32> cell);
}

/** Where an axis lies in a cell's index. */
export function shiftOf(axis: u32): u32 {
  return axis == 0 ? 0 : axis == 1 ? 10 : 5;
}

/** The cell next to this one, or 0 if its chunk is not lit. */
function beside(cell: u64, facing: u32): u64 {
  const shift = shiftOf(facing >> 1), mask: u32 = 31 << shift, index = <u32> cell;
  if (facing & 1) {
    if (index & mask) return cell - <u64> (1 << shift);
  } else if (~index & mask) return cell + <u64> (1 << shift);
  const other = chunkOf(cell).neighbour(facing);
  return other && other.isLit ? cellOf(other, index ^ mask) : 0;
}

function setLevels(cell: u64, levels: u32): void {
  const chunk = chunkOf(cell);
  if (!chunk.light) chunk.light = allocateU16(CELLS, chunk.uniformLight);
  store<u16>(chunk.light + (<u32> cell << 1), gather(levels));
  touchCell(chunk, <u32> cell);
}

function allowedLevels(cell: u64): u32 {
  const state = stateOf(cell), absorption = absorptionOf(state);
  let levels = brightest(spread(emissionOf(state)), spread(emitterAt(chunkOf(cell), <u32> cell)));
  if (absorption == 15) return levels;
  for (let facing: u32 = 0; facing < 6; facing++) {
    const other = beside(cell, facing);
    if (isSealed(state, facing) || (other && isSealed(stateOf(other), facing ^ 1))) continue;
    const outside = other ? levelsOf(other) : facing == UP ? spread(FULL_SKY) : 0;
    levels = brightest(levels, entering(outside, absorption, facing == UP));
  }
  return levels;
}

/** Puts out each channel that has lost its source, and follows the light that it fed. */
function darken(): void {
  while (!suspects.isEmpty) {
    const cell = suspects.shift(), levels = levelsOf(cell);
    const kept = levels & atLeast(allowedLevels(cell), levels);
    if (kept == levels) continue;
    setLevels(cell, kept);
    dimmed.push(cell);
    for (let facing: u32 = 0; facing < 6; facing++) {
      const other = beside(cell, facing);
      if (!other) continue;
      const theirs = levelsOf(other);
      if (theirs & atLeast(entering(levels ^ kept, 0, facing == DOWN), theirs)) suspects.push(other);
    }
  }
}

export function brighten(): void {
  while (!sources.isEmpty) {
    const cell = sources.shift(), levels = levelsOf(cell), state = stateOf(cell);
    for (let facing: u32 = 0; facing < 6; facing++) {
      const other = beside(cell, facing);
      if (other && !isSealed(state, facing)) offer(other, levels, facing);
    }
  }
}

/** Lets light into a cell, which has left a neighbour in the direction of `facing`. */
export function offer(cell: u64, levels: u32, facing: u32): void {
  const downward = facing == DOWN;
  const before = levelsOf(cell);
  if (brightest(before, entering(levels, 0, downward)) == before) return;
  const state = stateOf(cell), after = brightest(before, entering(levels, absorptionOf(state), downward));
  if (after == before || isSealed(state, facing ^ 1)) return;
  setLevels(cell, after);
  sources.push(cell);
}

/** Works off all three queues. */
export function settle(): void {
  darken();
  while (!dimmed.isEmpty) {
    const cell = dimmed.shift(), before = levelsOf(cell), after = brightest(before, allowedLevels(cell));
    if (after == before) continue;
    setLevels(cell, after);
    sources.push(cell);
  }
  brighten();
  sources.release();
  suspects.release();
  dimmed.release();
}

export function relightCell(chunk: Chunk, index: u32): void {
  const cell = cellOf(chunk, index);
  suspects.push(cell);
  dimmed.push(cell);
  // A seal that comes or goes may leave the cell's own light as it is, and change that of the next.
  sources.push(cell);
  for (let seals = sealsOf(stateOf(cell)); seals; seals &= seals - 1) {
    const other = beside(cell, ctz(seals));
    if (other) suspects.push(other);
  }
  settle();
}

/** A cell outside the lit chunks is under the open sky. */
export function getLight(grid: Grid, x: i32, y: i32, z: i32): u32 {
  const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
  return chunk && chunk.isLit ? chunk.lightAt(indexOf(x, y, z)) : FULL_SKY;
}
