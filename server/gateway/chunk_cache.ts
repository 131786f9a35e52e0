import type { PlacedObject } from "../../common/net/protocol.ts";
import { UNKNOWN } from "../../common/voxel/blocks.ts";
import { encodeChunk, uniformChunk } from "../../common/voxel/chunk_codec.ts";
import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import type { News } from "../sim/frames.ts";
import { encode, type Encoded } from "./encoded.ts";

/** Its room: a share for each player, on top of the least. */
const ROOM_BYTES = { least: 8 * 2 ** 20, each: 160 * 1024, most: 192 * 2 ** 20 };
/** About what the objects around a message take. */
const OVERHEAD_BYTES = 512;
/** A chunk with a longer tail of changes is asked for afresh. */
const MOST_CHANGES = 16;

const CLOSED_OFF = encodeChunk(uniformChunk(UNKNOWN)).join();

/** A chunk as it is now, ready to be sent. */
export interface Parcel {
  chunk: Address;
  whole: Encoded;
  /** Of the chunk's data, as the client will acknowledge it. */
  dataBytes: number;
  /** Those since `whole`. */
  changes: Encoded[];
  objects: PlacedObject[];
  isClosedOff: boolean;
}

/** What a tick has done to chunks, encoded once for all who hold them. */
export interface ChunkNews {
  changes: { chunk: Address; message: Encoded }[];
  replaced: { chunk: Address; parcel: Parcel }[];
  objects: News["objects"];
}

function parcelOf(chunk: Address, data: Uint8Array, objects: PlacedObject[]): Parcel {
  const whole = encode({ type: "chunk", grid: chunk.grid, x: chunk.x, y: chunk.y, z: chunk.z, data });
  return {
    chunk,
    whole,
    dataBytes: data.length,
    changes: [],
    objects,
    isClosedOff: data.length < 8 && data.join() === CLOSED_OFF,
  };
}

type Key = number | string;

/** Within 65,536 blocks of the first world's middle, it is a small integer, which is several times as quick to look up. */
function quickKeyOf(chunk: Address): Key {
  const x = chunk.x + 2048, y = chunk.y + 32, z = chunk.z + 2048;
  return (chunk.grid | x >> 12 | y >> 6 | z >> 12) === 0 ? x << 18 | z << 6 | y : keyOf(chunk);
}

/** The chunks that the host has served lately, kept true by its news, so that the next player's cost it nothing. */
export class ChunkCache {
  #mostBytes = ROOM_BYTES.least;
  /** When the young have half of the room, they become the old. One that is used is young again. */
  #young = new Map<Key, Parcel>();
  #old = new Map<Key, Parcel>();
  #youngBytes = 0;

  makeRoomFor(players: number): void {
    this.#mostBytes = Math.min(ROOM_BYTES.least + players * ROOM_BYTES.each, ROOM_BYTES.most);
  }

  get(chunk: Address): Parcel | undefined {
    const key = quickKeyOf(chunk), young = this.#young.get(key), old = young ? undefined : this.#old.get(key);
    if (old) this.#put(key, old);
    return young ?? old;
  }

  add(served: News["served"]): void {
    for (const { chunk, data, objects } of served) this.#put(quickKeyOf(chunk), parcelOf(chunk, data, objects));
  }

  /** Every tick's news must come here, in order. */
  update(news: Pick<News, "changes" | "replaced" | "objects" | "served">): ChunkNews {
    for (const { chunk } of news.changes) {
      const key = quickKeyOf(chunk);
      if ((this.#peek(key)?.changes.length ?? 0) >= MOST_CHANGES) this.#drop(key);
    }
    const changes = news.changes.map(({ chunk, runs }) => {
      const message = encode({ type: "changes", ...chunk, runs }), parcel = this.get(chunk);
      parcel?.changes.push(message);
      if (parcel) this.#count(message);
      return { chunk, message };
    });
    const replaced = news.replaced.map(({ chunk, data }) => {
      const key = quickKeyOf(chunk), before = this.#peek(key), parcel = parcelOf(chunk, data, before?.objects ?? []);
      if (before) this.#put(key, parcel);
      return { chunk, parcel };
    });
    for (const { chunk, objects } of news.objects) Object.assign(this.#peek(quickKeyOf(chunk)) ?? {}, { objects });
    this.add(news.served);
    return { changes, replaced, objects: news.objects };
  }

  forget(goes: (chunk: Address) => boolean): void {
    for (const [key, { chunk }] of [...this.#young, ...this.#old]) if (goes(chunk)) this.#drop(key);
  }

  clear(): void {
    [this.#young, this.#old, this.#youngBytes] = [new Map(), new Map(), 0];
  }

  #peek(key: Key): Parcel | undefined {
    return this.#young.get(key) ?? this.#old.get(key);
  }

  #drop(key: Key): void {
    this.#young.delete(key);
    this.#old.delete(key);
  }

  #put(key: Key, parcel: Parcel): void {
    this.#old.delete(key);
    this.#young.set(key, parcel);
    this.#youngBytes += OVERHEAD_BYTES * parcel.objects.length;
    for (const message of parcel.changes) this.#count(message);
    this.#count(parcel.whole);
  }

  #count({ bytes }: Encoded): void {
    this.#youngBytes += bytes.length + OVERHEAD_BYTES;
    if (this.#youngBytes > this.#mostBytes / 2) {
      [this.#old, this.#young, this.#youngBytes] = [this.#young, new Map(), 0];
    }
  }
}
