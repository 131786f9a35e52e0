import {
  type PlayerStatus,
  type Sample,
  SAMPLE_COUNT,
  TILE_SIZE,
  type TilePlace,
} from "../../common/net/admin_status.ts";
import { type Address, CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { isInForce } from "../access/register.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { FromHost } from "../host/link.ts";
import type { News } from "../sim/frames.ts";
import { Tail } from "./tail.ts";
import { Timings } from "./timings.ts";

const MOST_CHANGED_TILES = 1024;

/** Keeps the figures that `/metrics` and the admin page show. It only listens. */
export class Monitor {
  readonly startedAt: number = Math.round(performance.timeOrigin);
  readonly ticks: Timings = new Timings();
  readonly commits: Timings = new Timings();
  readonly samples: Tail<Sample> = new Tail(SAMPLE_COUNT);
  readonly changedTiles: Tail<TilePlace> = new Tail(MOST_CHANGED_TILES);
  vitals: NonNullable<News["vitals"]> = { mods: [], loadedChunks: 0, worlds: [] };
  refusals = 0;
  stalls = 0;
  chunksServed = 0;
  readonly #gateway: Gateway;
  readonly #changing = new Map<string, TilePlace>();
  #players: News["players"] = [];
  #sampled = { at: performance.now(), sent: 0, received: 0 };

  constructor(gateway: Gateway) {
    this.#gateway = gateway;
    gateway.on("heard", (message) => this.#hear(message));
    gateway.on("refused", () => this.refusals++);
  }

  get players(): PlayerStatus[] {
    const bySession = new Map(this.#players.map((player) => [player.session, player]));
    return this.#gateway.guests.map(({ session, account: { name, role, mute }, peer }) => {
      const { origin: { address, device }, pingMs, hasDatagrams, traffic } = peer, own = bySession.get(session);
      return {
        name,
        role,
        address,
        device,
        pingMs,
        hasDatagrams,
        isMuted: isInForce(mute, Date.now()),
        sent: traffic.total("sent"),
        received: traffic.total("received"),
        place: own && { ...own.position, world: own.world, yaw: own.yaw },
      };
    });
  }

  /** Call it about once a second. */
  sample(): void {
    const { traffic, guests } = this.#gateway, before = this.#sampled;
    const now = this.#sampled = {
      at: performance.now(),
      sent: traffic.total("sent"),
      received: traffic.total("received"),
    };
    const seconds = (now.at - before.at) / 1000, ticks = this.ticks.takeRecent(), commits = this.commits.takeRecent();
    this.samples.add({
      at: Date.now(),
      ticksPerSecond: ticks.count / seconds,
      tickMs: ticks.meanMs,
      worstTickMs: ticks.worstMs,
      commitMs: commits.meanMs,
      worstCommitMs: commits.worstMs,
      players: guests.length,
      chunks: this.vitals.loadedChunks,
      sent: (now.sent - before.sent) / seconds,
      received: (now.received - before.received) / seconds,
      memory: Deno.memoryUsage().rss,
    });
    for (const tile of this.#changing.values()) this.changedTiles.add(tile);
    this.#changing.clear();
  }

  #hear(message: FromHost): void {
    if (message.type === "stalled") this.stalls++;
    if (message.type === "served") this.#noteChunks(message.served, []);
    if (message.type !== "tick") return;
    const { news: { players, vitals, changes, replaced, served }, tickMs, commitMs } = message;
    this.ticks.add(tickMs);
    this.commits.add(commitMs);
    this.#players = players;
    this.vitals = vitals ?? this.vitals;
    this.#noteChunks(served, [...changes, ...replaced]);
  }

  #noteChunks(served: News["served"], changed: { chunk: Address }[]): void {
    this.chunksServed += served.length;
    for (const { chunk: { grid, x, z } } of [...changed, ...served]) {
      const tile: TilePlace = [grid, Math.floor(x * CHUNK_SIZE / TILE_SIZE), Math.floor(z * CHUNK_SIZE / TILE_SIZE)];
      if (this.#changing.size < MOST_CHANGED_TILES) this.#changing.set(tile.join(), tile);
    }
  }
}
