import { arrange, arrangedSize, type Arrangement, inverseOf } from "../../../common/voxel/arrangement.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { type Address, forEachRow, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Model } from "../../../common/voxel/model.ts";
import { type BlockBox, boxAround } from "../../../common/voxel/moving_grid.ts";
import { BRICK_SIZE } from "../../../common/voxel/voxels.ts";
import type { BlockRegistry } from "../world/block_registry.ts";
import { chunksOfBoxes, type Plan } from "./plans.ts";

export interface Site extends Arrangement {
  /** The low corner of the arranged box. */
  low: Vec3;
  clears: boolean;
}

function plus(a: Vec3, b: Vec3, more: number = 0): Vec3 {
  return { x: a.x + b.x + more, y: a.y + b.y + more, z: a.z + b.z + more };
}

function brickBoxes({ voxels, size }: Model, site: Site): BlockBox[] {
  const last = (low: number, side: number): number => Math.min(low + BRICK_SIZE, side) - 1;
  return voxels.bricks.filter(({ x, y, z }) => Math.min(x, y, z) >= 0 && x < size.x && y < size.y && z < size.z)
    .map(({ x, y, z }) => {
      const corners = [{ x, y, z }, { x: last(x, size.x), y: last(y, size.y), z: last(z, size.z) }];
      return boxAround(corners.map((corner) => plus(arrange(corner, size, site), site.low)));
    });
}

/** Lays a model over the blocks of a grid. */
export function planStamp(model: Model, site: Site, grid: number, blocks: BlockRegistry): Plan {
  const { voxels } = model,
    { low, clears } = site,
    size = arrangedSize(model.size, site),
    box = { low, high: plus(low, size, -1) };
  const states = blocks.statesFor(voxels.kinds).map((state) => blocks.table.arranged(state, site));
  const source = (x: number, z: number): Vec3 => arrange({ x, y: 0, z }, size, inverseOf(site)), origin = source(0, 0);
  const [alongX, alongZ] = [source(1, 0), source(0, 1)].map(({ x, z }) => [x - origin.x, z - origin.z]);
  const draw = (chunk: Address, cells: Uint16Array, part: BlockBox): void =>
    forEachRow(chunk, part.low, part.high, (worldX, y, worldZ, start, end) => {
      let x = origin.x + alongX[0] * (worldX - low.x) + alongZ[0] * (worldZ - low.z);
      let z = origin.z + alongX[1] * (worldX - low.x) + alongZ[1] * (worldZ - low.z);
      for (let cell = start; cell < end; cell++, x += alongX[0], z += alongX[1]) {
        const state = states[voxels.get(x, y - low.y, z)];
        if (state !== AIR || clears) cells[cell] = state;
      }
    });
  return { kind: "build", chunks: chunksOfBoxes(clears ? [box] : brickBoxes(model, site), grid), box, draw };
}
