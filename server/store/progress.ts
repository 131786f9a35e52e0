import { setImmediate } from "node:timers/promises";

const BREATH_MS = 50;

/** Whoever waits for a long job. */
export interface Watcher {
  signal?: AbortSignal;
  progress?(stage: string, done: number, total: number): void;
}

/** One stage of a long job. It reports its progress, and lets the event loop turn so that a signal can arrive. */
export class Stage {
  done = 0;
  readonly #name: string;
  readonly #total: number;
  readonly #watcher: Watcher;
  #breathedAt = -Infinity;

  constructor(name: string, total: number, watcher: Watcher) {
    this.#name = name;
    this.#total = total;
    this.#watcher = watcher;
  }

  /** Returns whether it is time to `breathe`. The two are apart because to await each record would be slow. */
  add(amount: number = 1): boolean {
    this.done += amount;
    return performance.now() - this.#breathedAt >= BREATH_MS;
  }

  /** Throws if the job has been called off. */
  async breathe(): Promise<void> {
    if (this.done < this.#total) this.#watcher.progress?.(this.#name, this.done, this.#total);
    await setImmediate();
    this.#watcher.signal?.throwIfAborted();
    this.#breathedAt = performance.now();
  }

  finish(): void {
    this.#watcher.progress?.(this.#name, this.#total, this.#total);
  }
}
