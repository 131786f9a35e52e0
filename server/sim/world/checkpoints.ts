import { deflateRawSync } from "node:zlib";
import type { Grid } from "../../../common/core/grid.ts";
import { forEachChange } from "../../../common/voxel/changes.ts";
import { decodeChunk, encodeChunk } from "../../../common/voxel/chunk_codec.ts";
import { blockOfCell } from "../../../common/voxel/coordinates.ts";
import type { Outbox } from "../outbox.ts";
import type { Slot } from "./slots.ts";

const CHECKPOINT_TICKS = 200;
const CHECKPOINTS_PER_TICK = 8;
/** With more changes than this in a tick, a chunk is checkpointed and sent whole. */
const MOST_SINGLE_CHANGES = 256;

/** The stored form of a grid's chunks: a checkpoint, and the journal since. It says when a new checkpoint is due. */
export class Checkpoints {
  readonly #grid: Grid;
  readonly #outbox: Outbox;
  /** Those whose journal is ahead of their checkpoint, each with the tick since when, the oldest first. */
  readonly #behind = new Map<Slot, number>();
  #tick = 0;

  constructor(grid: Grid, outbox: Outbox) {
    this.#grid = grid;
    this.#outbox = outbox;
  }

  restore(slot: Slot, data: Uint8Array, changes: Uint8Array[]): void {
    this.#grid.setPacked(slot.chunk, decodeChunk(data));
    for (const runs of changes) {
      forEachChange(runs, (index, state) => {
        const { x, y, z } = blockOfCell(slot.chunk, index);
        this.#grid.set(x, y, z, state);
      });
    }
    if (changes.length > 0) this.#behind.set(slot, this.#tick);
  }

  /** Puts a chunk's changes of this tick in the journal and in the news. */
  publish(slot: Slot, at: number): void {
    const { chunk } = slot, { save, news } = this.#outbox, isLarge = slot.changedCells > MOST_SINGLE_CHANGES;
    for (const { cause, changes } of slot.edits) {
      const runs = changes.encode();
      save.journal.push({ chunk, at, ...cause, runs });
      if (!isLarge) news.changes.push({ chunk, runs });
    }
    if (isLarge) news.replaced.push({ chunk, data: this.encode(slot) });
    slot.edits = [];
    slot.changedCells = 0;
    this.#behind.getOrInsert(slot, this.#tick);
    if (isLarge || !slot.isStored) this.write(slot);
  }

  encode(slot: Slot): Uint8Array {
    return slot.data ??= encodeChunk(this.#grid.getPacked(slot.chunk), deflate);
  }

  write(slot: Slot): void {
    this.#outbox.save.chunks.push({ chunk: slot.chunk, data: this.encode(slot) });
    slot.isStored = true;
    this.#behind.delete(slot);
  }

  /** For a chunk that is about to leave memory. */
  catchUp(slot: Slot): void {
    if (this.#behind.has(slot)) this.write(slot);
  }

  finishTick(): void {
    let written = 0;
    for (const [slot, since] of this.#behind) {
      if (this.#tick - since < CHECKPOINT_TICKS || written++ === CHECKPOINTS_PER_TICK) break;
      this.write(slot);
    }
    this.#tick++;
  }
}

/** On land, this level is as fast as the lowest, at 57% of its size. A small window is cheaper to set up, and spans a layer. */
function deflate(cells: Uint8Array): Uint8Array {
  return deflateRawSync(cells, { level: 4, memLevel: 4, windowBits: 11 });
}
