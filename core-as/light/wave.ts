// A breadth-first search through a window of 32³ cells, with a bit for each cell, so that a step moves 128 at once.
// It is the whole of the rule where light loses one level in each cell: in air, leaves and water.
//
// Each mask has a u32 for each row along x, and a rim of empty rows. Four of the masks are the bits of each cell's
// nearness: 15 less its steps from the seeds.
import { CENTRE } from "./surroundings";

const ROW_STRIDE: i32 = 4;
const LAYER_STRIDE: i32 = 36 * ROW_STRIDE;
const MASK_BYTES: i32 = 34 * LAYER_STRIDE;
const masks = memory.data(7 * MASK_BYTES + 32, 16);
const UNREACHED: i32 = 0, FRONTS: i32 = MASK_BYTES, NEARNESS: i32 = 3 * MASK_BYTES;

/** For each layer, a bit for each row that the wave has been in. */
const visited = memory.data(32 * 4, 16);
/** Bit y + 1 for each layer that the last step changed. */
let moving: u64 = 0;

/** `y` may be 32, for seeds that lie above the window. */
export function rowAt(y: i32, z: i32): usize {
  return masks + 16 + (y + 1) * LAYER_STRIDE + z * ROW_STRIDE;
}

export function clearWave(): void {
  memory.fill(masks, 0, 7 * MASK_BYTES + 32);
  memory.fill(visited, 0, 32 * 4);
  moving = 0;
}

export function visitedRows(y: i32): u32 {
  return load<u32>(visited + (y << 2));
}

export function setPassable(row: usize, cells: u32): void {
  store<u32>(row, cells, UNREACHED);
}

/** Four rows at once, of which up to three may lie in the rim. */
export function addPassableRows(row: usize, cells: v128): void {
  include(row + UNREACHED, cells);
}

export function seedsIn(row: usize): u32 {
  return load<u32>(row, FRONTS);
}

export function setSeeds(row: usize, cells: u32): void {
  store<u32>(row, cells, FRONTS);
}

function nonZeroRows(cells: v128): u32 {
  return i32x4.bitmask(i32x4.eq(cells, i32x4.splat(0))) ^ 15;
}

/** Starts the wave at the seeds of a layer, whether or not they are passable. Returns whether it has any. */
export function startLayer(y: i32): bool {
  let rows: u32 = 0;
  for (let z = 0; z < 32; z += 4) {
    const row = rowAt(y, z), seeds = v128.load(row, FRONTS);
    v128.store(row, v128.andnot(v128.load(row, UNREACHED), seeds), UNREACHED);
    v128.store(row, seeds, NEARNESS);
    v128.store(row, seeds, NEARNESS + MASK_BYTES);
    v128.store(row, seeds, NEARNESS + 2 * MASK_BYTES);
    v128.store(row, seeds, NEARNESS + 3 * MASK_BYTES);
    rows |= nonZeroRows(seeds) << z;
  }
  if (y < 32) store<u32>(visited + (y << 2), rows);
  moving |= u64(rows != 0) << <u64> (y + 1);
  return rows != 0;
}

function include(at: usize, cells: v128): void {
  v128.store(at, v128.or(v128.load(at), cells));
}

/** Returns a bit for each row that gains cells. */
function stepLayer(y: i32, firstZ: i32, lastZ: i32, from: i32, to: i32, nearness: u32): u32 {
  let rows: u32 = 0;
  for (let z = firstZ, row = rowAt(y, z); z <= lastZ; z += 4, row += 4 * ROW_STRIDE) {
    const below = row + from - LAYER_STRIDE, level = v128.load(below, LAYER_STRIDE);
    const along = v128.or(i32x4.shl(level, 1), i32x4.shr_u(level, 1));
    const beside = v128.or(v128.load(below, LAYER_STRIDE - ROW_STRIDE), v128.load(below, LAYER_STRIDE + ROW_STRIDE));
    const stacked = v128.or(v128.load(below), v128.load(below, 2 * LAYER_STRIDE)), unreached = v128.load(row);
    const cells = v128.and(v128.or(along, v128.or(beside, stacked)), unreached);
    v128.store(row + to, cells);
    v128.store(row, v128.xor(unreached, cells));
    if (nearness & 1) include(row + NEARNESS, cells);
    if (nearness & 2) include(row + NEARNESS + MASK_BYTES, cells);
    if (nearness & 4) include(row + NEARNESS + 2 * MASK_BYTES, cells);
    if (nearness & 8) include(row + NEARNESS + 3 * MASK_BYTES, cells);
    rows |= nonZeroRows(cells) << z;
  }
  return rows;
}

/** Takes up to 14 steps. A wave that `isCentred` has one seed, at `CENTRE`, and looks only as far as it can have got. */
export function runWave(steps: i32, isCentred: bool): void {
  for (let step = 1; step <= steps && moving; step++) {
    // Two fronts take turns. What is left in them of older steps has no unreached neighbours, and does no harm.
    const from = FRONTS + (~step & 1) * MASK_BYTES, to = FRONTS + (step & 1) * MASK_BYTES;
    let layers = <u32> (moving | (moving >> 1) | (moving >> 2));
    for (moving = 0; layers; layers &= layers - 1) {
      const y = <i32> ctz(layers), spread = step - abs(y - CENTRE);
      const firstZ = isCentred ? (CENTRE - spread) & ~3 : 0, lastZ = isCentred ? CENTRE + spread : 31;
      const rows = stepLayer(y, firstZ, lastZ, from, to, 15 - step);
      store<u32>(visited + (y << 2), visitedRows(y) | rows);
      moving |= u64(rows != 0) << <u64> (y + 1);
    }
  }
}

/** The four bits of nearness of a row's cells, a lane for each. */
export function nearnessIn(row: usize): v128 {
  const two = v128.load32_lane(row, v128.load32_zero(row, NEARNESS), 1, NEARNESS + MASK_BYTES);
  return v128.load32_lane(row, v128.load32_lane(row, two, 2, NEARNESS + 2 * MASK_BYTES), 3, NEARNESS + 3 * MASK_BYTES);
}

export function reachedIn(nearness: v128): u32 {
  const halves = v128.or(nearness, i32x4.shuffle(nearness, nearness, 2, 3, 2, 3));
  return i32x4.extract_lane(v128.or(halves, i64x2.shr_u(halves, 32)), 0);
}

const LANE_BITS = memory.data<u8>([1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128], 16);
const LOW_WEIGHTS = memory.data<u8>([1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2], 16);
const HIGH_WEIGHTS = memory.data<u8>([4, 8, 4, 8, 4, 8, 4, 8, 4, 8, 4, 8, 4, 8, 4, 8], 16);

function missing(pairs: v128, weights: usize): v128 {
  return v128.and(i8x16.eq(v128.and(pairs, v128.load(LANE_BITS)), i8x16.splat(0)), v128.load(weights));
}

/** The steps to the eight cells in the lowest bits of `nearness`, in both bytes of their lanes. Unreached is 15. */
export function stepsTo(nearness: v128): v128 {
  const bytes = i8x16.shuffle(nearness, nearness, 0, 4, 0, 4, 8, 12, 8, 12, 0, 4, 0, 4, 8, 12, 8, 12);
  const halves = v128.or(
    missing(i32x4.shuffle(bytes, bytes, 0, 0, 0, 0), LOW_WEIGHTS),
    missing(i32x4.shuffle(bytes, bytes, 1, 1, 1, 1), HIGH_WEIGHTS),
  );
  return v128.or(halves, v128.or(i16x8.shl(halves, 8), i16x8.shr_u(halves, 8)));
}
