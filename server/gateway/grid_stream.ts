import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import { chunksOfRoom, isNear } from "../../common/voxel/moving_grid.ts";
import type { News, PlayerNews } from "../sim/frames.ts";
import type { Parcel } from "./chunk_cache.ts";
import { isSame } from "./crowd.ts";
import type { Bulletin } from "./guest.ts";
import type { Peer } from "./peer.ts";

/** A grid is kept a little beyond where it is first sent. */
const SLACK = 32;

interface Known {
  told: News["grids"][number];
  /** By key. */
  missing: Map<string, Address>;
  isSeen: boolean;
}

function chunksOf(room: Known["told"]["room"], grid: number): Known["missing"] {
  return new Map(chunksOfRoom(room, grid).map((chunk) => [keyOf(chunk), chunk]));
}

/** Tells one client of the moving grids that come near it, with their chunks, and of where they go. */
export class GridStream {
  readonly #peer: Peer;
  readonly #known = new Map<number, Known>();

  constructor(peer: Peer) {
    this.#peer = peer;
  }

  get isWaiting(): boolean {
    return this.#known.size > 0 && this.#known.values().some(({ missing }) => missing.size > 0);
  }

  *missing(): Generator<Address> {
    for (const { missing } of this.#known.values()) yield* missing.values();
  }

  /** Sends their chunks again. */
  refresh(): void {
    for (const [id, known] of this.#known) known.missing = chunksOf(known.told.room, id);
  }

  update({ world, position }: PlayerNews, distance: number, { grids, chunks, cache }: Bulletin): void {
    for (const grid of grids) {
      const { id, room, box, pose } = grid, known = this.#known.get(id), told = known?.told;
      if (grid.world !== world || !isNear({ ...box, pose }, position, distance + (known ? SLACK : 0))) continue;
      if (!isSame(told?.box.low, box.low) || !isSame(told?.box.high, box.high)) {
        this.#peer.queue({ type: "grid", id, room, box, pose });
      }
      if (told && !isSame(told.pose, pose)) this.#peer.queue({ type: "gridMoved", id, pose });
      const missing = known?.missing ?? chunksOf(room, id);
      this.#known.set(id, { told: grid, missing, isSeen: true });
    }
    if (this.#known.size === 0) return;
    for (const { chunk, message } of chunks.changes) {
      if (this.#known.get(chunk.grid)?.missing.has(keyOf(chunk)) === false) this.#peer.queue(message);
    }
    // A grid that has just been lifted comes whole with the same tick, so that nobody falls through it.
    for (const { chunk, parcel } of chunks.replaced) this.#send(chunk, parcel);
    for (const chunk of this.missing()) {
      const parcel = cache.get(chunk);
      if (!parcel) break;
      this.#send(chunk, parcel);
    }
  }

  /** Tells of those that the last `update` did not find near. */
  sweep(): void {
    if (this.#known.size === 0) return;
    for (const [id, known] of this.#known) {
      if (!known.isSeen) this.#peer.queue({ type: "gridGone", id });
      if (!known.isSeen) this.#known.delete(id);
      known.isSeen = false;
    }
  }

  #send(chunk: Address, { whole, changes }: Parcel): void {
    const known = this.#known.get(chunk.grid);
    known?.missing.delete(keyOf(chunk));
    for (const message of known ? [whole, ...changes] : []) this.#peer.queue(message);
  }
}
