import type { Peer } from "./peer.ts";

/** Sends one client each model once, just before the first message that names it. */
export class ModelStream {
  readonly #peer: Peer;
  readonly #models: ReadonlyMap<number, Uint8Array>;
  readonly #sent = new Set<number>();

  /** `models` may grow. A number never changes its meaning. */
  constructor(peer: Peer, models: ReadonlyMap<number, Uint8Array>) {
    this.#peer = peer;
    this.#models = models;
  }

  provide(things: readonly { model: number }[]): void {
    for (const { model: number } of things) {
      const data = this.#models.get(number);
      if (!data || this.#sent.has(number)) continue;
      this.#sent.add(number);
      this.#peer.queue({ type: "model", number, data });
    }
  }
}
