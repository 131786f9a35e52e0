import { MAX_FILE_BYTES } from "../binary/inflate.ts";
import { readZip } from "../binary/zip.ts";

const ZIP_LIMITS = { files: 4096, bytes: MAX_FILE_BYTES };
const PATIENCE_MS = 120_000;

/** A place where files may be. */
export interface Locator {
  /** For errors. */
  readonly name: string;
  /** Undefined if the file is not there. Any other trouble is thrown. */
  read(path: string): Uint8Array | undefined | Promise<Uint8Array | undefined>;
}

export class MemoryLocator implements Locator {
  readonly name: string;
  readonly #files: ReadonlyMap<string, Uint8Array>;
  readonly #folder: string;

  /** With a `folder`, which ends in a slash, paths start from there. */
  constructor(name: string, files: ReadonlyMap<string, Uint8Array>, folder: string = "") {
    this.name = name;
    this.#files = files;
    this.#folder = folder;
  }

  get paths(): string[] {
    const { length } = this.#folder;
    return [...this.#files.keys()].filter((path) => path.startsWith(this.#folder)).map((path) => path.slice(length));
  }

  read(path: string): Uint8Array | undefined {
    return this.#files.get(this.#folder + path);
  }
}

export class ZipLocator extends MemoryLocator {
  constructor(name: string, archive: Uint8Array) {
    super(name, readZip(archive, ZIP_LIMITS));
  }
}

export class HttpLocator implements Locator {
  readonly name: string;
  readonly #base: URL;
  readonly #addressOf: (path: string) => string | undefined;

  /** `addressOf` says where a file lies from `base`, or that there is no use in asking. */
  constructor(base: URL, addressOf: (path: string) => string | undefined) {
    this.name = base.href;
    this.#base = base;
    this.#addressOf = addressOf;
  }

  read(path: string): Promise<Uint8Array | undefined> | undefined {
    const address = this.#addressOf(path);
    return address === undefined ? undefined : download(new URL(address, this.#base));
  }
}

async function download(url: URL): Promise<Uint8Array | undefined> {
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  return bytes;
}
