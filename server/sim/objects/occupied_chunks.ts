import type { Address } from "../../../common/voxel/coordinates.ts";
import { chunkHolderKey, type HostAccess, slabPrefix } from "../frames.ts";

interface Slab {
  /** Those of its chunks that have objects, or have had some since it was read. */
  holders: Set<string>;
  isUsed: boolean;
}

/**
 * Which chunks have objects. Few do, so one read tells it for a slab, which is all the chunks of a grid with the same x.
 * To look around every player would otherwise block on the host for each chunk that they come near.
 */
export class OccupiedChunks {
  readonly #host: HostAccess;
  readonly #slabs = new Map<number, Slab>();

  constructor(host: HostAccess) {
    this.#host = host;
  }

  add(chunk: Address): void {
    this.#holdersOf(chunk.grid, chunk.x).add(chunkHolderKey(chunk));
  }

  mayHave(grid: number, x: number, y: number, z: number): boolean {
    const holders = this.#holdersOf(grid, x);
    return holders.size > 0 && holders.has(chunkHolderKey({ grid, x, y, z }));
  }

  /** Forgets the slabs that have not been used since the last call, whose objects the store has by now. */
  letGo(): void {
    for (const [key, slab] of this.#slabs) {
      if (!slab.isUsed) this.#slabs.delete(key);
      slab.isUsed = false;
    }
  }

  #holdersOf(grid: number, x: number): Set<string> {
    const key = grid * 2 ** 27 + x;
    let slab = this.#slabs.get(key);
    if (!slab) {
      this.#slabs.set(key, slab = { holders: new Set(this.#host.readHolders(slabPrefix(grid, x))), isUsed: true });
    }
    slab.isUsed = true;
    return slab.holders;
  }
}
