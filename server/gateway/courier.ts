import { CREATURE_OFFSET, EMPTY_HAND } from "../../common/net/protocol.ts";
import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import type { News, TileAddress } from "../sim/frames.ts";
import type { ChunkData } from "./chunk_stream.ts";
import { Crowd, type Entity, entityOf } from "./crowd.ts";
import { farKeyOf, farNewsOf } from "./far_stream.ts";
import type { Bulletin, Guest } from "./guest.ts";
import type { Showroom } from "./showroom.ts";
import type { Transfers } from "./transfers.ts";

const MOST_WANTED_CHUNKS = 256, MOST_WANTED_TILES = 64;

function byKey<Entry extends News["replaced"][number]>(chunks: Entry[]): ChunkData<Entry> {
  return new Map(chunks.map((entry) => [keyOf(entry.chunk), entry]));
}

/** Shares out each tick's news of the world, and gathers the chunks that guests lack. */
export class Courier {
  readonly #guests: ReadonlyMap<number, Guest>;
  readonly #showroom: Showroom;
  readonly #transfers: Transfers;
  #creatures = new Map<number, Entity>();
  #turn = 0;

  constructor(guests: ReadonlyMap<number, Guest>, showroom: Showroom, transfers: Transfers) {
    this.#guests = guests;
    this.#showroom = showroom;
    this.#transfers = transfers;
  }

  spread(tick: number, news: News): void {
    const { time, players, changes, replaced, served, objects, direct, models, downloads, grids, creatures } = news;
    this.#showroom.updateModels(models);
    const present = players.flatMap((own) => {
      const guest = this.#guests.get(own.session);
      return guest ? [{ guest, own }] : [];
    });
    this.#creatures = new Map(creatures.map(({ id, body: { carrier, x, y, z, stance }, yaw, pitch, ...rest }) => {
      const pose = { id: id + CREATURE_OFFSET, carrier, x, y, z, yaw, pitch, stance };
      return [id, entityOf({ ...rest, pose, held: EMPTY_HAND }, this.#creatures.get(id))];
    }));
    const bulletin: Bulletin = {
      tick,
      time,
      crowd: new Crowd([...present.map(({ guest, own }) => guest.appear(own)), ...this.#creatures.values()]),
      grids,
      far: farNewsOf(news),
      changes: changes.map((change) => ({ ...change, key: keyOf(change.chunk) })),
      replaced: byKey(replaced),
      served: byKey(served),
      objects: objects.map((entry) => ({ ...entry, key: keyOf(entry.chunk) })),
      removedModels: models.removed,
    };
    for (const { guest, own } of present) guest.tell(own, bulletin);
    for (const { session, reply, file } of direct) {
      this.#guests.get(session)?.pass(
        file && "hash" in reply ? { ...reply, hash: this.#showroom.assets.lend(file) } : reply,
      );
    }
    for (const download of downloads) {
      const guest = this.#guests.get(download.session);
      if (guest) this.#transfers.download(guest, download);
    }
  }

  wantedChunks(): Address[] {
    const lists = [...this.#guests.values()].map((guest) => [...guest.grids.wanted, ...guest.chunks.wanted]);
    return inTurn(lists, this.#turn++, MOST_WANTED_CHUNKS, keyOf);
  }

  wantedTiles(): TileAddress[] {
    return inTurn([...this.#guests.values()].map(({ far }) => far.wanted), this.#turn, MOST_WANTED_TILES, farKeyOf);
  }
}

/** Everyone's first, then everyone's second, and so on. Who comes first takes turns. */
function inTurn<Item>(all: Item[][], turn: number, most: number, keyFor: (item: Item) => string): Item[] {
  const lists = all.filter((list) => list.length > 0), wanted = new Map<string, Item>();
  lists.push(...lists.splice(0, turn % lists.length));
  for (let rank = 0; lists.some((list) => rank < list.length); rank++) {
    for (const list of lists) {
      if (wanted.size >= most) return [...wanted.values()];
      if (rank < list.length) wanted.set(keyFor(list[rank]), list[rank]);
    }
  }
  return [...wanted.values()];
}
