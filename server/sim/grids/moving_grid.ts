import type { Carrier, GridPose } from "../../../common/core/carriers.ts";
import { AIR } from "../../../common/voxel/blocks.ts";
import { blockOfCell, type Vec3 } from "../../../common/voxel/coordinates.ts";
import { type BlockBox, boxAround, chunksOfRoom } from "../../../common/voxel/moving_grid.ts";
import { PoseTrack } from "../../../common/voxel/pose_track.ts";
import type { Locals } from "../../modding/api/mod.ts";
import type { Terrain } from "../world/terrain.ts";
import type { Space, World } from "../world/world.ts";

/** What is saved of a moving grid, beside its chunks. */
export interface GridRecord {
  id: number;
  world: number;
  room: BlockBox;
  pose: GridPose;
  driver?: string;
  locals: Locals;
}

export class MovingGrid implements Space {
  readonly id: number;
  readonly record: GridRecord;
  readonly room: BlockBox;
  readonly world: World;
  readonly terrain: Terrain;
  readonly track: PoseTrack;
  /** Around its blocks. */
  box: BlockBox;
  /** Whether its record is ahead of the store: only by its pose, which can wait, or by more. */
  unsaved?: "pose" | "all";
  #measured = -1;

  constructor(record: GridRecord, world: World, terrain: Terrain, tick: number) {
    this.id = record.id;
    this.record = record;
    this.box = this.room = record.room;
    this.world = world;
    this.terrain = terrain;
    this.track = new PoseTrack(tick, record.pose);
    for (const chunk of chunksOfRoom(this.room, this.id)) terrain.load(chunk);
  }

  carrierAt(pose: GridPose = this.record.pose): Carrier {
    return { id: this.id, grid: this.terrain.grid, ...this.box, pose };
  }

  /** Its blocks, each with its state. */
  *blocks(): Generator<Vec3 & { state: number }> {
    for (const chunk of chunksOfRoom(this.room, this.id)) {
      const cells = this.terrain.grid.isEmpty(chunk) ? [] : this.terrain.grid.getCells(chunk);
      for (let cell = 0; cell < cells.length; cell++) {
        if (cells[cell] !== AIR) yield { ...blockOfCell(chunk, cell), state: cells[cell] };
      }
    }
  }

  /** Brings its box up to date, and returns whether it has any blocks. */
  measure(): boolean {
    if (this.#measured === this.terrain.revision) return true;
    const box = boxAround(this.blocks());
    if (box.low.x === Infinity) return false;
    [this.box, this.#measured] = [box, this.terrain.revision];
    return true;
  }
}
