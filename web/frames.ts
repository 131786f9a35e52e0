import type { StateManager } from "../common/app/state_manager.ts";

/** A hidden tab gets no animation frames, so a timer stands in. Browsers may stretch it to a second or more. */
const HIDDEN_FRAME_MS = 100;

/** Resolves with the time of the next frame, also in a hidden tab. */
export function nextFrame(): Promise<number> {
  return new Promise((resolve) => {
    const finish = (now: number): void => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", hurry);
      resolve(now);
    };
    const hurry = (): void => finish(performance.now());
    const request = requestAnimationFrame(finish);
    const timer = document.hidden ? setTimeout(hurry, HIDDEN_FRAME_MS) : undefined;
    document.addEventListener("visibilitychange", hurry);
  });
}

/** Updates the states for ever, but draws only while the page has the focus. It rejects if a frame throws. */
export async function runFrames(states: StateManager): Promise<never> {
  let isStale = false, isInUse = false;
  // The last picture no longer fits, may have been dropped, or is being tuned from a picker in a window of its own.
  for (const name of ["resize", "visibilitychange", "input"]) addEventListener(name, () => isStale = true, true);
  // Some browsers on phones, and embedded ones, deny having the focus while they are being played in.
  for (const name of ["pointerdown", "keydown"]) addEventListener(name, () => isInUse = !document.hasFocus(), true);
  for (const name of ["focus", "blur"]) addEventListener(name, () => isInUse = false);
  for (let last = performance.now();;) {
    const now = Math.max(await nextFrame(), last);
    const isWatched = !document.hidden && (document.hasFocus() || isInUse || isStale);
    isStale = false;
    states.frame((now - last) / 1000, isWatched);
    last = now;
  }
}
