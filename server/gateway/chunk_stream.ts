import type { PlacedObject } from "../../common/net/protocol.ts";
import { UNKNOWN } from "../../common/voxel/blocks.ts";
import { encodeChunk, uniformChunk } from "../../common/voxel/chunk_codec.ts";
import { type Address, chunkAt, distanceSquared, keyOf, type Vec3 } from "../../common/voxel/coordinates.ts";
import { isKept, MAX_VIEW_RADIUS, MIN_VIEW_RADIUS, type View, viewOffsets } from "../../common/voxel/view.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";
import { TerrainWindow } from "./terrain_window.ts";

/** Chunks this near to the player, squared, are what they move in, and so never wait. */
const NEAR = 3;
const MOST_WANTED = 128;

/** Chunks by key. */
export type ChunkData<More = unknown> = Map<string, { chunk: Address; data: Uint8Array } & More>;

const CLOSED_OFF = encodeChunk(uniformChunk(UNKNOWN)).join();

/** Keeps one client supplied with the chunks around it, nearest first, and never so many that other messages wait. */
export class ChunkStream {
  readonly #peer: Peer;
  readonly #models: ModelStream;
  readonly #closedOff = new Set<string>();
  readonly #held = new Map<string, Address>();
  /** In order of distance. */
  readonly #missing = new Map<string, Address>();
  #radius = MIN_VIEW_RADIUS;
  #view?: View & { grid: number };
  readonly #window = new TerrainWindow();
  /** Those that the client has in an old form, whose objects may have gone meanwhile. */
  readonly #outdated = new Map<string, Address>();
  #bytesThisTick = 0;

  constructor(peer: Peer, models: ModelStream, radius: number) {
    this.#models = models;
    this.#peer = peer;
    this.setRadius(radius);
  }

  /** The chunks to ask the host for. */
  get wanted(): Address[] {
    return this.#hasRoom ? this.#missing.values().take(MOST_WANTED).toArray() : [];
  }

  get #hasRoom(): boolean {
    const { size, inFlight } = this.#window, peer = this.#peer;
    return Math.max(inFlight, peer.queuedBytes) < size && this.#bytesThisTick < peer.spareBytes / 2;
  }

  /** For far land, which shares the window. */
  get hasRoom(): boolean {
    return this.#hasRoom;
  }

  count(bytes: number): void {
    this.#window.send(bytes, this.#peer.now());
    this.#bytesThisTick += bytes;
  }

  setRadius(radius: number): void {
    this.#radius = Math.max(MIN_VIEW_RADIUS, Math.min(radius, MAX_VIEW_RADIUS));
  }

  has(key: string): boolean {
    return this.#held.has(key);
  }

  acknowledge(bytes: number): void {
    this.#window.acknowledge(bytes, this.#peer.now());
  }

  /** Asks again for the chunks that could not be made, since a mended generator may make them now. */
  retryClosedOff(): void {
    for (const key of this.#closedOff) this.#held.delete(key);
    if (this.#closedOff.size > 0) this.#view = undefined;
    this.#closedOff.clear();
  }

  sendObjects(chunk: Address, objects: PlacedObject[]): void {
    this.#models.provide(objects);
    this.#peer.queue({ type: "objects", ...chunk, objects });
  }

  /** Moves the view to the player, and returns it. */
  follow(position: Vec3, grid: number): View & { grid: number } {
    const { x, y, z } = chunkAt(position), view = { grid, x, y, z, radius: this.#radius }, old = this.#view;
    if (old?.grid === grid && old.radius === view.radius && distanceSquared(old, view) === 0) return old;
    this.#peer.queue({ type: "view", ...view });
    for (const [key, chunk] of this.#held) {
      if (chunk.grid !== grid || !isKept(view, chunk)) [this.#held, this.#closedOff].forEach((set) => set.delete(key));
    }
    this.#findMissing(view);
    return this.#view = view;
  }

  /** Sends the chunks that have changed wholesale. Those that find no room count as missing again. */
  replace(replaced: ChunkData): void {
    const view = this.#view!, before = this.#outdated.size;
    for (const [key, { chunk, data }] of replaced) {
      if (!this.#held.has(key)) continue;
      if (this.#hasRoom || distanceSquared(chunk, view) <= NEAR) this.#send(chunk, data);
      else this.#held.delete(key), this.#outdated.set(key, chunk);
    }
    if (this.#outdated.size > before) this.#findMissing(view);
  }

  /** Sends missing chunks in order, as far as this tick has them and there is room. */
  supply(served: ChunkData<{ objects: PlacedObject[] }>): void {
    for (const [key, chunk] of this.#missing) {
      const { data, objects = [] } = served.get(key) ?? {};
      if (!data || !this.#hasRoom) break;
      this.#missing.delete(key);
      this.#held.set(key, chunk);
      this.#send(chunk, data);
      if (this.#outdated.delete(key) || objects.length > 0) this.sendObjects(chunk, objects);
      if (data.length < 8 && data.join() === CLOSED_OFF) this.#closedOff.add(key);
    }
    this.#bytesThisTick = 0;
  }

  /** An outdated chunk may lie just beyond the view, where the client still keeps it. */
  #findMissing(view: View & { grid: number }): void {
    this.#missing.clear();
    for (const offset of viewOffsets(view.radius)) {
      const chunk = { grid: view.grid, x: view.x + offset.x, y: view.y + offset.y, z: view.z + offset.z },
        key = keyOf(chunk);
      if (!this.#held.has(key)) this.#missing.set(key, chunk);
    }
    for (const [key, chunk] of this.#outdated) {
      if (chunk.grid === view.grid && isKept(view, chunk)) this.#missing.set(key, chunk);
      else this.#outdated.delete(key);
    }
  }

  #send(chunk: Address, data: Uint8Array): void {
    this.#peer.queue({ type: "chunk", ...chunk, data });
    this.count(data.length);
  }
}
