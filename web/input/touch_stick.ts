import { stickAmounts } from "../../common/input/gamepad.ts";
import type { Input } from "./input.ts";

const SOURCES = ["Left", "Right", "Up", "Down"].map((way) => `TouchStick${way}`);
/** In shares of the stick's radius: where it is at full push, and where it is beyond its rim. */
const FULL = 0.7, FAR = 1.35;

/** The stick under the left thumb. */
export class TouchStick {
  readonly #base: HTMLElement;
  readonly #input: Input;
  #finger?: number;

  constructor(base: HTMLElement, input: Input) {
    this.#base = base;
    this.#input = input;
  }

  hear({ type, pointerId, clientX, clientY }: PointerEvent): void {
    if (type === "pointerdown") this.#finger ??= pointerId;
    if (pointerId !== this.#finger) return;
    if (type === "pointerup" || type === "pointercancel") return this.release();
    const { x, y, width } = this.#base.getBoundingClientRect(), radius = width / 2;
    if (radius > 0) this.#push((clientX - x) / radius - 1, (clientY - y) / radius - 1);
  }

  release(): void {
    this.#finger = undefined;
    this.#push(0, 0);
  }

  #push(x: number, y: number): void {
    const shrink = Math.min(FULL / Math.hypot(x, y), 1), isFar = -y > FAR;
    stickAmounts(x / FULL, y / FULL).forEach((amount, i) => this.#input.feed(SOURCES[i], amount));
    this.#input.feed("TouchStickFar", Number(isFar));
    this.#base.style.setProperty("--x", String(x * shrink));
    this.#base.style.setProperty("--y", String(y * shrink));
    this.#base.classList.toggle("far", isFar);
  }
}
