import { join } from "node:path";
import { bundle } from "./bundle.ts";
import { type Artifact, type BuildCache, hashSources, PROJECT_ROOT } from "./cache.ts";
import { buildCore } from "./core.ts";
import { assemblePage } from "./page.ts";

export interface SimBuild {
  core: Uint8Array<ArrayBuffer>;
  /** The scripts of the sim process, and of the one that converts files. */
  simPath: string;
  converterPath: string;
}

export interface WebBuild {
  /** What the browser loads, by file name. */
  web: Record<string, Uint8Array<ArrayBuffer>>;
  /** The same for the admin page. */
  admin: Record<string, Uint8Array<ArrayBuffer>>;
}

const SHARED = ["common", "server/build", "deno.json"];
const SIM_SOURCES = ["server/sim", "server/modding/api", "server/formats", ...SHARED];

/** What a world needs to run. Here and below, only what is stale is built. */
export async function buildSim(cache: BuildCache, isDebug: boolean): Promise<SimBuild> {
  const hash = hashSources(PROJECT_ROOT, SIM_SOURCES);
  const [core, sim, converter] = await Promise.all([
    buildCore(cache, isDebug),
    cache.get("sim.js", hash, () => bundle("server/sim/main.ts", "sim")),
    cache.get("converter.js", hash, () => bundle("server/formats/converter_main.ts", "sim")),
  ]);
  return { core: core.bytes, simPath: sim.path, converterPath: converter.path };
}

/** What browsers need. They run the same core as the sim. */
export async function buildWeb(cache: BuildCache, core: Uint8Array<ArrayBuffer>): Promise<WebBuild> {
  const webHash = hashSources(PROJECT_ROOT, ["web", ...SHARED]);
  const forBrowser = (name: string, entry: string): Promise<Artifact> =>
    cache.get(name, webHash, () => bundle(entry, "browser"));
  const [script, worker, style, adminScript, adminStyle] = await Promise.all([
    forBrowser("game.js", "web/main.ts"),
    forBrowser("mesh_worker.js", "web/terrain/mesh_worker.ts"),
    forBrowser("game.css", "web/ui/game.css"),
    forBrowser("admin.js", "web/admin/main.ts"),
    forBrowser("admin.css", "web/admin/admin.css"),
  ]);
  const web = {
    "index.html": new TextEncoder().encode(assemblePage(join(PROJECT_ROOT, "web", "index.html"))),
    "icon.svg": await Deno.readFile(join(PROJECT_ROOT, "web", "icon.svg")),
    "game.js": script.bytes,
    "game.css": style.bytes,
    "mesh_worker.js": worker.bytes,
    "core.wasm": core,
  };
  const admin = {
    "admin.html": await Deno.readFile(join(PROJECT_ROOT, "web", "admin", "admin.html")),
    "admin.js": adminScript.bytes,
    "admin.css": adminStyle.bytes,
  };
  return { web, admin };
}
