const MAX_KEYS = 100_000;
const MINUTE_MS = 60_000;

/** A rate limit for each of many keys. It remembers a key only for as long as that has used some of its share. */
export class Attempts {
  readonly #perMinute: number;
  readonly #now: () => number;
  /** When each will have its whole share again. The longest unused comes first. */
  readonly #clearAt = new Map<string, number>();

  constructor(perMinute: number, now: () => number) {
    this.#perMinute = perMinute;
    this.#now = now;
  }

  /** Counts one, unless the key has none left. Returns which. */
  take(key: string): boolean {
    const now = this.#now(), clearAt = Math.max(this.#clearAt.get(key) ?? now, now) + MINUTE_MS / this.#perMinute;
    if (clearAt > now + MINUTE_MS + 1) return false;
    this.#clearAt.delete(key);
    for (const [old, at] of this.#clearAt) {
      if (at > now && this.#clearAt.size < MAX_KEYS) break;
      this.#clearAt.delete(old);
    }
    this.#clearAt.set(key, clearAt);
    return true;
  }

  /** For an attempt that has turned out right. */
  giveBack(key: string): void {
    const clearAt = this.#clearAt.get(key);
    if (clearAt !== undefined) this.#clearAt.set(key, clearAt - MINUTE_MS / this.#perMinute);
  }
}
