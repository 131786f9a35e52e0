import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { forEachRow } from "../../../common/voxel/coordinates.ts";
import type { BlockBox } from "../../../common/voxel/moving_grid.ts";
import { Voxels } from "../../../common/voxel/voxels.ts";
import type { BlockRegistry } from "./block_registry.ts";
import type { Generation, Spawn } from "./generation.ts";
import type { Terrain } from "./terrain.ts";

/** Where blocks are: a world's land, or a moving grid. */
export interface Space {
  readonly id: number;
  readonly world: World;
  readonly terrain: Terrain;
  /** How far a moving grid can be built on. */
  readonly room?: BlockBox;
}

/** What is saved of a world. Its id is that of its terrain. */
export interface WorldRecord {
  id: number;
  name: string;
  seed: number;
  generator: string;
  spawn: Spawn;
}

export class World implements Space {
  readonly id: number;
  readonly record: WorldRecord;
  readonly terrain: Terrain;
  readonly generation?: Generation;
  readonly world: World = this;

  constructor(record: WorldRecord, terrain: Terrain, generation?: Generation) {
    this.generation = generation;
    this.id = record.id;
    this.record = record;
    this.terrain = terrain;
  }

  /** The low corner of the box comes to lie at the origin. */
  copy({ low, high }: BlockBox, blocks: BlockRegistry): Voxels {
    const voxels = new Voxels(), indices = new Uint16Array(UNKNOWN + 1);
    for (const chunk of this.terrain.chunksOf(low, high, "copy")) {
      const cells = this.terrain.cellsOf(chunk);
      forEachRow(chunk, low, high, (x, y, z, start, end) => {
        for (let cell = start; cell < end; cell++) {
          if (cells[cell] === AIR) continue;
          const index = indices[cells[cell]] ||= voxels.indexOf(blocks.idOf(cells[cell]));
          voxels.set(x - low.x + cell - start, y - low.y, z - low.z, index);
        }
      });
    }
    return voxels;
  }
}
