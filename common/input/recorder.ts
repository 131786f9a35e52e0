import { type Device, deviceOf, isBinding, MAX_COMBINED } from "./bindings.ts";

/** A stick that is pushed one way also leans a little to the side. */
const FIRM = 0.75, LET_GO = 0.35;

/** Finds the binding that a player means: all that they press on a device, until they let go of any of it. */
export class Recorder {
  readonly #device: Device;
  readonly #ignored: Set<string>;
  readonly #pressed: string[] = [];

  /** What is `held` already, such as the button that began this, counts only once it has been let go. */
  constructor(device: Device, held: Iterable<string> = []) {
    this.#device = device;
    this.#ignored = new Set(held);
  }

  /** Returns the binding once it is complete. */
  hear(source: string, amount: number): string | undefined {
    if (amount < LET_GO) this.#ignored.delete(source);
    if (deviceOf(source) !== this.#device || this.#ignored.has(source) || !isBinding(source)) return undefined;
    const isKnown = this.#pressed.includes(source);
    if (amount >= FIRM && !isKnown && this.#pressed.length < MAX_COMBINED) this.#pressed.push(source);
    return isKnown && amount < LET_GO ? this.#pressed.join("+") : undefined;
  }
}
