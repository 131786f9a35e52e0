const LEAST_BYTES = 12 * 1024, MOST_BYTES = 192 * 1024;
/** How long terrain may make anything else wait, beyond the line's own round trip. */
const TOLERATED_MS = 100;

/** How much terrain may be on its way to a client. It grows until terrain begins to queue on the line, and shrinks then. */
export class TerrainWindow {
  size: number = 2 * LEAST_BYTES;
  /** Each is how many bytes had been sent in all by a moment. */
  readonly #sendings: { total: number; at: number }[] = [];
  #sent = 0;
  #acknowledged = 0;
  #quickestMs = Infinity;
  #shrunkAt = -Infinity;

  get inFlight(): number {
    return this.#sent - this.#acknowledged;
  }

  send(bytes: number, now: number): void {
    if (this.#sendings.at(-1)?.at === now || this.#sendings.length > 1024) this.#sendings.pop();
    this.#sendings.push({ total: this.#sent += bytes, at: now });
  }

  acknowledge(bytes: number, now: number): void {
    const wasFull = this.inFlight >= this.size / 2;
    this.#acknowledged = Math.min(this.#acknowledged + bytes, this.#sent);
    const arrived = this.#sendings.splice(
      0,
      this.#sendings.findLastIndex(({ total }) => total <= this.#acknowledged) + 1,
    ).at(-1);
    if (!arrived) return;
    const tripMs = now - arrived.at, allowedMs = (this.#quickestMs = Math.min(this.#quickestMs, tripMs)) + TOLERATED_MS;
    // It doubles each round only while nothing queues, and one that is not used says nothing of the line.
    const growth = this.#shrunkAt === -Infinity && tripMs < allowedMs - TOLERATED_MS / 2 ? 1 : 1 / 8;
    if (tripMs <= allowedMs) this.size += wasFull ? bytes * growth : 0;
    // What was sent before the last shrinking says nothing of the new size.
    else if (arrived.at > this.#shrunkAt) [this.size, this.#shrunkAt] = [this.size * 0.8 * allowedMs / tripMs, now];
    this.size = Math.max(LEAST_BYTES, Math.min(this.size, MOST_BYTES));
  }
}
