import type { Storage } from "../../modding/api/mod.ts";
import type { HostAccess, Save } from "../frames.ts";
import { toJson } from "../options.ts";

const MAX_KEY_LENGTH = 256;
const MAX_VALUE_LENGTH = 1024 * 1024;
const MAX_TOTAL_LENGTH = 64 * 1024 * 1024;

/** What a mod sees of some values: those whose keys start with the prefix, without that. */
export function storageApi(valuesOf: () => ModStorage, prefix: string = ""): Storage {
  return Object.freeze({
    get<T>(key: string): T | undefined {
      const text = valuesOf().get(prefix + checkKey(key));
      try {
        return text === undefined ? undefined : JSON.parse(text);
      } catch {
        throw new Error(`the stored value of "${key}" is damaged`);
      }
    },
    set: (key: string, value: unknown) =>
      valuesOf().put(prefix + checkKey(key), toJson(`the value of "${key}"`, value, MAX_VALUE_LENGTH)),
    delete: (key: string) => valuesOf().put(prefix + checkKey(key), undefined),
    keys: () => valuesOf().entries.flatMap(([key]) => key.startsWith(prefix) ? key.slice(prefix.length) : []).sort(),
  });
}

/** One mod's values, or one player's, as JSON text. They are read from the store when they are first asked for. */
export class ModStorage {
  readonly #mod: string;
  readonly #mostLength: number;
  readonly #host: HostAccess;
  readonly #changed = new Set<string>();
  #loaded?: Map<string, string>;
  #totalLength = 0;

  constructor(mod: string, host: HostAccess, mostLength: number = MAX_TOTAL_LENGTH) {
    this.#mod = mod;
    this.#mostLength = mostLength;
    this.#host = host;
  }

  get entries(): [string, string][] {
    return [...this.#values()];
  }

  get(key: string): string | undefined {
    return this.#values().get(key);
  }

  put(key: string, text: string | undefined): void {
    const values = this.#values(), before = values.get(key);
    if (text === before) return;
    const total = this.#totalLength - lengthOf(key, before) + lengthOf(key, text);
    if (total > this.#mostLength) throw new RangeError(`a storage holds ${this.#mostLength} characters in all`);
    this.#totalLength = total;
    if (text === undefined) values.delete(key);
    else values.set(key, text);
    this.#changed.add(key);
  }

  replaceAll(entries: [string, string][]): void {
    for (const [key] of this.entries) this.put(key, undefined);
    for (const [key, text] of entries) this.put(key, text);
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
}

function lengthOf(key: string, text: string | undefined): number {
  return text === undefined ? 0 : key.length + text.length;
}

function checkKey(key: string): string {
  if (typeof key === "string" && key.length <= MAX_KEY_LENGTH && key.isWellFormed() && !key.includes("\0")) return key;
  throw new TypeError(`a storage key is text of up to ${MAX_KEY_LENGTH} characters`);
}
