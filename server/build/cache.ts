import { createHash } from "node:crypto";
import { join } from "node:path";

export const PROJECT_ROOT: string = join(import.meta.dirname!, "..", "..");

export function sha256(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

/** A hash of the names and contents of some files and folders. */
export function hashSources(root: string, paths: string[]): string {
  const hash = createHash("sha256");
  const visit = (path: string, isFile: boolean): void => {
    const place = `${root}/${path}`;
    if (isFile || !Deno.statSync(place).isDirectory) {
      const content = Deno.readFileSync(place);
      return void hash.update(`${path}\0${content.length}\0`).update(content);
    }
    const entries = [...Deno.readDirSync(place)].sort((a, b) => a.name < b.name ? -1 : 1);
    for (const { name, isFile } of entries) visit(`${path}/${name}`, isFile);
  };
  for (const path of paths) visit(path, false);
  return hash.digest("hex");
}

export interface Artifact {
  path: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Keeps build output in a folder. Beside each file lies a stamp: the hash of its sources, and its own. */
export class BuildCache {
  readonly #folder: string;
  readonly #onBuild: (name: string) => void;

  constructor(folder: string, onBuild: (name: string) => void = () => {}) {
    this.#folder = folder;
    this.#onBuild = onBuild;
  }

  /** Builds the file again if it is missing, stale or corrupt. */
  async get(name: string, sourceHash: string, build: () => Promise<Uint8Array>): Promise<Artifact> {
    const path = join(this.#folder, name), stampPath = `${path}.stamp`;
    const stampOf = (bytes: Uint8Array): string => `${sourceHash} ${sha256(bytes)}\n`;
    const cached = await Promise.all([Deno.readFile(path), Deno.readTextFile(stampPath)]).catch(() => undefined);
    if (cached && cached[1] === stampOf(cached[0])) return { path, bytes: cached[0] };

    this.#onBuild(name);
    const bytes = new Uint8Array(await build());
    await Deno.mkdir(this.#folder, { recursive: true });
    await replaceFile(path, bytes);
    await replaceFile(stampPath, new TextEncoder().encode(stampOf(bytes)));
    return { path, bytes };
  }
}

export function defaultCache(onBuild?: (name: string) => void): BuildCache {
  return new BuildCache(Deno.env.get("HEWN_CACHE") || join(PROJECT_ROOT, ".cache"), onBuild);
}

/** Another server that shares the cache sees the old file or the new one, never a part. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const temporary = `${path}.${crypto.randomUUID()}`;
  await Deno.writeFile(temporary, bytes);
  await Deno.rename(temporary, path);
}
