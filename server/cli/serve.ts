// A start has three stages, each of which loads its code only once the sim has been given work to do meanwhile. Here,
// the sim's process starts. In `serve_host.ts` it is given the mods, and `serve_gateway.ts` lets players in.
import { stopBundler } from "../build/bundle.ts";
import { type BuildCache, defaultCache } from "../build/cache.ts";
import { buildSim, type SimBuild } from "../build/game.ts";
import type { Config } from "../config/config.ts";
import { spawnSim } from "../host/sandbox.ts";
import { later } from "./later.ts";
import { Listener } from "./listener.ts";
import type { Terminal } from "./terminal.ts";

export type ServeOptions = Config & { debugCore?: boolean };

/** What the first stage leaves to the others. */
export interface Beginning extends SimBuild {
  options: ServeOptions;
  terminal: Terminal;
  listener: Listener;
  cache: BuildCache;
  firstSim: Deno.ChildProcess;
}

/** To a host, the process of `deno task` is the server. When that is killed, this one must free the port and the world. */
function dieWithTask(): void {
  const launcher = Deno.ppid, isUnderTask = Deno.env.has("INIT_CWD");
  if (isUnderTask) setInterval(() => Deno.ppid === launcher || Deno.exit(1), 25);
}

/** Runs gateway and host in this process until Ctrl+C. */
export async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  // The port is taken first, so that a busy one is known before anything is built or made.
  const { log } = terminal, listener = new Listener(options, log), isDebug = options.debugCore ?? false;
  terminal.isUnlimited = isDebug;
  terminal.reportCrashes();
  dieWithTask();
  const cache = defaultCache((name) => log("info", `Building ${name}`));
  const build = await buildSim(cache, isDebug).finally(stopBundler), firstSim = spawnSim(build.simPath);
  const { serveHost } = await later<typeof import("./serve_host.ts")>("./serve_host.ts");
  await serveHost({ ...build, options, terminal, listener, cache, firstSim });
}
