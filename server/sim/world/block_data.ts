import type { Address } from "../../../common/voxel/coordinates.ts";
import type { HostAccess } from "../frames.ts";
import type { Outbox } from "../outbox.ts";

/** By cell, then by mod. */
type ChunkData = Map<number, Map<string, string>>;

/** The JSON text that mods keep with single blocks, for the chunks that are loaded. A chunk is told by its very `Address` object. */
export class BlockData {
  readonly #host: HostAccess;
  readonly #outbox: Outbox;
  readonly #chunks = new WeakMap<Address, ChunkData>();
  #recent?: { chunk: Address; data: ChunkData };

  constructor(host: HostAccess, outbox: Outbox) {
    this.#host = host;
    this.#outbox = outbox;
  }

  cellsIn(chunk: Address): number[] {
    return [...this.#of(chunk).keys()];
  }

  get(chunk: Address, cell: number, mod: string): string | undefined {
    return this.#of(chunk).get(cell)?.get(mod);
  }

  all(chunk: Address, cell: number): [string, string][] {
    return [...this.#of(chunk).get(cell) ?? []];
  }

  set(chunk: Address, cell: number, mod: string, value: string | undefined): void {
    if (this.get(chunk, cell, mod) === value) return;
    put(this.#of(chunk), cell, mod, value);
    this.#outbox.save.blockData.push({ chunk, cell, mod, value });
  }

  /** Removes every mod's value. */
  clear(chunk: Address, cell: number): void {
    const data = this.#of(chunk);
    if (data.size === 0) return;
    for (const mod of data.get(cell)?.keys() ?? []) this.set(chunk, cell, mod, undefined);
  }

  #of(chunk: Address): ChunkData {
    if (this.#recent?.chunk !== chunk) this.#recent = { chunk, data: this.#chunks.get(chunk) ?? this.#read(chunk) };
    return this.#recent.data;
  }

  #read(chunk: Address): ChunkData {
    const data: ChunkData = new Map();
    for (const [cell, mod, value] of this.#host.readBlockData(chunk)) put(data, cell, mod, value);
    this.#chunks.set(chunk, data);
    return data;
  }
}

function put(data: ChunkData, cell: number, mod: string, value: string | undefined): void {
  const values = data.getOrInsertComputed(cell, () => new Map());
  if (value !== undefined) values.set(mod, value);
  else if (values.delete(mod) && values.size === 0) data.delete(cell);
}
