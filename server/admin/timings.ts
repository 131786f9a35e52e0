/** In seconds. They lie closest below the 0.05 that a tick has. */
const BOUNDS = [0.5, 1, 2.5, 5, 7.5, 10, 12.5, 15, 17.5, 20, 22.5, 25, 30, 35, 40, 50, 75, 100, 250, 1e3, 5e3, Infinity]
  .map((ms) => ms / 1000);

/** How long something took: as a histogram since the start, and in brief since it was last asked. */
export class Timings {
  /** Each counts all that took at most its bound. */
  readonly buckets: { bound: number; count: number }[] = BOUNDS.map((bound) => ({ bound, count: 0 }));
  seconds = 0;
  count = 0;
  #recent = { count: 0, totalMs: 0, worstMs: 0 };

  add(ms: number): void {
    const recent = this.#recent;
    for (const bucket of this.buckets) if (ms / 1000 <= bucket.bound) bucket.count++;
    this.seconds += ms / 1000;
    this.count++;
    recent.count++;
    recent.totalMs += ms;
    recent.worstMs = Math.max(recent.worstMs, ms);
  }

  takeRecent(): { count: number; meanMs: number; worstMs: number } {
    const { count, totalMs, worstMs } = this.#recent;
    this.#recent = { count: 0, totalMs: 0, worstMs: 0 };
    return { count, meanMs: count && totalMs / count, worstMs };
  }
}
