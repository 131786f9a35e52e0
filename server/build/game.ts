import { join } from "node:path";
import { bundle } from "./bundle.ts";
import { type Artifact, type BuildCache, hashSources, PROJECT_ROOT } from "./cache.ts";
import { buildCore } from "./core.ts";

export interface GameBuild {
  core: Uint8Array<ArrayBuffer>;
  /** The script of the sim process. */
  simPath: string;
  /** What the browser loads, by file name. */
  web: Record<string, Uint8Array<ArrayBuffer>>;
}

/** Builds whatever is stale. */
export async function buildGame(cache: BuildCache, isDebug: boolean): Promise<GameBuild> {
  const shared = ["common", "server/build", "deno.json"];
  const webHash = hashSources(PROJECT_ROOT, ["web", ...shared]);
  const simHash = hashSources(PROJECT_ROOT, ["server/sim", "server/modding/api", "server/formats", ...shared]);
  const forBrowser = (name: string, entry: string): Promise<Artifact> =>
    cache.get(name, webHash, () => bundle(entry, "browser"));
  const [core, sim, script, worker, style] = await Promise.all([
    buildCore(cache, isDebug),
    cache.get("sim.js", simHash, () => bundle("server/sim/main.ts", "sim")),
    forBrowser("game.js", "web/main.ts"),
    forBrowser("mesh_worker.js", "web/terrain/mesh_worker.ts"),
    forBrowser("game.css", "web/ui/game.css"),
  ]);
  const web = {
    "index.html": await Deno.readFile(join(PROJECT_ROOT, "web", "index.html")),
    "icon.svg": await Deno.readFile(join(PROJECT_ROOT, "web", "icon.svg")),
    "game.js": script.bytes,
    "game.css": style.bytes,
    "mesh_worker.js": worker.bytes,
    "core.wasm": core.bytes,
  };
  return { core: core.bytes, simPath: sim.path, web };
}
