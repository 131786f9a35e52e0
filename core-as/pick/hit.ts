// The exact place where a ray meets the block in a cell that it has come to.
import { Grid } from "../grid/grid";
import { formOf, LIQUID, Look, lookOf, traitsOf } from "../grid/states";
import { faceFacing, faceOffset, pierce } from "./form";

/** `common/core/pick.ts` reads this as nine f64: the cell, the facing, the state, the distance and the point. */
export const hit = memory.data(9 * 8, 16);
/** The ray as six f64: its start, and its direction of length 1. */
const ray = memory.data(6 * 8, 16);

export function aim(axis: u32, start: f64, direction: f64): void {
  store<f64>(ray + (axis << 3), start);
  store<f64>(ray + (axis << 3), direction, 24);
}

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
export function strike(grid: Grid, x: i32, y: i32, z: i32, state: u32, facing: u32, isFirst: bool, reach: f64): bool {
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
