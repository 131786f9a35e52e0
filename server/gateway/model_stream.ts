import type { Peer } from "./peer.ts";

/** Tells one client of each model once, just before the first message that names it. */
export class ModelStream {
  readonly #peer: Peer;
  readonly #models: ReadonlyMap<number, string>;
  readonly #sent = new Set<number>();

  /** `models` has their hashes, and may change. A number never changes its meaning. */
  constructor(peer: Peer, models: ReadonlyMap<number, string>) {
    this.#peer = peer;
    this.#models = models;
  }

  provide(things: readonly { model: number }[]): void {
    for (const { model: number } of things) {
      const hash = this.#models.get(number);
      if (!hash || this.#sent.has(number)) continue;
      this.#sent.add(number);
      this.#peer.queue({ type: "model", number, hash });
    }
  }

  forget(numbers: number[]): void {
    for (const number of numbers) if (this.#sent.delete(number)) this.#peer.queue({ type: "model", number, hash: "" });
  }
}
