import type { HostAccess, Save } from "../frames.ts";
import { ModStorage } from "../mods/mod_storage.ts";

/** For all mods together. */
const MAX_LENGTH = 4 * 1024 * 1024;

/** What mods keep of each player. Unlike a mod's own values, it goes with them from shard to shard. */
export class PlayerValues {
  readonly #host: HostAccess;
  readonly #loaded = new Map<string, ModStorage>();
  readonly #used = new Set<ModStorage>();

  constructor(host: HostAccess) {
    this.#host = host;
  }

  /** By the key of their name. Do not keep it beyond the tick. */
  of(key: string): ModStorage {
    const storage = this.#loaded.getOrInsertComputed(key, () => new ModStorage(`@${key}`, this.#host, MAX_LENGTH));
    this.#used.add(storage);
    return storage;
  }

  /** Those of players who have left are let go now and then. */
  finishTick(save: Save, present: readonly { key: string }[]): void {
    for (const storage of this.#used) storage.finishTick(save);
    this.#used.clear();
    if (this.#loaded.size <= 2 * present.length) return;
    const keys = new Set(present.map(({ key }) => key));
    for (const key of this.#loaded.keys()) if (!keys.has(key)) this.#loaded.delete(key);
  }
}
