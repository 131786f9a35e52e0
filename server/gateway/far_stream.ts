import { MAX_FAR_REACH, type Plan, PLAN_SLACK, tilesOf } from "../../common/far/plan.ts";
import { tileKey } from "../../common/far/tile.ts";
import type { View } from "../../common/voxel/view.ts";
import type { News, TileAddress } from "../sim/frames.ts";
import type { ChunkStream } from "./chunk_stream.ts";
import type { Peer } from "./peer.ts";

const MOST_WANTED = 16;
/** However fast a client changes its mind. */
const PLANNING_TICKS = 4;
/** A tile where people keep building is sent again no more often than this. */
const REFRESH_TICKS = 60;

/** A tick's news of far land, by `farKeyOf`. */
export interface FarNews {
  served: Map<string, Uint8Array>;
  outdated: string[];
}

export function farKeyOf(tile: TileAddress): string {
  return `${tile.grid}:${tileKey(tile)}`;
}

export function farNewsOf({ tiles, outdatedTiles }: News): FarNews {
  return {
    served: new Map(tiles.map(({ tile, data }) => [farKeyOf(tile), data])),
    outdated: outdatedTiles.map(farKeyOf),
  };
}

/** Keeps one client's far land up to date, in the room that its chunks leave. */
export class FarStream {
  readonly #peer: Peer;
  readonly #chunks: ChunkStream;
  /** All of the plan, and those to send, nearest first. */
  #planned = new Map<string, TileAddress>();
  #missing = new Map<string, TileAddress>();
  readonly #outdated = new Set<string>();
  #plan: Plan & { grid: number } = { grid: 0, x: 0, z: 0, radius: 0, reach: 0 };
  #reach = 0;

  constructor(peer: Peer, chunks: ChunkStream) {
    this.#peer = peer;
    this.#chunks = chunks;
  }

  get wanted(): TileAddress[] {
    return this.#missing.size > 0 && this.#chunks.hasRoom ? this.#missing.values().take(MOST_WANTED).toArray() : [];
  }

  setReach(reach: number): void {
    this.#reach = Math.min(reach, MAX_FAR_REACH);
  }

  /** For when the generator may have changed. */
  refresh(): void {
    this.#missing = new Map(this.#planned);
  }

  update(tick: number, view: View & { grid: number }, { served, outdated }: FarNews): void {
    if (this.#reach === 0 && this.#plan.reach === 0) return;
    if (view.grid !== this.#plan.grid || tick % PLANNING_TICKS === 0) this.#follow(view);
    for (const key of outdated) if (this.#planned.has(key)) this.#outdated.add(key);
    for (const [key, data] of served) {
      const tile = this.#missing.get(key);
      if (!tile || !this.#chunks.hasRoom) continue;
      this.#missing.delete(key);
      this.#outdated.delete(key);
      this.#peer.queue({ type: "tile", ...tile, data });
      this.#chunks.count(data.length);
    }
    if (tick % REFRESH_TICKS !== 0) return;
    for (const key of this.#outdated) if (this.#planned.has(key)) this.#missing.set(key, this.#planned.get(key)!);
    this.#outdated.clear();
  }

  #follow({ grid, x, z, radius }: View & { grid: number }): void {
    const old = this.#plan, before = this.#planned, reach = this.#reach;
    if (
      old.grid === grid && old.radius === radius && old.reach === reach &&
      Math.hypot(x - old.x, z - old.z) <= PLAN_SLACK
    ) return;
    this.#peer.queue({ type: "farPlan", ...this.#plan = { grid, x, z, radius, reach } });
    this.#planned = new Map(tilesOf(this.#plan).map((tile) => [farKeyOf({ grid, ...tile }), { grid, ...tile }]));
    this.#missing = new Map([...this.#planned].filter(([key]) => !before.has(key) || this.#missing.has(key)));
  }
}
