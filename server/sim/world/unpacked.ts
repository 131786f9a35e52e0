import type { Grid } from "../../../common/core/grid.ts";
import { cellIndex } from "../../../common/voxel/coordinates.ts";
import type { Slot } from "./slots.ts";

/** Unpacking a chunk takes about as long as this many reads through the core. */
const READS_TO_UNPACK = 512;
const MOST_UNPACKED = 256;
const TICKS_TO_FREE_ONE = 4;

/** Reads cells, and gives each chunk that is read often a `plain` copy until the tick ends. Writers keep that current. */
export class UnpackedChunks {
  readonly #grid: Grid;
  readonly #slots: Slot[] = [];
  /** New memory costs more than the unpacking does, so it is kept for a while. */
  readonly #spares: Uint16Array[] = [];

  constructor(grid: Grid) {
    this.#grid = grid;
  }

  /** The block lies in the slot's chunk. */
  read(slot: Slot, x: number, y: number, z: number): number {
    return slot.plain !== undefined ? slot.plain[cellIndex(x, y, z)] : this.#readPacked(slot, x, y, z);
  }

  finishTick(tick: number): void {
    if (tick % TICKS_TO_FREE_ONE === 0) this.#spares.pop();
    for (let slot; (slot = this.#slots.pop()); slot.plain = undefined) this.#spares.push(slot.plain!);
  }

  #readPacked(slot: Slot, x: number, y: number, z: number): number {
    if (++slot.reads === READS_TO_UNPACK && this.#slots.length < MOST_UNPACKED) {
      slot.plain = this.#grid.getCells(slot.chunk, this.#spares.pop());
      this.#slots.push(slot);
    }
    return this.#grid.get(x, y, z);
  }
}
