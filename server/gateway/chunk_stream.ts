import type { PlacedObject } from "../../common/net/protocol.ts";
import { type Address, chunkOf, distanceSquared, keyOf, type Vec3 } from "../../common/voxel/coordinates.ts";
import { isInView, isKept, MAX_VIEW_RADIUS, MIN_VIEW_RADIUS, viewOffsets } from "../../common/voxel/view.ts";
import type { ChunkCache, ChunkNews, Parcel } from "./chunk_cache.ts";
import { HeldChunks, type WorldView } from "./held_chunks.ts";
import type { ModelStream } from "./model_stream.ts";
import type { Peer } from "./peer.ts";
import { TerrainWindow } from "./terrain_window.ts";

/** Chunks this near to the player, squared, are what they move in, and so never wait. */
const NEAR = 3;
/** To find and send a chunk takes about as long as this many more bytes would. */
const HANDLING_BYTES = 512;

/** Keeps one client supplied with the chunks around it, nearest first, and never so many that other messages wait. */
export class ChunkStream {
  readonly #peer: Peer;
  readonly #models: ModelStream;
  readonly #held = new HeldChunks();
  readonly #window = new TerrainWindow();
  readonly #closedOff = new Map<string, Address>();
  /** Those that the client has in an old form, whose objects may have gone meanwhile. */
  readonly #outdated = new Map<string, Address>();
  /** The same for those within the view, after all have become so at once. */
  #doubted?: HeldChunks;
  #radius = MIN_VIEW_RADIUS;
  #view?: WorldView;
  /** Those of the view. The client holds all before `#next`. */
  #offsets: readonly Vec3[] = [];
  #next = 0;
  #bytesThisTick = 0;

  constructor(peer: Peer, models: ModelStream, radius: number) {
    this.#models = models;
    this.#peer = peer;
    this.setRadius(radius);
  }

  /** Whether the client lacks any, and could take some. */
  get isWaiting(): boolean {
    return (this.#next < this.#offsets.length || this.#outdated.size > 0) && this.hasRoom;
  }

  get hasRoom(): boolean {
    const { size, inFlight } = this.#window, peer = this.#peer;
    return Math.max(inFlight, peer.queuedBytes) < size && this.#bytesThisTick < peer.spareBytes / 2;
  }

  /** For far land too, which shares the window. */
  count(bytes: number): void {
    this.#window.send(bytes, this.#peer.now());
    this.#bytesThisTick += bytes;
  }

  setRadius(radius: number): void {
    this.#radius = Math.max(MIN_VIEW_RADIUS, Math.min(radius, MAX_VIEW_RADIUS));
  }

  acknowledge(bytes: number): void {
    this.#window.acknowledge(bytes, this.#peer.now());
  }

  /** Asks again for the chunks that could not be made, since a mended generator may make them now. */
  retryClosedOff(): void {
    for (const chunk of this.#closedOff.values()) this.#held.delete(chunk);
    if (this.#closedOff.size > 0) this.#next = 0;
    this.#closedOff.clear();
  }

  /** Sends all again, nearest first. The client shows what it has until then. */
  refresh(): void {
    if (!this.#view) return;
    (this.#doubted ??= new HeldChunks()).move(this.#view);
    for (const chunk of this.#held) this.#held.delete(chunk), this.#doubted.add(chunk);
    this.#listDoubted(this.#view);
    this.#next = 0;
  }

  /** Moves the view to the player, and returns it. */
  follow(position: Vec3, grid: number): WorldView {
    const x = chunkOf(position.x), y = chunkOf(position.y), z = chunkOf(position.z), old = this.#view;
    if (old?.grid === grid && old.radius === this.#radius && old.x === x && old.y === y && old.z === z) return old;
    const view = this.#view = { grid, x, y, z, radius: this.#radius };
    this.#peer.queue({ type: "view", ...view });
    this.#held.move(view);
    if (this.#next >= this.#offsets.length) this.#doubted = undefined;
    this.#doubted?.move(view);
    this.#listDoubted(view);
    for (const chunks of [this.#closedOff, this.#outdated]) {
      for (const [key, chunk] of chunks) if (chunk.grid !== grid || !isKept(view, chunk)) chunks.delete(key);
    }
    [this.#offsets, this.#next] = [viewOffsets(view.radius), 0];
    return view;
  }

  /** Passes on what has become of the client's chunks. One that is new throughout and finds no room is missing again. */
  update({ changes, replaced, objects }: ChunkNews): void {
    const held = this.#held;
    for (const { chunk, message } of changes) if (held.has(chunk)) this.#peer.queue(message);
    for (const { chunk, parcel } of replaced) {
      if (!held.has(chunk)) continue;
      if (this.hasRoom || distanceSquared(chunk, this.#view!) <= NEAR) this.#send(parcel);
      else {
        held.delete(chunk);
        this.#outdated.set(keyOf(chunk), chunk);
        this.#next = 0;
      }
    }
    for (const entry of objects) if (held.has(entry.chunk)) this.#sendObjects(entry.chunk, entry.objects);
  }

  /** Sends missing chunks in order, as far as the cache has them, there is room, and the client's share of a tick goes. */
  supply(cache: ChunkCache, shareBytes: number): void {
    for (const chunk of this.isWaiting ? this.missing() : []) {
      const parcel = shareBytes > 0 && this.hasRoom && cache.get(chunk);
      if (!parcel) break;
      const wasOutdated = this.#outdated.size > 0 && this.#outdated.delete(keyOf(chunk)) || this.#doubted?.has(chunk);
      this.#doubted?.delete(chunk);
      this.#held.add(chunk);
      this.#send(parcel);
      if (wasOutdated || parcel.objects.length > 0) this.#sendObjects(chunk, parcel.objects);
      if (parcel.isClosedOff) this.#closedOff.set(keyOf(chunk), chunk);
      shareBytes -= parcel.dataBytes + HANDLING_BYTES;
    }
    this.#bytesThisTick = 0;
  }

  /** In order of distance. An outdated chunk may lie just beyond the view, where the client still keeps it. */
  *missing(): Generator<Address> {
    const view = this.#view!, offsets = this.#offsets;
    for (let i = this.#next; i < offsets.length; i++) {
      const x = view.x + offsets[i].x, y = view.y + offsets[i].y, z = view.z + offsets[i].z;
      if (!this.#held.hasNear(x, y, z)) yield { grid: view.grid, x, y, z };
      if (i === this.#next && this.#held.hasNear(x, y, z)) this.#next++;
    }
    for (const chunk of this.#outdated.values()) if (!isInView(view, chunk)) yield chunk;
  }

  /** Those beyond the view would otherwise never have their turn. */
  #listDoubted(view: WorldView): void {
    for (const chunk of this.#doubted ?? []) if (!isInView(view, chunk)) this.#outdated.set(keyOf(chunk), chunk);
  }

  #sendObjects(chunk: Address, objects: PlacedObject[]): void {
    this.#models.provide(objects);
    this.#peer.queue({ type: "objects", ...chunk, objects });
  }

  #send({ whole, dataBytes, changes }: Parcel): void {
    this.#peer.queue(whole);
    for (const message of changes) this.#peer.queue(message);
    this.count(dataBytes);
  }
}
