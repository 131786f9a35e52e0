// What particles and birds need to know of the land.
import type { Grid } from "../../common/core/grid.ts";
import type { BlockTable } from "../../common/voxel/block_table.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import { blockAt, CHUNK_SIZE, chunkOf, type Vec3 } from "../../common/voxel/coordinates.ts";
import { boundsOf } from "../../common/voxel/surface.ts";
import { DEEPEST_FALL } from "../materials/sprite_geometries.ts";

/** As `Burst.floors` has them. */
export function floorsAround(grid: Grid, blocks: BlockTable, point: Vec3): number[] {
  const middle = blockAt(point);
  return Array.from({ length: 9 }, (_, i) => {
    const x = middle.x + i % 3 - 1, z = middle.z + Math.floor(i / 3) - 1;
    const isSolid = (y: number): boolean => blocks.isSolid(grid.get(x, y, z));
    if (isSolid(middle.y) && isSolid(middle.y + 1)) return Infinity;
    for (let y = middle.y; y > middle.y - DEEPEST_FALL; y--) {
      if (!isSolid(y)) continue;
      const form = blocks.byState(grid.get(x, y, z))?.form;
      return y + (form ? boundsOf(form, 0).high.y : 1);
    }
    return -Infinity;
  });
}

/** A `Skyline`, from the chunks that are loaded between two heights, which count in chunks. */
export function skylineAt(grid: Grid, x: number, z: number, lowest: number, highest: number): number | undefined {
  const chunk = { x: chunkOf(x), y: highest, z: chunkOf(z) };
  while (chunk.y >= lowest && !grid.hasChunk(chunk)) chunk.y--;
  // Where the land reaches the top of what is loaded, there is no telling how high it goes.
  if (chunk.y < lowest || grid.get(x, (chunk.y + 1) * CHUNK_SIZE - 1, z) !== AIR) return undefined;
  for (; grid.hasChunk(chunk); chunk.y--) {
    if (grid.isEmpty(chunk)) continue;
    for (let y = (chunk.y + 1) * CHUNK_SIZE - 1; y >= chunk.y * CHUNK_SIZE; y--) {
      if (grid.get(x, y, z) !== AIR) return y + 1;
    }
  }
  return -Infinity;
}
