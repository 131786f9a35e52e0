import { extensionOf } from "./paths.ts";

export interface LoadContext {
  readonly path: string;
  /** Another file, by the name that this one gives it. Undefined if it is nowhere. */
  companion(name: string): Uint8Array | undefined;
  /** For a fault that does not stop the load. */
  warn(text: string): void;
}

export interface Loader<Asset> {
  /** Without the dot. `*` takes the files that no other loader of the kind does. */
  extensions: readonly string[];
  load(bytes: Uint8Array, context: LoadContext): Asset | Promise<Asset>;
  /** For an asset that can be changed: each caller gets a copy, and the cache keeps the original. */
  clone?(asset: Asset): Asset;
}

/** What to load, and as what. `Kinds` gives each kind of asset its type. */
export interface AssetKey<Kind> {
  kind: Kind;
  path: string;
}

/** Loaders by kind and extension. A later one takes an extension from an earlier one. */
export class Loaders<Kinds> {
  #entries: { kind: keyof Kinds; loader: Loader<unknown> }[] = [];

  /** Returns a function that removes it again. */
  add<Kind extends keyof Kinds>(kind: Kind, loader: Loader<Kinds[Kind]>): () => void {
    const entry = { kind, loader };
    this.#entries.unshift(entry);
    return () => void (this.#entries = this.#entries.filter((other) => other !== entry));
  }

  extensionsOf(kind: keyof Kinds): string[] {
    return [...new Set(this.#entries.flatMap((entry) => entry.kind === kind ? entry.loader.extensions : []))].sort();
  }

  find<Kind extends keyof Kinds>({ kind, path }: AssetKey<Kind>): Loader<Kinds[Kind]> | undefined {
    const taking = (extension: string): Loader<unknown> | undefined =>
      this.#entries.find((entry) => entry.kind === kind && entry.loader.extensions.includes(extension))?.loader;
    return (taking(extensionOf(path)) ?? taking("*")) as Loader<Kinds[Kind]> | undefined;
  }
}
