const INTERVAL_MS = 100;
/** As fine as the protocol carries an amount. */
const LEVELS = 255;

/** Passes on the amounts of controls: a press and a release at once, and what lies between ten times a second. */
export class Pacer {
  readonly #send: (id: string, amount: number) => void;
  readonly #held = new Map<string, { wanted: number; sent: number; at: number }>();

  constructor(send: (id: string, amount: number) => void) {
    this.#send = send;
  }

  set(id: string, amount: number, nowMs: number): void {
    const wanted = Math.ceil(amount * LEVELS) / LEVELS, held = this.#held.get(id);
    if (held && wanted > 0) return void (held.wanted = wanted);
    if (wanted > 0) this.#held.set(id, { wanted, sent: wanted, at: nowMs });
    else if (!this.#held.delete(id)) return;
    this.#send(id, wanted);
  }

  /** Sends the changes that have waited long enough. */
  flush(nowMs: number): void {
    for (const [id, held] of this.#held) {
      if (held.wanted === held.sent || nowMs - held.at < INTERVAL_MS) continue;
      Object.assign(held, { sent: held.wanted, at: nowMs });
      this.#send(id, held.wanted);
    }
  }
}
