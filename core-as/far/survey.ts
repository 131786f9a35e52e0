// Makes the columns of far land from real blocks, and coarser levels from finer ones.
import { indexOf } from "../grid/chunk";
import { findChunk, getCell, Grid } from "../grid/grid";
import { blockOf, LIQUID, Look, lookOf, SOLID, traitsOf, UNKNOWN } from "../grid/states";
import { BOTTOMLESS, heightIn, Plane, put, stateIn } from "./layout";

/** The block that a state counts as from afar, or 0 for air, plants and what is small. */
function bulkOf(state: u32): u32 {
  return state != UNKNOWN && traitsOf(state) & (SOLID | LIQUID) && lookOf(state) < Look.Plant ? blockOf(state) : 0;
}

function bulkAt(grid: Grid, x: i32, y: i32, z: i32): u32 {
  return bulkOf(getCell(grid, x, y, z));
}

/** The first y with bulk, from `y` by `step` and short of `end`. It is `end` if there is none. */
function findBulk(grid: Grid, x: i32, y: i32, z: i32, step: i32, end: i32): i32 {
  for (; (end - y) * step > 0; y += step) {
    const chunk = findChunk(grid, x >> 5, y >> 5, z >> 5);
    if (chunk && bulkOf(chunk.get(indexOf(x, y, z)))) return y;
    if (!chunk || chunk.bits == 0) y = step > 0 ? y | 31 : y & ~31;
  }
  return end;
}

/**
 * Fills `out` from the blocks from `low` up to `high` of the chunk column at (x, z). `natural` is the tile of level 1 that
 * the generator has sketched there: what stands on that ground is ground too, and what lies above a gap is cover.
 */
export function surveyColumns(
  grid: Grid,
  chunkX: i32,
  chunkZ: i32,
  low: i32,
  high: i32,
  natural: usize,
  out: usize,
): void {
  for (let column = 0; column < 1024; column++) {
    const x = (chunkX << 5) + (column & 31), z = (chunkZ << 5) + (column >> 5);
    const sketched = ((x >> 1) & 31) + (((z >> 1) & 31) << 5);
    const level = max(heightIn(natural, Plane.Ground, sketched), low + 1);
    let ground = low, top = stateIn(natural, Plane.Top, sketched), side = stateIn(natural, Plane.Side, sketched);
    if (top) {
      ground = findBulk(grid, x, level - 1, z, -1, low - 1) + 1;
      while (ground < high && bulkAt(grid, x, ground, z)) ground++;
    }
    if (ground > low) {
      top = bulkAt(grid, x, ground - 1, z);
      side = bulkAt(grid, x, ground > level + 2 ? (ground + level) >> 1 : ground - 1, z);
    }
    let bottom = findBulk(grid, x, ground, z, 1, high);
    const roof = findBulk(grid, x, high - 1, z, -1, bottom);
    // Of several gaps, the widest stays open. So a tree under a bridge joins the ground, and not the bridge.
    for (let y = bottom; top && y < roof; y++) {
      if (bulkAt(grid, x, y, z)) continue;
      const start = y;
      y = findBulk(grid, x, y, z, 1, roof);
      if (y - start <= bottom - ground) continue;
      ground = start;
      bottom = y;
      top = side = bulkAt(grid, x, ground - 1, z);
    }
    put(out, Plane.Ground, column, top ? ground : 0);
    put(out, Plane.Top, column, top);
    put(out, Plane.Side, column, side);
    put(out, Plane.CoverBottom, column, bottom < high ? bottom : 0);
    put(out, Plane.CoverTop, column, bottom < high ? roof + 1 : 0);
    put(out, Plane.Cover, column, bottom < high ? bulkAt(grid, x, roof, z) : 0);
  }
}

/** By its highest point, then by its ground, so that a wall goes before the roof on it. The column is in the low bits. */
function rankOf(tile: usize, column: u32): i64 {
  const ground = stateIn(tile, Plane.Top, column) ? heightIn(tile, Plane.Ground, column) : BOTTOMLESS;
  const peak = stateIn(tile, Plane.Cover, column) ? heightIn(tile, Plane.CoverTop, column) : ground;
  return (<i64> peak << 32) + (<i64> ground << 10) + column;
}

/**
 * Makes `size` by `size` columns of twice as many, in place. Of each four it takes the second highest, so a wall stays
 * however thin it is, and a lone pole does not grow into a tower.
 */
export function coarsenColumns(tile: usize, size: u32): void {
  for (let z: u32 = 0; z < size; z++) {
    for (let x: u32 = 0; x < size; x++) {
      const first = 2 * x + 64 * z;
      const a = rankOf(tile, first),
        b = rankOf(tile, first + 1),
        c = rankOf(tile, first + 32),
        d = rankOf(tile, first + 33);
      const chosen = <u32> max(min(max(a, b), max(c, d)), max(min(a, b), min(c, d))) & 1023;
      for (let plane = 0; plane < Plane.End; plane++) put(tile, plane, x + 32 * z, stateIn(tile, plane, chosen));
    }
  }
}
