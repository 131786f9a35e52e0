import { Emitter } from "../app/emitter.ts";
import { AssetLoadFailed, AssetNotFound } from "./asset_errors.ts";
import type { AssetKey, Loaders } from "./loaders.ts";
import type { Locator } from "./locators.ts";
import { companionPaths, normalPath } from "./paths.ts";
import { run, runEagerly, runNow, settled, type Steps } from "./steps.ts";

/** How many other files one asset may ask for. */
const MAX_COMPANIONS = 1024;

export interface AssetEvents<Kinds> {
  requested: AssetKey<keyof Kinds>;
  /** It has been read, and did not come from the cache. */
  loaded: AssetKey<keyof Kinds>;
  failed: AssetKey<keyof Kinds> & { error: AssetNotFound | AssetLoadFailed };
  warning: AssetKey<keyof Kinds> & { text: string };
}

function idOf({ kind, path }: AssetKey<PropertyKey>): string {
  return `${String(kind)} ${normalPath(path) ?? path}`;
}

/** Finds files through locators, in order, turns them into assets through loaders, and keeps those. */
export class AssetManager<Kinds> extends Emitter<AssetEvents<Kinds>> {
  readonly #loaders: Loaders<Kinds>;
  readonly #locators: readonly Locator[];
  readonly #cache = new Map<string, unknown>();
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(loaders: Loaders<Kinds>, locators: readonly Locator[]) {
    super();
    this.#loaders = loaders;
    this.#locators = locators;
  }

  /** Requests that overlap share one load. A failure is not kept. */
  async load<Kind extends keyof Kinds>(key: AssetKey<Kind>): Promise<Kinds[Kind]> {
    const id = idOf(key);
    this.emit("requested", key);
    if (this.#cache.has(id)) return this.get(key)!;
    if (!this.#underWay.has(id)) {
      // One that is deleted on its way may be out of date, so it does not enter the cache.
      const isWanted = (): boolean => this.#underWay.get(id) === loading;
      const loading = run(this.#read(key)).then((asset) => (isWanted() && this.#cache.set(id, asset), asset))
        .finally(() => isWanted() && this.#underWay.delete(id));
      this.#underWay.set(id, loading);
    }
    return this.#copy(key, await this.#underWay.get(id) as Kinds[Kind]);
  }

  /** For locators and loaders that answer at once. */
  loadNow<Kind extends keyof Kinds>(key: AssetKey<Kind>): Kinds[Kind] {
    this.emit("requested", key);
    if (!this.#cache.has(idOf(key))) this.#cache.set(idOf(key), runNow(this.#read(key)));
    return this.get(key)!;
  }

  /** The path chooses the loader, and is where companions are looked for. The result is not kept. */
  fromBytes<Kind extends keyof Kinds>(key: AssetKey<Kind>, bytes: Uint8Array): Promise<Kinds[Kind]> {
    return run(this.#read(key, bytes));
  }

  fromBytesNow<Kind extends keyof Kinds>(key: AssetKey<Kind>, bytes: Uint8Array): Kinds[Kind] {
    return runNow(this.#read(key, bytes));
  }

  /** What the cache has. */
  get<Kind extends keyof Kinds>(key: AssetKey<Kind>): Kinds[Kind] | undefined {
    return this.#cache.has(idOf(key)) ? this.#copy(key, this.#cache.get(idOf(key)) as Kinds[Kind]) : undefined;
  }

  add<Kind extends keyof Kinds>(key: AssetKey<Kind>, asset: Kinds[Kind]): void {
    this.#underWay.delete(idOf(key));
    this.#cache.set(idOf(key), this.#copy(key, asset));
  }

  /** Returns whether the cache had it. */
  delete(key: AssetKey<keyof Kinds>): boolean {
    this.#underWay.delete(idOf(key));
    return this.#cache.delete(idOf(key));
  }

  clear(): void {
    this.#underWay.clear();
    this.#cache.clear();
  }

  #copy<Kind extends keyof Kinds>(key: AssetKey<Kind>, asset: Kinds[Kind]): Kinds[Kind] {
    const loader = this.#loaders.find(key);
    return loader?.clone ? loader.clone(asset) : asset;
  }

  *#read<Kind extends keyof Kinds>({ kind, path }: AssetKey<Kind>, given?: Uint8Array): Steps<Kinds[Kind]> {
    const key = { kind, path };
    let place: string | undefined;
    try {
      const bytes = given ?? (yield* this.#locate(normalPath(path), (name) => place = name));
      if (!bytes) throw new AssetNotFound(path, this.#locators.map(({ name }) => name));
      const asset = yield* this.#parse(key, bytes);
      this.emit("loaded", key);
      return asset;
    } catch (cause) {
      const isMissing = cause instanceof AssetNotFound && cause.path === path;
      const error = isMissing ? cause : new AssetLoadFailed(path, place, cause);
      this.emit("failed", { ...key, error });
      throw error;
    }
  }

  *#locate(path: string | undefined, onTry?: (place: string) => void): Steps<Uint8Array | undefined> {
    for (const locator of path ? this.#locators : []) {
      onTry?.(locator.name);
      const bytes = yield* settled(locator.read(path!));
      if (bytes) return bytes;
    }
  }

  *#locateCompanion(owner: string, name: string): Steps<Uint8Array | undefined> {
    for (const path of companionPaths(normalPath(owner) ?? "", name)) {
      const bytes = yield* this.#locate(path);
      if (bytes) return bytes;
    }
  }

  /** A loader is given its companions at once. If some have to be fetched first, it runs again when they are there. */
  *#parse<Kind extends keyof Kinds>(key: AssetKey<Kind>, bytes: Uint8Array): Steps<Kinds[Kind]> {
    const loader = this.#loaders.find(key), found = new Map<string, Uint8Array | undefined>();
    if (!loader) {
      const known = this.#loaders.extensionsOf(key.kind).map((extension) => `.${extension}`).join(", ");
      throw new Error(known ? `${String(key.kind)} files end in ${known}` : `no loader makes "${String(key.kind)}"`);
    }
    while (true) {
      const fetches: Promise<unknown>[] = [], warnings = new Set<string>();
      const companion = (name: string): Uint8Array | undefined => {
        if (found.has(name)) return found.get(name);
        if (found.size >= MAX_COMPANIONS) throw new Error(`it names more than ${MAX_COMPANIONS} other files`);
        const result = runEagerly(this.#locateCompanion(key.path, name));
        if (result instanceof Promise) fetches.push(result.then((bytes) => found.set(name, bytes)));
        return found.set(name, result instanceof Promise ? undefined : result).get(name);
      };
      try {
        const warn = (text: string): void => void warnings.add(text);
        const asset = yield* settled(loader.load(bytes, { path: key.path, companion, warn }));
        if (fetches.length === 0) {
          for (const text of warnings) this.emit("warning", { ...key, text });
          return asset;
        }
      } catch (error) {
        if (fetches.length === 0) throw error;
      }
      yield Promise.all(fetches);
    }
  }
}
