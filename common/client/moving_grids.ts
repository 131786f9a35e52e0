import { Emitter } from "../app/emitter.ts";
import type { Carrier, GridPose } from "../core/carriers.ts";
import type { Core } from "../core/core.ts";
import type { Fields, ServerMessage } from "../net/protocol.ts";
import { TERRAIN } from "../voxel/coordinates.ts";
import { type BlockBox, chunksOfRoom } from "../voxel/moving_grid.ts";
import { PoseTrack } from "../voxel/pose_track.ts";
import { Replica } from "./replica.ts";

const MOST_REMEMBERED = 32;

/** The client's copy of a moving grid. Within its replica, its chunks go by the number of the terrain. */
export interface GridCopy {
  readonly id: number;
  readonly replica: Replica;
  readonly track: PoseTrack;
  readonly room: BlockBox;
  /** Around its blocks. */
  box: BlockBox;
}

/** The moving grids that the server says are near. */
export class MovingGrids extends Emitter<{ removed: GridCopy }> {
  readonly #core: Core;
  readonly #copies = new Map<number, GridCopy>();
  /** Riders are drawn a little in the past, when a grid that has just gone still carried them. */
  readonly #gone = new Map<number, PoseTrack>();
  readonly #complete = new WeakSet<GridCopy>();

  constructor(core: Core) {
    super();
    this.#core = core;
  }

  /** Those that have all of their chunks. */
  get all(): GridCopy[] {
    return this.#copies.size === 0 ? [] : [...this.#copies.values()].filter((copy) => this.#isComplete(copy));
  }

  get(id: number): GridCopy | undefined {
    return this.#copies.get(id);
  }

  /** Whether a body in this frame can be moved. */
  isReady(carrier: number): boolean {
    return carrier === 0 || this.all.some(({ id }) => id === carrier);
  }

  carriersAt(tick: number): Carrier[] {
    if (this.#copies.size === 0) return [];
    return this.all.map(({ id, replica: { grid }, box, track }) => ({ id, grid, ...box, pose: track.at(tick) }));
  }

  poseOf(id: number, tick: number): GridPose | undefined {
    return (this.#copies.get(id)?.track ?? this.#gone.get(id))?.at(tick);
  }

  describe({ id, room, box, pose }: Fields<ServerMessage, "grid">, tick: number): void {
    const known = this.#copies.get(id);
    if (known) return void (known.box = box);
    this.#copies.set(id, { id, room, box, replica: new Replica(this.#core, true), track: new PoseTrack(tick, pose) });
  }

  remove(id: number): void {
    const copy = this.#copies.get(id);
    if (!copy) return;
    this.#copies.delete(id);
    this.#gone.delete(id);
    this.#gone.set(id, copy.track);
    if (this.#gone.size > MOST_REMEMBERED) this.#gone.delete(this.#gone.keys().next().value!);
    this.emit("removed", copy);
    copy.replica[Symbol.dispose]();
  }

  clear(): void {
    for (const id of this.#copies.keys()) this.remove(id);
  }

  #isComplete(copy: GridCopy): boolean {
    if (this.#complete.has(copy)) return true;
    return chunksOfRoom(copy.room, TERRAIN).every((chunk) => copy.replica.grid.hasChunk(chunk)) &&
      !!this.#complete.add(copy);
  }
}
