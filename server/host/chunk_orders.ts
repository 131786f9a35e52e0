import type { Address } from "../../common/voxel/coordinates.ts";
import { chunkHolderKey, type ServeFrame, type TickFrame } from "../sim/frames.ts";
import type { SimReads } from "./sim_process.ts";

/** About how many stored chunks can be read and passed through the sim in a millisecond. */
const CHUNKS_PER_MS = 10;
const FEWEST = 8;
const MOST_AHEAD = 48;

/** The chunks that the gateway wants, and those that the sim will. Only about as many are read as the sim will have time for. */
export class ChunkOrders {
  wanted: Address[] = [];
  ahead: Address[] = [];
  hasChores = false;
  readonly #reads: SimReads;
  /** How many the sim has lately served in a millisecond, when it could not serve all. */
  #pace = CHUNKS_PER_MS;

  constructor(reads: SimReads) {
    this.#reads = reads;
  }

  get isEmpty(): boolean {
    return this.wanted.length + this.ahead.length === 0 && !this.hasChores;
  }

  takeAhead(): Promise<ServeFrame["ahead"]> {
    this.hasChores = false;
    return Promise.all(
      this.ahead.splice(0).slice(0, MOST_AHEAD).map(async (chunk) => ({
        chunk,
        stored: await this.#reads.readChunk(chunk),
        blockData: await this.#reads.readBlockData(chunk),
      })),
    );
  }

  /** The gateway asks again for the rest. */
  take(servingMs: number): Promise<TickFrame["wanted"]> {
    return Promise.all(
      this.wanted.splice(0).slice(0, FEWEST + this.#pace * servingMs).map(async (chunk) => ({
        chunk,
        stored: await this.#reads.readChunk(chunk),
        objects: await this.#reads.readObjects(chunkHolderKey(chunk)),
      })),
    );
  }

  note(asked: number, served: number, servingMs: number): void {
    if (asked > 0) this.#pace = Math.min(served < asked ? 2 * served / servingMs : 2 * this.#pace + 0.1, CHUNKS_PER_MS);
  }
}
