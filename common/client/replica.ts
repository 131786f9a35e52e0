import { Emitter } from "../app/emitter.ts";
import type { Core } from "../core/core.ts";
import { Grid } from "../core/grid.ts";
import { forEachChange } from "../voxel/changes.ts";
import { decodeChunk } from "../voxel/chunk_codec.ts";
import { type Address, blockOfCell, chunkAt, keyOf } from "../voxel/coordinates.ts";
import { isKept, type View } from "../voxel/view.ts";
import { PlacedObjects } from "./placed_objects.ts";

/** The player's own edit, the server's word, or the server's word in place of an edit that turned out otherwise. */
type Cause = "predicted" | "told" | "corrected";

export interface ReplicaEvents {
  /** A chunk arrived, or was replaced. It is unlit. */
  chunkAdded: Address;
  chunkRemoved: Address;
  /** What the replica shows at a block changed, by prediction or by the server's word. */
  blockChanged: Address & { state: number; before: number; cause: Cause };
}

/** A block that shows a prediction, in place of what the server last said. */
interface Prediction {
  block: Address;
  predicted: number;
  confirmed: number;
  unsettled: number;
}

/** The client's copy of a grid, with its own unsettled edits laid over it. */
export class Replica extends Emitter<ReplicaEvents> implements Disposable {
  readonly grid: Grid;
  readonly objects: PlacedObjects;
  readonly #chunks = new Map<string, Address>();
  readonly #predictions = new Map<string, Prediction>();
  #view?: View;

  constructor(core: Core, isWhole: boolean = false) {
    super();
    this.grid = new Grid(core, isWhole);
    this.objects = new PlacedObjects(this.grid);
  }

  get view(): View | undefined {
    return this.#view;
  }

  get chunks(): Iterable<Address> {
    return this.#chunks.values();
  }

  setView(view: View): void {
    this.#view = view;
    for (const chunk of this.#chunks.values()) if (!isKept(view, chunk)) this.#remove(chunk);
  }

  addChunk(chunk: Address, data: Uint8Array): void {
    const key = keyOf(chunk);
    this.grid.setPacked(chunk, decodeChunk(data));
    this.#chunks.set(key, chunk);
    for (const prediction of this.#predictions.values()) {
      const { grid, x, y, z } = prediction.block;
      if (keyOf(chunkAt(prediction.block, grid)) !== key) continue;
      prediction.confirmed = this.grid.get(x, y, z);
      this.grid.set(x, y, z, prediction.predicted);
    }
    this.#announce(chunk);
  }

  /** Makes every chunk unlit again, for when blocks have changed how they look or light. */
  refresh(): void {
    for (const chunk of this.#chunks.values()) {
      const { bits, palette, cells } = this.grid.getPacked(chunk);
      this.grid.setPacked(chunk, { bits, palette: palette.slice(), cells: cells.slice() });
      this.#announce(chunk);
    }
  }

  applyChanges(chunk: Address, runs: Uint8Array): void {
    forEachChange(runs, (index, state) => {
      const block = blockOfCell(chunk, index);
      const prediction = this.#predictions.get(keyOf(block));
      if (prediction) prediction.confirmed = state;
      else this.#show(block, state, "told");
    });
  }

  /** Shows an edit at once. Each call is followed by one `settle`. */
  predict(block: Address, state: number): void {
    const prediction = this.#predictions.get(keyOf(block)) ??
      { block, predicted: state, confirmed: this.grid.get(block.x, block.y, block.z), unsettled: 0 };
    prediction.predicted = state;
    prediction.unsettled++;
    this.#predictions.set(keyOf(block), prediction);
    this.#show(block, state, "predicted");
  }

  /** After the last unsettled edit of a block, it shows the server's word again. */
  settle(block: Address): void {
    const prediction = this.#predictions.get(keyOf(block));
    if (!prediction || --prediction.unsettled > 0) return;
    this.#predictions.delete(keyOf(block));
    this.#show(block, prediction.confirmed, "corrected");
  }

  clear(): void {
    this.#view = undefined;
    this.#predictions.clear();
    for (const chunk of this.#chunks.values()) this.#remove(chunk);
  }

  [Symbol.dispose](): void {
    this.#predictions.clear();
    this.grid[Symbol.dispose]();
  }

  #announce(chunk: Address): void {
    this.objects.relight(chunk);
    this.emit("chunkAdded", chunk);
  }

  #show(block: Address, state: number, cause: Cause): void {
    const before = this.grid.get(block.x, block.y, block.z);
    if (before === state || !this.grid.hasChunk(chunkAt(block))) return;
    this.grid.set(block.x, block.y, block.z, state);
    this.emit("blockChanged", { ...block, state, before, cause });
  }

  #remove(chunk: Address): void {
    this.grid.removeChunk(chunk);
    this.objects.set(chunk, []);
    this.#chunks.delete(keyOf(chunk));
    this.emit("chunkRemoved", chunk);
  }
}
