import type { Storage } from "../../modding/api/mod.ts";
import type { HostAccess, Save } from "../frames.ts";
import { toJson } from "../options.ts";

const MAX_KEY_LENGTH = 256;
const MAX_VALUE_LENGTH = 1024 * 1024;
const MAX_TOTAL_LENGTH = 64 * 1024 * 1024;

/** One mod's values, as JSON text. They are read from the store when the mod first asks. */
export class ModStorage {
  readonly api: Storage = Object.freeze({
    get: <T>(key: string) => this.#get<T>(key),
    set: (key: string, value: unknown) => this.#put(key, toJson(`the value of "${key}"`, value, MAX_VALUE_LENGTH)),
    delete: (key: string) => this.#put(key, undefined),
    keys: () => [...this.#values().keys()].sort(),
  });
  readonly #mod: string;
  readonly #host: HostAccess;
  readonly #changed = new Set<string>();
  #loaded?: Map<string, string>;
  #totalLength = 0;

  constructor(mod: string, host: HostAccess) {
    this.#mod = mod;
    this.#host = host;
  }

  finishTick(save: Save): void {
    for (const key of this.#changed) save.storage.push({ mod: this.#mod, key, value: this.#values().get(key) });
    this.#changed.clear();
  }

  #values(): Map<string, string> {
    if (!this.#loaded) {
      this.#loaded = new Map(this.#host.readStorage(this.#mod));
      for (const [key, value] of this.#loaded) this.#totalLength += lengthOf(key, value);
    }
    return this.#loaded;
  }

  #get<T>(key: string): T | undefined {
    const text = this.#values().get(checkKey(key));
    try {
      return text === undefined ? undefined : JSON.parse(text);
    } catch {
      throw new Error(`the stored value of "${key}" is damaged`);
    }
  }

  #put(key: string, text: string | undefined): void {
    const values = this.#values(), before = values.get(checkKey(key));
    if (text === before) return;
    const total = this.#totalLength - lengthOf(key, before) + lengthOf(key, text);
    if (total > MAX_TOTAL_LENGTH) throw new RangeError(`a mod can store ${MAX_TOTAL_LENGTH} characters in all`);
    this.#totalLength = total;
    if (text === undefined) values.delete(key);
    else values.set(key, text);
    this.#changed.add(key);
  }
}

function lengthOf(key: string, text: string | undefined): number {
  return text === undefined ? 0 : key.length + text.length;
}

function checkKey(key: string): string {
  if (typeof key === "string" && key.length <= MAX_KEY_LENGTH && key.isWellFormed() && !key.includes("\0")) return key;
  throw new TypeError(`a storage key is text of up to ${MAX_KEY_LENGTH} characters`);
}
