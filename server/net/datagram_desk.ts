import { randomToken } from "../../common/client/token.ts";
import type { DatagramOffer, Line } from "../../common/net/transport.ts";

const KEY_SECONDS = 30;

/** The reliable connection that datagrams are tied to. */
export interface DatagramOwner {
  attachDatagrams(line: Line): void;
  receiveDatagram(frame: Uint8Array): void;
}

/** Hands out the keys that tie datagrams to a connection. Each works once, and only for a short while. */
export class DatagramDesk {
  /** Set by what listens for datagrams. Without it, none are offered. */
  listening?: Omit<DatagramOffer, "key">;
  readonly #keys = new Map<string, { owner: DatagramOwner; secondsLeft: number }>();

  get isExpecting(): boolean {
    return this.#keys.size > 0;
  }

  offer(owner: DatagramOwner): DatagramOffer | undefined {
    const key = randomToken();
    if (this.listening) this.#keys.set(key, { owner, secondsLeft: KEY_SECONDS });
    return this.listening && { ...this.listening, key };
  }

  redeem(key: string): DatagramOwner | undefined {
    const entry = this.#keys.get(key);
    this.#keys.delete(key);
    return entry?.owner;
  }

  /** Call it once a second. */
  age(): void {
    for (const [key, entry] of this.#keys) if (--entry.secondsLeft <= 0) this.#keys.delete(key);
  }
}
