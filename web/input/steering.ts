import type { FunctionName } from "./functions.ts";
import type { Input } from "./input.ts";

/** A tap counts for at least this long, so that it cannot fall between two steps. */
const SHORTEST_PRESS_SECONDS = 0.035;

/** Reads functions once a frame, without missing a press that was over before the frame came. */
export class Steering {
  readonly #input: Input;
  /** The seconds that each recent press still counts for, and how far it went. */
  readonly #tapped = new Map<string, { left: number; amount: number }>();

  constructor(input: Input) {
    this.#input = input;
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const { mapper } = this.#input;
    const ends = [
      mapper.on(
        "press",
        (name) => this.#tapped.set(name, { left: SHORTEST_PRESS_SECONDS, amount: mapper.amountOf(name) }),
      ),
      this.#input.on("dropped", () => this.#tapped.clear()),
    ];
    return () => ends.forEach((end) => end());
  }

  isOn(name: FunctionName): boolean {
    return this.#input.mapper.isPressed(name) || this.#tapped.has(name);
  }

  /** From -1 to 1. */
  axis(positive: FunctionName, negative: FunctionName): number {
    return this.#amountOf(positive) - this.#amountOf(negative);
  }

  /** For looking: a stick is fine near its middle, and fast at its rim. */
  curvedAxis(positive: FunctionName, negative: FunctionName): number {
    const amount = this.axis(positive, negative);
    return amount * Math.abs(amount);
  }

  endFrame(seconds: number): void {
    if (this.#tapped.size === 0) return;
    for (const [name, tap] of this.#tapped) if ((tap.left -= seconds) <= 0) this.#tapped.delete(name);
  }

  #amountOf(name: FunctionName): number {
    return this.#input.amountOf(name) || (this.#tapped.get(name)?.amount ?? 0);
  }
}
