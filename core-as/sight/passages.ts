// Finds the ways that sight can take through a chunk. A passage is a connected space of cells that do not hide what is
// behind them, which reaches two or more of the chunk's sides. It is six u32, one for each facing, with the rectangle
// around its cells on that side, or 0 if it has none there:
//
//   bit  31..24  23..16  15..8  7..0       side  +x, -x   +y, -y   +z, -z
//        v end   u end   v      u          u, v  y, z     z, x     x, y
import { detailsOf, formOf, Look, lookOf, SHADED } from "../grid/states";
import { paddedIndex } from "../mesh/layout";

/** Any more are joined to the last, which lets more be seen, and never less. */
const MOST_PASSAGES = 8;
const ROWS = 32 * 32;
/** Two masks for each side: the values of u, and of v, that a space has there. */
const SPAN_BYTES = 6 * 8;

/** A u32 for each row along x, at z + 32y: the open cells that no space has yet, and those that the next has reached. */
const open = memory.data(ROWS * 4, 16);
const reached = memory.data(ROWS * 4, 16);
const stack = memory.data(ROWS * 2, 16);
const spans = memory.data((MOST_PASSAGES + 1) * SPAN_BYTES, 16);
const result = memory.data(4 + MOST_PASSAGES * 6 * 4, 16);
let height = 0;

function isOpen(state: u32): bool {
  return lookOf(state) != Look.Opaque || formOf(state) != 0 || (detailsOf(state) & SHADED) != 0;
}

function markOpen(cells: usize): void {
  let last: u32 = 0, bit: u32 = 1;
  for (let row = 0; row < ROWS; row++) {
    const first = cells + (paddedIndex(0, row >> 5, row & 31) << 1);
    let bits: u32 = 0;
    for (let x = 0; x < 32; x++) {
      const state: u32 = load<u16>(first + (x << 1));
      if (state != last) bit = isOpen(last = state) ? 1 : 0;
      bits |= bit << x;
    }
    store<u32>(open + (row << 2), bits);
  }
}

/** The whole runs of `within` that have a seed. */
function runsOf(seeds: u32, within: u32): u32 {
  let up = within, down = within;
  for (let step: u32 = 1; step < 32; step <<= 1) {
    seeds |= (up & (seeds << step)) | (down & (seeds >> step));
    up &= up << step;
    down &= down >> step;
  }
  return seeds;
}

function reach(row: i32, cells: u32): void {
  const fresh = cells & load<u32>(open + (row << 2)), before = load<u32>(reached + (row << 2));
  if (!fresh) return;
  if (!before) store<u16>(stack + (height++ << 1), row);
  store<u32>(reached + (row << 2), before | fresh);
}

function widen(span: usize, facing: i32, u: u32, v: u32): void {
  store<u64>(span + (facing << 3), load<u64>(span + (facing << 3)) | <u64> u | (<u64> v << 32));
}

/** Takes a space out of the open cells, and notes its spans. */
function flood(firstRow: i32, seed: u32, span: usize): void {
  memory.fill(span, 0, SPAN_BYTES);
  reach(firstRow, seed);
  while (height > 0) {
    const row: i32 = load<u16>(stack + (--height << 1)), y = row >> 5, z = row & 31;
    const left = load<u32>(open + (row << 2)), runs = runsOf(load<u32>(reached + (row << 2)), left);
    store<u32>(reached + (row << 2), 0);
    store<u32>(open + (row << 2), left ^ runs);
    if (runs >> 31) widen(span, 0, 1 << y, 1 << z);
    if (runs & 1) widen(span, 1, 1 << y, 1 << z);
    if (y == 31) widen(span, 2, 1 << z, runs);
    else reach(row + 32, runs);
    if (y == 0) widen(span, 3, 1 << z, runs);
    else reach(row - 32, runs);
    if (z == 31) widen(span, 4, runs, 1 << y);
    else reach(row + 1, runs);
    if (z == 0) widen(span, 5, runs, 1 << y);
    else reach(row - 1, runs);
  }
}

function sidesOf(span: usize): i32 {
  let sides = 0;
  for (let facing = 0; facing < 6; facing++) if (load<u32>(span + (facing << 3))) sides++;
  return sides;
}

/** Takes the mesher's padded cells. Returns the address of the number of passages, which they follow. */
export function findPassages(cells: usize): usize {
  markOpen(cells);
  let count = 0;
  for (let row = 0; row < ROWS; row++) {
    for (let left = load<u32>(open + (row << 2)); left; left = load<u32>(open + (row << 2))) {
      const span = spans + count * SPAN_BYTES;
      flood(row, 1 << ctz(left), span);
      if (sidesOf(span) < 2) continue;
      if (count < MOST_PASSAGES) count++;
      else {
        for (let facing = 0; facing < 6; facing++) {
          widen(span - SPAN_BYTES, facing, load<u32>(span + (facing << 3)), load<u32>(span + (facing << 3), 4));
        }
      }
    }
  }
  store<u32>(result, count);
  for (let side = 0; side < count * 6; side++) {
    const u = load<u32>(spans + (side << 3)), v = load<u32>(spans + (side << 3), 4);
    store<u32>(result + (side << 2), u ? ctz(u) | (ctz(v) << 8) | ((32 - clz(u)) << 16) | ((32 - clz(v)) << 24) : 0, 4);
  }
  return result;
}
