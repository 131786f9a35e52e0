import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { type Host, TICK_MS } from "./host.ts";

/** Farther behind than this, the missed ticks are let go. */
const MOST_BEHIND_MS = 5 * TICK_MS;

/** Ticks a host in real time until the signal. */
export async function driveTicks(host: Host, signal: AbortSignal): Promise<void> {
  let last = performance.now(), due = last;
  while (!signal.aborted) {
    due = Math.max(due + TICK_MS, performance.now() - MOST_BEHIND_MS);
    // The last tick's frames leave first.
    await setImmediate();
    await host.workUntil(due);
    await sleep(Math.max(due - performance.now(), 0));
    const now = performance.now();
    await host.tick(now - last);
    last = now;
  }
}
