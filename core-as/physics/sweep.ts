// Swept box collision. Positions and distances are multiples of 1/4096, which an f64 holds exactly anywhere in the
// world. So touching needs no tolerance, and the same inputs give the same path at the origin and at the limit.
import { getCell, Grid } from "../grid/grid";
import { SOLID, traitsOf } from "../grid/states";

const WORLD_LIMIT: f64 = 1_000_000_000;

export function snap(value: f64): f64 {
  return nearest(value * 4096) / 4096;
}

/** An upright box, placed by the middle of its base. `common/core/body.ts` reads every field as an f64. */
@unmanaged
export class Box {
  x: f64;
  y: f64;
  z: f64;
  halfWidth: f64;
  height: f64;

  low(axis: u32): f64 {
    return axis == 1 ? this.y : (axis == 0 ? this.x : this.z) - this.halfWidth;
  }

  high(axis: u32): f64 {
    return axis == 1 ? this.y + this.height : (axis == 0 ? this.x : this.z) + this.halfWidth;
  }
}

function isLayerBlocked(grid: Grid, box: Box, axis: u32, layer: i32): bool {
  if (abs(layer) > <i32> WORLD_LIMIT) return true;
  const u = (axis + 1) % 3, v = (axis + 2) % 3;
  for (let a = <i32> floor(box.low(u)); a < <i32> ceil(box.high(u)); a++) {
    for (let b = <i32> floor(box.low(v)); b < <i32> ceil(box.high(v)); b++) {
      const state = axis == 0
        ? getCell(grid, layer, a, b)
        : axis == 1
        ? getCell(grid, b, layer, a)
        : getCell(grid, a, b, layer);
      if (traitsOf(state) & SOLID) return true;
    }
  }
  return false;
}

/**
 * How much of `distance` the box can travel along an axis. Every layer on the way is tested, and unloaded chunks are
 * solid. Cells that the box is already in do not hold it, so a buried player can walk out.
 */
export function clearance(grid: Grid, box: Box, axis: u32, distance: f64): f64 {
  if (distance > 0) {
    const edge = box.high(axis);
    for (let layer = ceil(edge); layer < edge + distance; layer++) {
      if (isLayerBlocked(grid, box, axis, <i32> layer)) return layer - edge;
    }
  } else {
    const edge = box.low(axis);
    for (let layer = floor(edge); layer > edge + distance; layer--) {
      if (isLayerBlocked(grid, box, axis, <i32> layer - 1)) return layer - edge;
    }
  }
  return distance;
}
