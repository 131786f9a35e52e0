// Turns a mod on disk into what the sim can load without any permission.
import { createHash } from "node:crypto";
import { basename, dirname, extname } from "node:path";
import { type BuildCache, defaultCache } from "../build/cache.ts";
import type { ModSource } from "../sim/frames.ts";
import { BundleError } from "./bundle_mod.ts";
import { cachedBundle } from "./cached_bundle.ts";
import { checkModId, type Manifest, NO_MANIFEST, parseManifest } from "./manifest.ts";
import { type ModFiles, readModFiles } from "./mod_files.ts";

interface Identity {
  id: string;
  path: string;
  /** It changes whenever the mod or its path does. */
  hash: string;
}

export interface SoundPackage extends Identity {
  manifest: Manifest;
  source: ModSource;
}

export type ModPackage = SoundPackage | Identity & { problem: string };

function hashOf({ entry, files }: ModFiles): string {
  const hash = createHash("sha256").update(entry);
  for (const [name, data] of files) hash.update(`\0${name}\0${data.length}\0`).update(data);
  return hash.digest("hex");
}

/** `knownId` is the id that this path had when it could last be read. */
export async function packageMod(
  path: string,
  knownId?: string,
  cache: BuildCache = defaultCache(),
): Promise<ModPackage> {
  const root = /\.[jt]s$/i.test(path) ? dirname(path) : path;
  let id = knownId ?? basename(path, extname(path));
  try {
    const mod = readModFiles(path), { files, name } = mod;
    const manifest = files.has("mod.json") ? parseManifest(files.get("mod.json")!) : NO_MANIFEST;
    id = checkModId(manifest.id ?? name);
    const requires = Object.keys(manifest.dependencies), hash = hashOf(mod);
    const source = {
      id,
      version: manifest.version,
      requires,
      path,
      root,
      files,
      ...await cachedBundle(cache, id, hash, mod),
    };
    return { id, path, hash: `${hash} ${path}`, manifest, source };
  } catch (error) {
    const problem = `${error instanceof BundleError ? `${root}/${error.file}` : path}: ${(error as Error).message}`;
    return { id, path, hash: problem, problem };
  }
}
