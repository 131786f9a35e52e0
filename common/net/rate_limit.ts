/** A token bucket. It starts full, and is told how much time passes, so it works on any clock. */
export class RateLimit {
  readonly #perSecond: number;
  readonly #burst: number;
  #tokens: number;

  constructor(perSecond: number, burst: number) {
    this.#perSecond = perSecond;
    this.#tokens = this.#burst = burst;
  }

  refill(elapsedMs: number): void {
    this.#tokens = Math.min(this.#burst, this.#tokens + elapsedMs * this.#perSecond / 1000);
  }

  /** Spends a token, if there is one. */
  take(): boolean {
    if (this.#tokens < 1) return false;
    this.#tokens--;
    return true;
  }
}
