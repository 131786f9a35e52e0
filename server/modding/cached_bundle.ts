import { type BuildCache, hashSources, PROJECT_ROOT } from "../build/cache.ts";
import { bundleMod, type ModBundle } from "./bundle_mod.ts";
import type { ModFiles } from "./mod_files.ts";

/** What decides a bundle, besides the mod itself. */
const TOOLS = ["server/modding/bundle_mod.ts", "server/build/bundler.ts", "common/text.ts", "deno.json"];
const toolsHash = hashSources(PROJECT_ROOT, TOOLS);

/** The cache keeps the last bundle of each id. `hash` covers all of the mod's files. */
export async function cachedBundle(cache: BuildCache, id: string, hash: string, mod: ModFiles): Promise<ModBundle> {
  let fresh: ModBundle | undefined;
  const build = async (): Promise<Uint8Array> => new TextEncoder().encode(JSON.stringify(fresh = await bundleMod(mod)));
  try {
    const { bytes } = await cache.get(`mod.${id}.json`, `${toolsHash} ${hash}`, build);
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    // A cache that cannot be written to is no fault of the mod.
    if (fresh) return fresh;
    throw error;
  }
}
