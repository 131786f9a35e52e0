import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import type { Stranger } from "../host/link.ts";
import type { News, PlayerNews, TileAddress } from "../sim/frames.ts";
import { ChunkCache } from "./chunk_cache.ts";
import { Crowd } from "./crowd.ts";
import { encode } from "./encoded.ts";
import { farKeyOf, farNewsOf } from "./far_stream.ts";
import type { Bulletin, Guest } from "./guest.ts";
import { inTurn } from "./in_turn.ts";
import type { Showroom } from "./showroom.ts";
import type { Transfers } from "./transfers.ts";

const MOST_WANTED_CHUNKS = 256, MOST_WANTED_TILES = 64;
/** How many of the chunks that guests lack are looked for in the cache: for all of them, and for one. */
const LOOKS = { all: 2048, least: 4, most: 128 };
/** The guests who wait for terrain share this much of it in a tick, so that hundreds who join do not hold one up. */
const TERRAIN_BYTES_PER_TICK = 2 ** 20;

const NONE: never[] = [];

/** Shares out each tick's news of the world, and gathers the chunks that guests lack. */
export class Courier {
  readonly cache: ChunkCache = new ChunkCache();
  readonly #guests: ReadonlyMap<number, Guest>;
  readonly #showroom: Showroom;
  readonly #transfers: Transfers;
  readonly #crowd = new Crowd();
  #waiting = 0;
  #turn = 0;

  constructor(guests: ReadonlyMap<number, Guest>, showroom: Showroom, transfers: Transfers) {
    this.#guests = guests;
    this.#showroom = showroom;
    this.#transfers = transfers;
  }

  /** Each guest's share of the news is queued by what this returns, which must be called for all of them. */
  spread(tick: number, news: News, strangers: Stranger[] = NONE): (guest: Guest) => void {
    const { time, players, direct, models, downloads, grids, creatures } = news;
    const present = new Map<number, PlayerNews>(), replies = Map.groupBy(direct, ({ session }) => session);
    this.cache.makeRoomFor(this.#guests.size);
    const bulletin: Bulletin = {
      tick,
      opening: encode({ type: "tick", tick, time }),
      crowd: this.#crowd,
      grids,
      far: farNewsOf(news),
      chunks: this.cache.update(news),
      cache: this.cache,
      terrainShare: TERRAIN_BYTES_PER_TICK / Math.max(this.#waiting, 1),
      removedModels: models.removed,
    };
    for (const own of players) if (this.#guests.has(own.session)) present.set(own.session, own);
    this.#showroom.updateModels(models);
    const nameOf = (session: number): string =>
      this.#guests.get(session)?.account.name ?? strangers.find((other) => other.session === session)!.name;
    this.#crowd.update([...present.values(), ...strangers], nameOf, creatures);
    return (guest) => {
      const own = present.get(guest.session);
      if (own) guest.tell(own, bulletin);
      for (const { reply, file } of replies.get(guest.session) ?? NONE) {
        guest.pass(file && "hash" in reply ? { ...reply, hash: this.#showroom.assets.lend(file) } : reply);
      }
      for (const download of downloads) {
        if (download.session === guest.session) this.#transfers.download(guest, download);
      }
    };
  }

  wantedChunks(): Address[] {
    const waiting = this.#guests.values().filter(({ grids, chunks }) => grids.isWaiting || chunks.isWaiting).toArray();
    const looks = Math.max(LOOKS.least, Math.min(Math.floor(LOOKS.all / waiting.length), LOOKS.most));
    // Steps of the golden ratio bring everyone to the front about equally often, however many there are.
    this.#turn = (this.#turn + 0.618034) % 1;
    this.#waiting = waiting.length;
    const lists = waiting.map((guest) => guest.missingChunks().take(looks).filter((chunk) => !this.cache.get(chunk)));
    return inTurn(lists, this.#turn, MOST_WANTED_CHUNKS, keyOf);
  }

  wantedTiles(): TileAddress[] {
    const lists = this.#guests.values().map(({ far }) => far.wanted).filter((list) => list.length > 0);
    return inTurn(lists.map((list) => list.values()).toArray(), this.#turn, MOST_WANTED_TILES, farKeyOf);
  }
}
