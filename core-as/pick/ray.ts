// A ray walks from cell to cell, and leaps where `clearance.ts` knows of air.
//
// The walk is mirrored to go up every axis, and counts cells from the corner of its first chunk, which keeps it exact far
// out. Distances along it are integers, in 2^-40 of a block. The ray leaves cell n of an axis at `base + n * stride`, and
// the lowest two bits of that name the axis. So no two crossings tie, no ray slips between blocks that share an edge,
// and a leap ends in the very cell that steps would have come to.
import { Chunk, indexOf } from "../grid/chunk";
import { findChunk, Grid } from "../grid/grid";
import { LIQUID, PICKABLE, traitsOf } from "../grid/states";
import { ALL_CLEAR, brickOf, clearancesOf, NONE_CLEAR } from "./clearance";
import { aim, hit, strike } from "./hit";

/** A ray as short as an arm is over before clearances would pay for themselves. */
const LEAPING_REACH: f64 = 16;
const LONGEST_REACH: f64 = 65536;
/** The stride along an axis that the ray hardly follows. A chunk of them fits an i64. */
const LONGEST_STRIDE: f64 = 2 * LONGEST_REACH;
const BLOCK: f64 = <f64> (<i64> 1 << 40);
/** Guessing the nearest crossing takes fewer bits. */
const CELL: f64 = <f64> (<i32> 1 << 24);
const SMALLEST_SQUARE: f64 = 1e-200, LARGEST_SQUARE: f64 = 1e200;

/** For each axis four i64: its base and stride, and the rate and offset that give a distance's nearest crossing. */
const axes = memory.data(3 * 32, 16);

/** Returns the first cell, mirrored. `length` is that of the whole direction. */
function prepare(axis: u32, start: f64, direction: f64, length: f64): i32 {
  const cell = floor(start), flip = -i32(direction < 0), first = <i32> cell ^ flip, at = axes + (axis << 5);
  let lead = abs(<f64> (1 + flip) - (start - cell)), stride = length / abs(direction), rate = abs(direction) / length;
  if (stride > LONGEST_STRIDE) {
    // It makes one crossing at most, at the same distance as before.
    lead = direction == 0 ? 1 : lead == 0 ? 0 : min(lead * stride / LONGEST_STRIDE, 1);
    stride = LONGEST_STRIDE;
    rate = 1 / LONGEST_STRIDE;
  }
  const wholeStride = <i64> (stride * BLOCK) & ~3, exit = min(<i64> (lead * BLOCK * stride) & ~3, wholeStride - 4);
  store<i64>(at, (exit | axis) - wholeStride * (first & 31));
  store<i64>(at, wholeStride, 8);
  store<i64>(at, <i64> (rate * CELL), 16);
  store<i64>(at, <i64> ((<f64> (first & 31) + 0.5 - lead) * BLOCK), 24);
  aim(axis, start, direction / length);
  return first;
}

function exitOf(axis: u32, cell: i32): i64 {
  return load<i64>(axes + (axis << 5)) + load<i64>(axes + (axis << 5), 8) * cell;
}

/** The cell along an axis, once the ray has made every crossing up to this distance. */
function cellAt(axis: u32, distance: i64): i32 {
  const nearest =
    <i32> (((distance >> 24) * load<i64>(axes + (axis << 5), 16) + load<i64>(axes + (axis << 5), 24)) >> 40);
  return nearest + i32(inline.always(exitOf(axis, nearest)) <= distance);
}

/** The side through which a ray enters a cell, when it crosses an axis. */
function entryOf(crossing: i64, octant: u32): u32 {
  const axis = <u32> crossing & 3;
  return 2 * axis + (~(octant >> axis) & 1);
}

/** `distance` is 0, with the axis that a block around the start is taken to be hit on. */
function walk(
  grid: Grid,
  firstX: i32,
  firstY: i32,
  firstZ: i32,
  octant: u32,
  distance: i64,
  reach: f64,
  wanted: u32,
): bool {
  const flipX = -(octant & 1),
    flipY = -((octant >> 1) & 1),
    flipZ = -(octant >> 2),
    mirror = indexOf(flipX, flipY, flipZ);
  // A little beyond the reach, since `strike` has the last word.
  const limit = (<i64> <i32> (reach * 256) + 1) << 32, leaps = reach > LEAPING_REACH;
  let x = firstX & 31, y = firstY & 31, z = firstZ & 31;
  let chunk: Chunk | null = null;
  const cornerX = firstX - x, cornerY = firstY - y, cornerZ = firstZ - z;
  while (true) {
    if (chunk) chunk = chunk.neighbour(entryOf(distance, octant) ^ 1);
    else {chunk = findChunk(
        grid,
        ((cornerX + x) ^ flipX) >> 5,
        ((cornerY + y) ^ flipY) >> 5,
        ((cornerZ + z) ^ flipZ) >> 5,
      );}
    if (!chunk && grid.outside) return false;
    const clearances = !chunk ? ALL_CLEAR : leaps ? inline.always(clearancesOf(chunk, octant)) : NONE_CLEAR;
    const endX = x | 31, endY = y | 31, endZ = z | 31;
    do {
      const beyond = <i32> load<i8>(clearances + brickOf(x, y, z));
      if (beyond >= 0) {
        const exitX = inline.always(exitOf(0, min((x | 3) + beyond, endX)));
        const exitY = inline.always(exitOf(1, min((y | 3) + beyond, endY)));
        distance = min(min(exitX, exitY), inline.always(exitOf(2, min((z | 3) + beyond, endZ))));
        x = inline.always(cellAt(0, distance));
        y = inline.always(cellAt(1, distance));
        z = inline.always(cellAt(2, distance));
      } else {
        const state = changetype<Chunk>(chunk).get(indexOf(x, y, z) ^ mirror);
        if (state && traitsOf(state) & wanted) {
          const facing = entryOf(distance, octant);
          const blockX = (cornerX + x) ^ flipX, blockY = (cornerY + y) ^ flipY, blockZ = (cornerZ + z) ^ flipZ;
          const isFirst = ((cornerX + x - firstX) | (cornerY + y - firstY) | (cornerZ + z - firstZ)) == 0;
          if (strike(grid, blockX, blockY, blockZ, state, facing, isFirst, reach)) {
            return true;
          }
        }
        const exitX = inline.always(exitOf(0, x)), exitY = inline.always(exitOf(1, y));
        const exitZ = inline.always(exitOf(2, z));
        distance = min(min(exitX, exitY), exitZ);
        x += i32(exitX == distance);
        y += i32(exitY == distance);
        z += i32(exitZ == distance);
      }
      if (distance > limit) return false;
    } while (((endX - x) | (endY - y) | (endZ - z)) >= 0);
  }
}

/**
 * Follows a ray to the first pickable solid. Returns 0 if it reaches none within `reach`, meets a chunk that is not
 * loaded, or is not a finite ray. A ray that starts inside a block hits it at distance 0, on the side that it looks from.
 */
export function castRay(
  grid: Grid,
  x: f64,
  y: f64,
  z: f64,
  dx: f64,
  dy: f64,
  dz: f64,
  reach: f64,
  hitsLiquids: bool,
): usize {
  if (!(abs(x) < 2e9 && abs(y) < 2e9 && abs(z) < 2e9 && reach >= 0)) return 0;
  let square = dx * dx + dy * dy + dz * dz;
  if (!(square > SMALLEST_SQUARE && square < LARGEST_SQUARE)) {
    // Scaling keeps the length of a tiny or huge direction from underflow and overflow.
    const largest = max(abs(dx), max(abs(dy), abs(dz)));
    if (!(largest > 0 && largest < Infinity)) return 0;
    dx /= largest;
    dy /= largest;
    dz /= largest;
    square = dx * dx + dy * dy + dz * dz;
  }
  const length = sqrt(square);
  const steepest = select(0, 1 + i32(abs(dy) < abs(dz)), i32(abs(dx) >= abs(dy)) & i32(abs(dx) >= abs(dz)));
  const firstX = inline.always(prepare(0, x, dx, length)), firstY = inline.always(prepare(1, y, dy, length));
  const firstZ = inline.always(prepare(2, z, dz, length)), octant = u32(dx < 0) | u32(dy < 0) << 1 | u32(dz < 0) << 2;
  const wanted = hitsLiquids ? PICKABLE | LIQUID : PICKABLE;
  return walk(grid, firstX, firstY, firstZ, octant, steepest, reach < LONGEST_REACH ? reach : LONGEST_REACH, wanted)
    ? hit
    : 0;
}
