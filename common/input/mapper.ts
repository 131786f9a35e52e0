import { Emitter } from "../app/emitter.ts";
import { sourcesOf } from "./bindings.ts";

/** How far an analog input goes to count as pressed, and how far back to count as released. */
const PRESS = 0.5, RELEASE = 0.35;

/** The functions that are active together, each with its bindings. */
export type Layer = ReadonlyMap<string, readonly string[]>;

export interface Match {
  name: string;
  sources: string[];
}

/** The source that works a function whatever its bindings, as a button with its name on does. */
export function direct(name: string): string {
  return `@${name}`;
}

/**
 * Turns sources, such as keys and the halves of a stick's axes, into named functions. Both have an amount from 0 to 1,
 * so any source can work any function. What a source means is settled as it goes down.
 */
export class Mapper extends Emitter<{ press: string; release: string; amount: string }> {
  #layers: readonly Layer[] = [];
  readonly #sources = new Map<string, number>();
  #engaged: Match[] = [];
  /** As the listeners have been told. */
  readonly #amounts = new Map<string, number>();
  readonly #pressed = new Set<string>();

  amountOf(name: string): number {
    return this.#amounts.get(name) ?? 0;
  }

  isPressed(name: string): boolean {
    return this.#pressed.has(name);
  }

  isActive(name: string): boolean {
    return this.#layers.some((layer) => layer.has(name));
  }

  /** Whether a source is part of something that is being pressed. */
  isInUse(source: string): boolean {
    return this.#engaged.some(({ sources }) => sources.includes(source));
  }

  /** The first layer goes before the others. Functions that are in none are released. */
  setLayers(layers: readonly Layer[]): void {
    this.#layers = layers;
    this.#engaged = this.#engaged.filter(({ name }) => this.isActive(name));
    this.#tell();
  }

  /** What a source would set off now: the longest combination that is held, in the first layer that has it. */
  resolve(source: string): Match[] {
    let best: Match[] = [];
    for (const layer of this.#layers) {
      const matches = [...layer].flatMap(([name, bindings]) =>
        [...bindings, direct(name)].map((binding) => ({ name, sources: sourcesOf(binding) }))
      ).filter(({ sources }) =>
        sources.at(-1) === source && sources.slice(0, -1).every((held) => this.#sources.has(held))
      );
      const longest = Math.max(0, ...matches.map(({ sources }) => sources.length));
      if (longest > (best[0]?.sources.length ?? 0)) best = matches.filter(({ sources }) => sources.length === longest);
    }
    return best;
  }

  set(source: string, amount: number): void {
    if (amount > 0) {
      if (!this.#sources.has(source)) this.#engaged.push(...this.resolve(source));
      this.#sources.set(source, Math.min(amount, 1));
    } else {
      this.#sources.delete(source);
      this.#engaged = this.#engaged.filter(({ sources }) => !sources.includes(source));
    }
    this.#tell();
  }

  releaseAll(): void {
    this.#sources.clear();
    this.#engaged = [];
    this.#tell();
  }

  /** A listener may change the layers, so each function is looked at afresh when its turn comes. */
  #tell(): void {
    for (const name of new Set([...this.#amounts.keys(), ...this.#engaged.map(({ name }) => name)])) {
      const amount = this.#engaged.reduce(
        (most, match) => match.name === name ? Math.max(most, this.#sources.get(match.sources.at(-1)!)!) : most,
        0,
      );
      if (amount === this.amountOf(name)) continue;
      if (amount > 0) this.#amounts.set(name, amount);
      else this.#amounts.delete(name);
      if (amount >= PRESS && !this.#pressed.has(name)) {
        this.#pressed.add(name);
        this.emit("press", name);
      } else if (amount < RELEASE && this.#pressed.delete(name)) this.emit("release", name);
      this.emit("amount", name);
    }
  }
}
