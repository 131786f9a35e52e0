import { createHash } from "node:crypto";

/** Of the files that are made for one player, the oldest go when there is more than this. */
const MAX_PASSING_BYTES = 128 * 1024 * 1024;

type Bytes = Uint8Array<ArrayBuffer>;

function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 32);
}

/** What clients may fetch, by the hash of its content. Only those who were told a hash can ask for it. */
export class AssetShelf {
  readonly #kept = new Map<string, { bytes: Bytes; holders: number }>();
  readonly #passing = new Map<string, Bytes>();

  get(hash: string): Bytes | undefined {
    return this.#kept.get(hash)?.bytes ?? this.#passing.get(hash);
  }

  /** It stays until it has been released as often. */
  keep(bytes: Uint8Array): string {
    const hash = hashOf(bytes);
    this.#kept.getOrInsertComputed(hash, () => ({ bytes: new Uint8Array(bytes), holders: 0 })).holders++;
    return hash;
  }

  /** Someone may just be fetching it, so it stays for a while. */
  release(hash: string): void {
    const entry = this.#kept.get(hash);
    if (!entry || --entry.holders > 0) return;
    this.#kept.delete(hash);
    this.#pass(hash, entry.bytes);
  }

  /** For a file that is fetched at once. */
  lend(bytes: Uint8Array): string {
    return this.#pass(hashOf(bytes), new Uint8Array(bytes));
  }

  #pass(hash: string, bytes: Bytes): string {
    this.#passing.delete(hash);
    let total = this.#passing.values().reduce((sum, { length }) => sum + length, bytes.length);
    for (const [old, { length }] of this.#passing) {
      if (total <= MAX_PASSING_BYTES && this.#passing.size < 1024) break;
      this.#passing.delete(old);
      total -= length;
    }
    this.#passing.set(hash, bytes);
    return hash;
  }
}
