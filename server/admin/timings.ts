/** In seconds. A tick has 0.05. */
const BOUNDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, Infinity];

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
