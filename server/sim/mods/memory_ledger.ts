import { getHeapStatistics } from "node:v8";
import { ModFault } from "../frames.ts";
import { LIMITS } from "./watchdog.ts";

const MB = 2 ** 20;
const LIMIT = LIMITS.keptMb * MB;
/** A call that grows the memory by this much is always looked into. */
const LARGE_GROWTH = 16 * MB;
const TICKS_BETWEEN_COLLECTIONS = 200;

export type CollectGarbage = (options?: { type: "minor" }) => void;

function measure(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/**
 * Finds the mod that hoards memory a little at a time. Much of what a call allocates is garbage, so once half the limit
 * is in use, young garbage is collected around every call, and what is left is put down to the mod that was called.
 */
export class MemoryLedger {
  readonly #collect: CollectGarbage;
  readonly #baseline = measure();
  readonly #kept = new Map<string, number>();
  #isAuditing = false;
  #atEntry = 0;
  #lastLive = 0;
  #ticksSinceCollection = 0;

  constructor(collect: CollectGarbage) {
    this.#collect = collect;
  }

  enter(): void {
    this.#atEntry = this.#isAuditing ? this.#survivors() : measure();
  }

  leave(mod: string): void {
    if (!this.#isAuditing && measure() - this.#atEntry < LARGE_GROWTH) return;
    this.#kept.set(mod, (this.#kept.get(mod) ?? 0) + Math.max(this.#survivors() - this.#atEntry, 0));
  }

  /** Throws if the limit is passed. */
  finishTick(): void {
    let used = measure() - this.#baseline;
    const isDue = used > Math.min(this.#lastLive + LIMIT / 4, LIMIT) ||
      ++this.#ticksSinceCollection > TICKS_BETWEEN_COLLECTIONS;
    if (used > LIMIT / 2 && isDue) {
      this.#collect();
      used = this.#lastLive = measure() - this.#baseline;
      this.#ticksSinceCollection = 0;
    }
    this.#isAuditing = used > LIMIT / 2;
    if (!this.#isAuditing) this.#kept.clear();
    const [mod, bytes] = [...this.#kept].sort((a, b) => b[1] - a[1])[0] ?? ["", 0];
    if (used > LIMIT && bytes > LARGE_GROWTH) {
      throw new ModFault(mod, `it hoarded memory, past the ${LIMITS.keptMb} MB that all mods share`);
    }
  }

  /** An object is copied once within the young generation before it leaves it. */
  #survivors(): number {
    this.#collect({ type: "minor" });
    this.#collect({ type: "minor" });
    return measure();
  }
}
