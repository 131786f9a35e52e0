// A ray walks from cell to cell, and leaps where `clearance.ts` knows of air. The walk is mirrored to go up every axis,
// and counts cells from the corner of its first chunk: small numbers keep it exact far out.
import { Chunk, indexOf } from "../grid/chunk";
import { findChunk, Grid } from "../grid/grid";
import { formOf, LIQUID, Look, lookOf, PICKABLE, traitsOf } from "../grid/states";
import { ALL_CLEAR, brickOf, clearancesOf, NONE_CLEAR } from "./clearance";
import { faceFacing, faceOffset, pierce } from "./form";

/** A ray as short as an arm is over before clearances would pay for themselves. */
const LEAPING_REACH: f64 = 16;
/** Stands for the distance across a cell along an axis that the ray hardly follows. Infinity times 0 would be NaN. */
const NEVER: f64 = 1e300;

/** `common/core/pick.ts` reads this as nine f64: the cell, the facing, the state, the distance and the point. */
const hit = memory.data(9 * 8, 16);
/** The ray as six f64: its start, and its direction of length 1. */
const ray = memory.data(6 * 8, 16);

function startOn(axis: u32): f64 {
  return load<f64>(ray + (axis << 3));
}

function directionOn(axis: u32): f64 {
  return load<f64>(ray + (axis << 3), 24);
}

/** The ray's start, measured from the corner of a cell. */
function startFrom(axis: u32, cell: i32): f64 {
  const first = floor(startOn(axis));
  return startOn(axis) - first - (cell - first);
}

/** Writes the hit, if there is one in this cell. The ray has come in through the side `facing`, unless it starts here. */
function strike(grid: Grid, x: i32, y: i32, z: i32, state: u32, facing: u32, isFirst: bool, reach: f64): bool {
  const form = formOf(state), axis = facing >> 1, dx = directionOn(0), dy = directionOn(1), dz = directionOn(2);
  let offset: f64 = ~facing & 1, distance: f64 = 0;
  if (form && lookOf(state) != Look.Plant && !(traitsOf(state) & LIQUID)) {
    distance = pierce(grid, form, x, y, z, startFrom(0, x), startFrom(1, y), startFrom(2, z), dx, dy, dz);
    if (faceFacing >= 0) facing = faceFacing;
    offset = faceOffset;
  } else if (!isFirst) {
    distance = (offset - startFrom(axis, select(x, select(y, z, axis == 1), axis == 0))) / directionOn(axis);
  }
  if (!(distance <= reach)) return false;
  store<f64>(hit, x);
  store<f64>(hit, y, 8);
  store<f64>(hit, z, 16);
  store<f64>(hit, facing, 24);
  store<f64>(hit, state, 32);
  store<f64>(hit, abs(distance), 40);
  store<f64>(hit, startOn(0) + dx * distance, 48);
  store<f64>(hit, startOn(1) + dy * distance, 56);
  store<f64>(hit, startOn(2) + dz * distance, 64);
  const onAxis = hit + ((facing >> 1) << 3);
  if (distance > 0 && !isNaN(offset)) store<f64>(onAxis, load<f64>(onAxis) + offset, 48);
  return true;
}

/** How much of its first cell the ray has ahead of it along an axis. */
function leadOn(axis: u32): f64 {
  const fraction = startOn(axis) - floor(startOn(axis)), direction = directionOn(axis);
  return direction == 0 ? 1 : abs(<f64> i32(direction > 0) - fraction);
}

function strideOn(axis: u32): f64 {
  const stride = 1 / abs(directionOn(axis));
  return stride < NEVER ? stride : NEVER;
}

/** The cell that the ray is in along an axis, after a leap from `from` in a box that ends with `last`. */
function landing(first: i32, lead: f64, travelled: f64, from: i32, last: i32): i32 {
  return max(from, min(last, first + <i32> (1 - lead + travelled)));
}

function walk(grid: Grid, facing: u32, reach: f64, wanted: u32): bool {
  const flipX = -i32(directionOn(0) < 0), flipY = -i32(directionOn(1) < 0), flipZ = -i32(directionOn(2) < 0);
  const octant = (flipX & 1) | (flipY & 2) | (flipZ & 4), mirror = indexOf(flipX, flipY, flipZ);
  const firstX = <i32> floor(startOn(0)) ^ flipX, firstY = <i32> floor(startOn(1)) ^ flipY;
  const firstZ = <i32> floor(startOn(2)) ^ flipZ;
  const leadX = leadOn(0), leadY = leadOn(1), leadZ = leadOn(2);
  const strideX = strideOn(0), strideY = strideOn(1), strideZ = strideOn(2);
  let x = firstX, y = firstY, z = firstZ;
  let chunk: Chunk | null = null;
  while (true) {
    chunk = chunk ? chunk.neighbour(facing ^ 1) : findChunk(grid, (x ^ flipX) >> 5, (y ^ flipY) >> 5, (z ^ flipZ) >> 5);
    if (!chunk && grid.outside) return false;
    const clearances = !chunk ? ALL_CLEAR : reach > LEAPING_REACH ? clearancesOf(chunk, octant) : NONE_CLEAR;
    const endX = x | 31, endY = y | 31, endZ = z | 31;
    do {
      const width = <i32> load<u8>(clearances + brickOf(x, y, z)) << 2;
      if (width) {
        const lastX = min((x | 3) + width - 4, endX), lastY = min((y | 3) + width - 4, endY);
        const lastZ = min((z | 3) + width - 4, endZ);
        const exitX = (leadX + (lastX - firstX)) * strideX, exitY = (leadY + (lastY - firstY)) * strideY;
        const exitZ = (leadZ + (lastZ - firstZ)) * strideZ;
        const distance = least(exitX, least(exitY, exitZ));
        if (distance > reach) return false;
        // One axis alone leaves the box, so that no ray slips between two blocks that share an edge.
        const byX = i32(exitX == distance), byY = i32(exitY == distance) & ~byX, byZ = 1 ^ byX ^ byY;
        x = select(lastX + 1, landing(firstX, leadX, abs(directionOn(0)) * distance, x, lastX), byX);
        y = select(lastY + 1, landing(firstY, leadY, abs(directionOn(1)) * distance, y, lastY), byY);
        z = select(lastZ + 1, landing(firstZ, leadZ, abs(directionOn(2)) * distance, z, lastZ), byZ);
        const axis = byY + 2 * byZ;
        facing = 2 * axis + (~(octant >> axis) & 1);
        continue;
      }
      const state = changetype<Chunk>(chunk).get(indexOf(x, y, z) ^ mirror);
      if (state && traitsOf(state) & wanted) {
        const isFirst = ((x ^ firstX) | (y ^ firstY) | (z ^ firstZ)) == 0;
        if (strike(grid, x ^ flipX, y ^ flipY, z ^ flipZ, state, facing, isFirst, reach)) return true;
      }
      const exitX = (leadX + (x - firstX)) * strideX, exitY = (leadY + (y - firstY)) * strideY;
      const exitZ = (leadZ + (z - firstZ)) * strideZ;
      const distance = least(exitX, least(exitY, exitZ));
      if (distance > reach) return false;
      const byX = i32(exitX == distance),
        byY = i32(exitY == distance) & ~byX,
        byZ = 1 ^ byX ^ byY,
        axis = byY + 2 * byZ;
      x += byX;
      y += byY;
      z += byZ;
      facing = 2 * axis + (~(octant >> axis) & 1);
    } while (((endX - x) | (endY - y) | (endZ - z)) >= 0);
  }
}

/** `min` spends time on NaN and on the sign of 0. */
function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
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
  // Scaling first keeps the length of a tiny or huge direction from underflow and overflow.
  const largest = -least(-abs(dx), least(-abs(dy), -abs(dz)));
  if (!(abs(x) < 2e9 && abs(y) < 2e9 && abs(z) < 2e9 && reach >= 0)) return 0;
  dx /= largest;
  dy /= largest;
  dz /= largest;
  const length = sqrt(dx * dx + dy * dy + dz * dz);
  if (isNaN(length)) return 0;
  const facing = select(i32(dx > 0), select(2 + i32(dy > 0), 4 + i32(dz > 0), abs(dy) == 1), abs(dx) == 1);
  store<f64>(ray, x);
  store<f64>(ray, y, 8);
  store<f64>(ray, z, 16);
  store<f64>(ray, dx / length, 24);
  store<f64>(ray, dy / length, 32);
  store<f64>(ray, dz / length, 40);
  return walk(grid, facing, reach, hitsLiquids ? PICKABLE | LIQUID : PICKABLE) ? hit : 0;
}
