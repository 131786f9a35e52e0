import { indexOf } from "../grid/chunk";
import { findChunk, Grid } from "../grid/grid";
import { formOf, LIQUID, Look, lookOf, PICKABLE, traitsOf } from "../grid/states";
import { faceFacing, faceOffset, pierce } from "./form";

/** `common/core/pick.ts` reads this as nine f64: the cell, the facing, the state, the distance and the point. */
const hit = memory.data(9 * 8, 16);

/** How far along the ray it leaves the cell that lies `cells` from its first. Small numbers keep it exact far out. */
function exitDistance(cells: i32, fraction: f64, direction: f64): f64 {
  if (direction == 0) return Infinity;
  return (<f64> cells + (direction > 0 ? 1 : 0) - fraction) / direction;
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
  const largest = max(abs(dx), max(abs(dy), abs(dz)));
  if (!(largest > 0 && largest < Infinity && max(abs(x), max(abs(y), abs(z))) < 2e9)) return 0;
  dx /= largest;
  dy /= largest;
  dz /= largest;
  let facing = abs(dx) == 1 ? i32(dx > 0) : abs(dy) == 1 ? 2 + i32(dy > 0) : 4 + i32(dz > 0);
  const length = sqrt(dx * dx + dy * dy + dz * dz);
  dx /= length;
  dy /= length;
  dz /= length;

  const startX = <i32> floor(x), startY = <i32> floor(y), startZ = <i32> floor(z);
  const fx = x - floor(x), fy = y - floor(y), fz = z - floor(z);
  let cellX = startX, cellY = startY, cellZ = startZ, distance: f64 = 0;
  let exitX = exitDistance(0, fx, dx), exitY = exitDistance(0, fy, dy), exitZ = exitDistance(0, fz, dz);
  while (distance <= reach) {
    const chunk = findChunk(grid, cellX >> 5, cellY >> 5, cellZ >> 5);
    if (!chunk && grid.outside) return 0;
    const state: u32 = chunk ? chunk.get(indexOf(cellX, cellY, cellZ)) : 0;
    if (traitsOf(state) & (hitsLiquids ? PICKABLE | LIQUID : PICKABLE)) {
      const form = formOf(state);
      let offset: f64 = facing & 1 ? 0 : 1;
      if (form && lookOf(state) != Look.Plant && !(traitsOf(state) & LIQUID)) {
        const fromX = fx - (cellX - startX), fromY = fy - (cellY - startY), fromZ = fz - (cellZ - startZ);
        distance = pierce(grid, form, cellX, cellY, cellZ, fromX, fromY, fromZ, dx, dy, dz);
        if (distance <= reach && faceFacing >= 0) facing = faceFacing;
        offset = faceOffset;
      }
      if (distance <= reach) {
        store<f64>(hit, cellX);
        store<f64>(hit, cellY, 8);
        store<f64>(hit, cellZ, 16);
        store<f64>(hit, facing, 24);
        store<f64>(hit, state, 32);
        store<f64>(hit, abs(distance), 40);
        store<f64>(hit, x + dx * distance, 48);
        store<f64>(hit, y + dy * distance, 56);
        store<f64>(hit, z + dz * distance, 64);
        const axis = (facing >> 1) << 3;
        if (distance > 0 && !isNaN(offset)) store<f64>(hit + axis, load<f64>(hit + axis) + offset, 48);
        return hit;
      }
    }
    if (exitX <= exitY && exitX <= exitZ) {
      distance = exitX;
      cellX += dx > 0 ? 1 : -1;
      facing = i32(dx > 0);
      exitX = exitDistance(cellX - startX, fx, dx);
    } else if (exitY <= exitZ) {
      distance = exitY;
      cellY += dy > 0 ? 1 : -1;
      facing = 2 + i32(dy > 0);
      exitY = exitDistance(cellY - startY, fy, dy);
    } else {
      distance = exitZ;
      cellZ += dz > 0 ? 1 : -1;
      facing = 4 + i32(dz > 0);
      exitZ = exitDistance(cellZ - startZ, fz, dz);
    }
  }
  return 0;
}
