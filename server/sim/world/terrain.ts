import type { Core } from "../../../common/core/core.ts";
import { Grid } from "../../../common/core/grid.ts";
import type { PlacedObject } from "../../../common/net/protocol.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { ChangeList, forEachChange } from "../../../common/voxel/changes.ts";
import { decodeChunk, encodeChunk, uniformChunk } from "../../../common/voxel/chunk_codec.ts";
import {
  type Address,
  blockOfCell,
  cellIndex,
  chunkAt,
  chunkOf,
  chunksBetween,
  keyOf,
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import type { HostAccess, StoredChunk, StoredObjects, TickFrame } from "../frames.ts";
import type { Outbox } from "../outbox.ts";
import { BlockData } from "./block_data.ts";

const IDLE_TICKS = 400;
const CHECKPOINT_TICKS = 200;
const CHECKPOINTS_PER_TICK = 8;
const MAX_LOADED_CHUNKS = 16_384;
/** With more changes than this in a tick, a chunk is checkpointed and sent whole. */
const MOST_SINGLE_CHANGES = 256;
const SERVING_BUDGET_MS = 25;
const MAX_BOX_BLOCKS = 8_388_608;
const MAX_BOX_CHUNKS = 1024;

interface Slot {
  chunk: Address;
  /** Its record is damaged, or its generator failed. It reads as `UNKNOWN`, and is never changed or stored. */
  isUnreadable: boolean;
  isStored: boolean;
  /** The tick since which the journal has been ahead of its checkpoint. */
  behindSince?: number;
  lastUsed: number;
  /** Its encoded form, until it changes. */
  data?: Uint8Array;
  /** This tick's changes, in order. */
  edits: { actor: string; changes: ChangeList }[];
  changedCells: number;
}

/** The chunks that the sim has in memory: loading, generating, changing, journalling and unloading them. */
export class Terrain implements Disposable {
  readonly grid: Grid;
  readonly #data: BlockData;
  readonly #host: HostAccess;
  readonly #outbox: Outbox;
  readonly #generate: (chunk: Address) => Uint16Array;
  readonly #slots = new Map<string, Slot>();
  readonly #edited = new Set<Slot>();
  #recent?: Slot;
  #tick = 0;

  constructor(core: Core, host: HostAccess, outbox: Outbox, generate: (chunk: Address) => Uint16Array) {
    this.grid = new Grid(core);
    this.#data = new BlockData(host, outbox);
    this.#host = host;
    this.#outbox = outbox;
    this.#generate = generate;
  }

  /** Keeps a chunk in the grid for a while. */
  load(chunk: Address): void {
    this.#slot(chunk);
  }

  get(block: Vec3): number {
    this.#slotAt(block);
    return this.grid.get(block.x, block.y, block.z);
  }

  /** `actor` goes in the journal. */
  set(block: Vec3, state: number, actor: string): void {
    const slot = writable(this.#slotAt(block)), { x, y, z } = block, before = this.grid.get(x, y, z);
    if (before === state) return;
    this.grid.set(x, y, z, state);
    this.#changesOf(slot, actor).add(cellIndex(x, y, z), before, state);
    slot.changedCells++;
    this.#data.clear(slot.chunk, cellIndex(x, y, z));
  }

  /** A mod's JSON text for a block. */
  getData(block: Vec3, mod: string): string | undefined {
    return this.#data.get(this.#slotAt(block).chunk, cellIndex(block.x, block.y, block.z), mod);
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

  /** Lets a function change a copy of a chunk's cells, and takes that over. Returns how many changed. */
  rewrite(chunk: Address, actor: string, change: (cells: Uint16Array) => void): number {
    const slot = writable(this.#slot(chunk)), before = this.grid.getCells(chunk), after = before.slice();
    let changes: ChangeList | undefined, changed = 0;
    change(after);
    for (let index = 0; index < after.length; index++) {
      if (before[index] === after[index]) continue;
      (changes ??= this.#changesOf(slot, actor)).add(index, before[index], after[index]);
      changed++;
    }
    if (changed === 0) return 0;
    for (const index of this.#data.cellsIn(slot.chunk)) {
      if (before[index] !== after[index]) this.#data.clear(slot.chunk, index);
    }
    this.grid.setCells(chunk, after);
    slot.changedCells += changed;
    return changed;
  }

  /** Puts the tick's changes in the outbox, serves wanted chunks, and lets idle ones go. */
  finishTick(
    { wanted, isLast }: TickFrame,
    objectsIn: (chunk: Address, stored: StoredObjects) => PlacedObject[],
  ): void {
    for (const slot of this.#edited) this.#publish(slot);
    this.#edited.clear();
    const deadline = performance.now() + SERVING_BUDGET_MS;
    for (const { chunk, stored, objects } of wanted) {
      this.#outbox.news.served.push({ chunk, data: this.#serve(chunk, stored), objects: objectsIn(chunk, objects) });
      if (performance.now() > deadline) break;
    }
    this.#tidy(isLast);
    this.#tick++;
  }

  [Symbol.dispose](): void {
    this.grid[Symbol.dispose]();
  }

  #slotAt(block: Vec3): Slot {
    const recent = this.#recent, { x, y, z } = block;
    const isSame = recent && recent.chunk.x === x >> 5 && recent.chunk.y === y >> 5 && recent.chunk.z === z >> 5;
    return isSame ? recent : this.#recent = this.#slot(chunkAt(block));
  }

  #slot(chunk: Address): Slot {
    const slot = this.#slots.get(keyOf(chunk)) ?? this.#open(chunk, this.#host.readChunk(chunk));
    slot.lastUsed = this.#tick;
    return slot;
  }

  #open(chunk: Address, stored: StoredChunk): Slot {
    const isStored = stored !== "absent";
    const slot: Slot = {
      chunk,
      isUnreadable: stored === "damaged",
      isStored,
      lastUsed: this.#tick,
      edits: [],
      changedCells: 0,
    };
    try {
      if (stored === "absent") this.grid.setCells(chunk, this.#generate(chunk));
      else if (stored !== "damaged") this.#restore(slot, stored.data, stored.changes);
    } catch (error) {
      this.#host.log("error", `Chunk ${chunk.x} ${chunk.y} ${chunk.z} is closed off: ${(error as Error).message}`);
      slot.isUnreadable = true;
    }
    if (slot.isUnreadable) this.grid.setPacked(chunk, uniformChunk(UNKNOWN));
    this.#slots.set(keyOf(chunk), slot);
    return slot;
  }

  #restore(slot: Slot, data: Uint8Array, changes: Uint8Array[]): void {
    this.grid.setPacked(slot.chunk, decodeChunk(data));
    for (const runs of changes) {
      forEachChange(runs, (index, state) => {
        const { x, y, z } = blockOfCell(slot.chunk, index);
        this.grid.set(x, y, z, state);
      });
    }
    if (changes.length > 0) slot.behindSince = this.#tick;
  }

  #changesOf(slot: Slot, actor: string): ChangeList {
    if (slot.edits.at(-1)?.actor !== actor) slot.edits.push({ actor, changes: new ChangeList() });
    slot.data = undefined;
    this.#edited.add(slot);
    return slot.edits.at(-1)!.changes;
  }

  #publish(slot: Slot): void {
    const { chunk } = slot, { save, news } = this.#outbox, isLarge = slot.changedCells > MOST_SINGLE_CHANGES;
    for (const { actor, changes } of slot.edits) {
      const runs = changes.encode();
      save.journal.push({ chunk, actor, runs });
      if (!isLarge) news.changes.push({ chunk, runs });
    }
    if (isLarge) news.replaced.push({ chunk, data: this.#encode(slot) });
    slot.edits = [];
    slot.changedCells = 0;
    slot.behindSince ??= this.#tick;
    if (isLarge || !slot.isStored) this.#checkpoint(slot);
  }

  #encode(slot: Slot): Uint8Array {
    return slot.data ??= encodeChunk(this.grid.getPacked(slot.chunk));
  }

  #checkpoint(slot: Slot): void {
    this.#outbox.save.chunks.push({ chunk: slot.chunk, data: this.#encode(slot) });
    slot.isStored = true;
    slot.behindSince = undefined;
  }

  /** A chunk is stored before anyone sees it. One that is only looked at does not stay in memory. */
  #serve(chunk: Address, stored: StoredChunk): Uint8Array {
    const loaded = this.#slots.get(keyOf(chunk));
    if (!loaded && typeof stored === "object" && stored.changes.length === 0) return stored.data;
    const slot = loaded ?? this.#open(chunk, stored), data = this.#encode(slot);
    if (!slot.isStored && !slot.isUnreadable) this.#checkpoint(slot);
    if (!loaded) this.#unload(slot);
    return data;
  }

  #unload(slot: Slot): void {
    if (slot.behindSince !== undefined) this.#checkpoint(slot);
    this.grid.removeChunk(slot.chunk);
    this.#slots.delete(keyOf(slot.chunk));
  }

  #tidy(isLast: boolean): void {
    this.#recent = undefined;
    const idleTicks = this.#slots.size > MAX_LOADED_CHUNKS ? 1 : IDLE_TICKS;
    let checkpoints = 0;
    for (const slot of this.#slots.values()) {
      if (isLast || this.#tick - slot.lastUsed >= idleTicks) this.#unload(slot);
      else if (
        this.#tick - (slot.behindSince ?? Infinity) >= CHECKPOINT_TICKS && checkpoints++ < CHECKPOINTS_PER_TICK
      ) {
        this.#checkpoint(slot);
      }
    }
  }
}

export function unreadableError({ x, y, z }: Vec3): Error {
  return new Error(`chunk ${x} ${y} ${z} is closed off, because it cannot be read. The server's log says why`);
}

function writable(slot: Slot): Slot {
  if (slot.isUnreadable) throw unreadableError(slot.chunk);
  return slot;
}
