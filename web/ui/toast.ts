import { element, replayAnimation } from "./dom.ts";

/** Shows a line at the top of the screen, for a while that suits its length. */
export function toast(text: string): void {
  element("toast").textContent = text;
  element("toast").style.animationDuration = `${Math.max(4, text.length / 12)}s`;
  replayAnimation(element("toast"));
}
