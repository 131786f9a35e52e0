import { type Pad, readPads } from "../../common/input/gamepad.ts";
import type { Input } from "./input.ts";

/** A pad is asked by a timer and not each frame, so that a slow picture loses no press. */
const POLL_MS = { connected: 8, absent: 250 };
/** Less than this may be a pad that lies on the desk. */
const IN_HAND = 0.3;

function connectedPads(): Pad[] {
  try {
    return [...navigator.getGamepads()].filter((pad): pad is Gamepad => !!pad?.connected);
  } catch {
    // Some browsers offer pads only in a secure context, and a page around ours can forbid them.
    return [];
  }
}

/** Feeds all gamepads to the input, as one. `afterPoll` runs often for as long as there is any. */
export function connectGamepads(input: Input, afterPoll: () => void): void {
  let last = new Map<string, number>();
  /** What was held when all input was dropped, and has not been let go since. */
  let stale = new Set<string>();
  input.on("dropped", () => stale = new Set(last.keys()));

  const poll = (): void => {
    const pads = connectedPads(), before = last, now = last = readPads(pads), isHeard = document.hasFocus();
    setTimeout(poll, pads.length > 0 ? POLL_MS.connected : POLL_MS.absent);
    if (!isHeard) stale = new Set(now.keys());
    for (const source of new Set([...before.keys(), ...now.keys()])) {
      const amount = now.get(source) ?? 0;
      if (amount === 0) stale.delete(source);
      if (amount === before.get(source) || stale.has(source)) continue;
      const isPickedUp = amount >= IN_HAND && input.device !== "gamepad";
      if (isPickedUp) input.use("gamepad");
      // In a menu, the first press only shows where the focus is.
      if (isPickedUp && !input.isRecording && input.mapper.isActive("confirm")) stale.add(source);
      else if (amount === 0 || input.device === "gamepad") input.feed(source, amount);
    }
    if (pads.length > 0) afterPoll();
  };
  poll();
}
