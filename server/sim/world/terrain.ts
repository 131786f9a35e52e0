import type { Core } from "../../../common/core/core.ts";
import { Grid } from "../../../common/core/grid.ts";
import type { PlacedObject } from "../../../common/net/protocol.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import type { ChangeList } from "../../../common/voxel/changes.ts";
import { uniformChunk } from "../../../common/voxel/chunk_codec.ts";
import {
  type Address,
  blockOfCell,
  cellIndex,
  chunkOf,
  chunksBetween,
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import type { HostAccess, ServeFrame, StoredChunk, StoredObjects, TickFrame } from "../frames.ts";
import type { Outbox } from "../outbox.ts";
import type { Cause } from "../situation.ts";
import { BlockData } from "./block_data.ts";
import { Checkpoints } from "./checkpoints.ts";
import { type Difference, differenceOf, type Draw } from "./difference.ts";
import { Slot, Slots, writable } from "./slots.ts";
import { UnpackedChunks } from "./unpacked.ts";

const MAX_BOX_BLOCKS = 8_388_608;
const MAX_BOX_CHUNKS = 1024;

/** Puts a new chunk into the grid. */
export type Generate = (chunk: Address, grid: Grid) => void;

export interface TerrainParts {
  core: Core;
  host: HostAccess;
  outbox: Outbox;
}

/** The chunks of one grid that the sim has in memory: loading, generating, changing and unloading them. */
export class Terrain implements Disposable {
  readonly id: number;
  readonly grid: Grid;
  /** Rises with each change. */
  revision = 0;
  readonly #isWhole: boolean;
  readonly #data: BlockData;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;
  readonly #generate: Generate;
  readonly #slots = new Slots();
  readonly #edited = new Set<Slot>();
  readonly #checkpoints: Checkpoints;
  readonly #unpacked: UnpackedChunks;
  #recent?: Slot;
  #tick = 0;

  /** One that `isWhole` has air all around, and keeps its chunks. */
  constructor(
    id: number,
    { core, host, outbox }: TerrainParts,
    generate: Generate,
    isWhole: boolean = false,
  ) {
    this.id = id;
    this.#isWhole = isWhole;
    this.grid = new Grid(core, isWhole);
    this.#unpacked = new UnpackedChunks(this.grid);
    this.#checkpoints = new Checkpoints(this.grid, outbox);
    this.#data = new BlockData(host, outbox);
    this.#host = host;
    this.#outbox = outbox;
    this.#generate = generate;
  }

  get loadedChunks(): number {
    return this.#slots.size;
  }

  /** Until this changes, a chunk stays for hundreds of ticks after its last use. */
  get purges(): number {
    return this.#slots.purges;
  }

  /** Whether it can be changed without a read. */
  isReady({ x, y, z }: Vec3): boolean {
    const slot = this.#slots.find(x, y, z);
    return slot !== undefined && this.#data.has(slot.chunk);
  }

  /** Makes it ready, with what the host has read already. */
  preload({ chunk, stored, blockData }: ServeFrame["ahead"][number]): void {
    const slot = this.#slots.find(chunk.x, chunk.y, chunk.z) ?? this.#load(chunk, stored);
    this.#data.adopt(slot.chunk, blockData);
  }

  /** Keeps a chunk in the grid for a while. */
  load({ x, y, z }: Vec3): void {
    this.#slotOf(x, y, z);
  }

  get({ x, y, z }: Vec3): number {
    return this.stateAt(x, y, z);
  }

  /** `get`, for hot loops. */
  stateAt(x: number, y: number, z: number): number {
    const slot = this.#recent;
    if (slot?.plain !== undefined && slot.isAt(x >> 5, y >> 5, z >> 5)) return slot.plain[cellIndex(x, y, z)];
    return this.#read(x, y, z);
  }

  /** The cells of a block's chunk if they are at hand, as they are while it is read often. They are only to be read. */
  plainCellsAt(x: number, y: number, z: number): Uint16Array | undefined {
    return this.#slotOf(x >> 5, y >> 5, z >> 5).plain;
  }

  /** A copy. Throws if the chunk is closed off. */
  cellsOf(chunk: Vec3): Uint16Array {
    return this.grid.getCells(writable(this.#slot(chunk)).chunk);
  }

  /** Whether it has in this tick. */
  hasChanged({ x, y, z }: Vec3): boolean {
    return !!this.#slots.find(x, y, z)?.edits.length;
  }

  /** Whether a chunk may have a state for which the table is not 0. */
  mayHold(chunk: Vec3, table: Uint16Array): boolean {
    return this.grid.statesIn(this.#slot(chunk).chunk).some((state) => table[state] !== 0);
  }

  set(x: number, y: number, z: number, state: number, cause: Cause): void {
    const slot = writable(this.#slotOf(x >> 5, y >> 5, z >> 5)), before = this.#unpacked.read(slot, x, y, z);
    if (before === state) return;
    const cell = cellIndex(x, y, z);
    this.grid.set(x, y, z, state);
    if (slot.plain) slot.plain[cell] = state;
    this.#changesOf(slot, cause).add(cell, before, state);
    slot.changedCells++;
    this.#data.clear(slot.chunk, cell);
  }

  /** A mod's JSON text for a block. */
  getData(block: Vec3, mod: string): string | undefined {
    return this.#data.get(this.#slotAt(block).chunk, cellIndex(block.x, block.y, block.z), mod);
  }

  /** Each is a mod and its text. */
  allDataOf(block: Vec3): [string, string][] {
    return this.#data.all(this.#slotAt(block).chunk, cellIndex(block.x, block.y, block.z));
  }

  setData(block: Vec3, mod: string, value: string | undefined): void {
    const slot = writable(this.#slotAt(block));
    this.#data.set(slot.chunk, cellIndex(block.x, block.y, block.z), mod, value);
    // The block that the data is about must not be generated anew.
    if (!slot.isStored) this.#edited.add(slot);
  }

  /** Loads the chunks of a box. Throws if there are too many, or if one is closed off. */
  chunksOf(low: Vec3, high: Vec3, deed: string): Address[] {
    const measure = (of: (value: number) => number): number =>
      (of(high.x) - of(low.x) + 1) * (of(high.y) - of(low.y) + 1) * (of(high.z) - of(low.z) + 1);
    const blocks = measure(Number), chunks = measure(chunkOf);
    if (blocks > MAX_BOX_BLOCKS || chunks > MAX_BOX_CHUNKS) {
      throw new RangeError(
        `that is ${blocks} blocks in ${chunks} chunks, but one ${deed} takes at most ${MAX_BOX_BLOCKS} in ${MAX_BOX_CHUNKS}`,
      );
    }
    return [...chunksBetween(low, high)].map((chunk) => writable(this.#slot(chunk)).chunk);
  }

  /** Changes nothing yet. */
  draft(chunk: Address, draw: Draw): Difference {
    const { revision } = this, after = this.cellsOf(chunk);
    draw(after);
    return this.grid.withCells(chunk, (before) => differenceOf(chunk, before, after, revision));
  }

  apply(draft: Difference, cause: Cause): void {
    const slot = writable(this.#slot(draft.chunk));
    // A handler may have changed the chunk since it was drafted.
    const { after, changes, count } = slot.revision <= draft.revision ? draft : this.#redraft(draft);
    if (count === 0) return;
    this.#changesOf(slot, cause).append(changes);
    for (const index of this.#data.cellsIn(slot.chunk)) {
      if (this.get(blockOfCell(slot.chunk, index)) !== after[index]) this.#data.clear(slot.chunk, index);
    }
    this.grid.setCells(slot.chunk, after);
    slot.plain?.set(after);
    slot.changedCells += count;
  }

  /** Sends all of its chunks whole with this tick. */
  announce(): void {
    for (const slot of this.#slots) {
      slot.changedCells = Infinity;
      this.#edited.add(slot);
    }
  }

  /** Puts the tick's changes in the outbox, serves wanted chunks until the deadline, and lets idle ones go. */
  finishTick(
    { wanted, isLast, now }: TickFrame,
    deadline: number,
    objectsIn: (chunk: Address, stored: StoredObjects) => PlacedObject[],
  ): void {
    for (const slot of this.#edited) this.#checkpoints.publish(slot, now);
    this.#edited.clear();
    this.serve(wanted, deadline, objectsIn);
    this.#tidy(isLast);
    this.#tick++;
  }

  /** Call it only once all changes are in the outbox. */
  serve(
    wanted: TickFrame["wanted"],
    deadline: number,
    objectsIn: (chunk: Address, stored: StoredObjects) => PlacedObject[],
  ): void {
    for (const { chunk, stored, objects } of wanted) {
      if (chunk.grid !== this.id) continue;
      this.#outbox.news.served.push({ chunk, data: this.#serve(chunk, stored), objects: objectsIn(chunk, objects) });
      if (performance.now() > deadline) break;
    }
  }

  [Symbol.dispose](): void {
    this.grid[Symbol.dispose]();
  }

  #read(x: number, y: number, z: number): number {
    return this.#unpacked.read(this.#slotOf(x >> 5, y >> 5, z >> 5), x, y, z);
  }

  #slotAt({ x, y, z }: Vec3): Slot {
    return this.#slotOf(x >> 5, y >> 5, z >> 5);
  }

  #slot({ x, y, z }: Vec3): Slot {
    return this.#slotOf(x, y, z);
  }

  #slotOf(x: number, y: number, z: number): Slot {
    const recent = this.#recent;
    if (recent !== undefined && recent.isAt(x, y, z)) return recent;
    return this.#recent = this.#turnTo(x, y, z);
  }

  #turnTo(x: number, y: number, z: number): Slot {
    const slot = this.#slots.find(x, y, z) ?? this.#load({ grid: this.id, x, y, z });
    if (slot.lastUsed !== this.#tick) slot.reads = 0;
    slot.lastUsed = this.#tick;
    return slot;
  }

  #load(chunk: Address, stored: StoredChunk = this.#host.readChunk(chunk)): Slot {
    const slot = this.#open(chunk, stored);
    this.#slots.add(slot, !this.#isWhole);
    return slot;
  }

  #open(chunk: Address, stored: StoredChunk): Slot {
    const slot = new Slot(chunk);
    slot.isUnreadable = stored === "damaged";
    slot.isStored = stored !== "absent";
    slot.lastUsed = this.#tick;
    slot.revision = this.revision;
    try {
      if (stored === "absent") this.#generate(chunk, this.grid);
      else if (stored !== "damaged") this.#checkpoints.restore(slot, stored.data, stored.changes);
    } catch (error) {
      this.#host.log("error", `Chunk ${chunk.x} ${chunk.y} ${chunk.z} is closed off: ${(error as Error).message}`);
      slot.isUnreadable = true;
    }
    if (slot.isUnreadable) this.grid.setPacked(chunk, uniformChunk(UNKNOWN));
    return slot;
  }

  #redraft({ chunk, changes }: Difference): Difference {
    return this.draft(
      chunk,
      (cells) => changes.forEachRun((first, end, _before, after) => cells.fill(after, first, end)),
    );
  }

  #changesOf(slot: Slot, cause: Cause): ChangeList {
    if (slot.edits.length === 0) this.#edited.add(slot);
    slot.revision = ++this.revision;
    slot.data = undefined;
    return slot.changesBy(cause);
  }

  /** A chunk is stored before anyone sees it. One that is only looked at does not stay in memory. */
  #serve(chunk: Address, stored: StoredChunk): Uint8Array {
    const loaded = this.#slots.find(chunk.x, chunk.y, chunk.z);
    if (!loaded && typeof stored === "object" && stored.changes.length === 0) return stored.data;
    const slot = loaded ?? this.#open(chunk, stored), data = this.#checkpoints.encode(slot);
    if (!slot.isStored && !slot.isUnreadable) this.#checkpoints.write(slot);
    if (!loaded) this.#close(slot);
    return data;
  }

  #close(slot: Slot): void {
    this.#checkpoints.catchUp(slot);
    this.grid.removeChunk(slot.chunk);
  }

  #tidy(isLast: boolean): void {
    this.#recent = undefined;
    this.#unpacked.finishTick(this.#tick);
    for (const slot of isLast ? [...this.#slots] : this.#slots.takeIdle(this.#tick)) {
      this.#close(slot);
      this.#slots.delete(slot);
    }
    this.#checkpoints.finishTick();
  }
}
