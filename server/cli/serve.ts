// A start has three stages, each of which loads its code only once the sim has been given work to do meanwhile. Here,
// the sim's process starts. In `serve_host.ts` it is given the mods, and `serve_gateway.ts` lets players in.
import { stopBundler } from "../build/bundle.ts";
import { type BuildCache, defaultCache } from "../build/cache.ts";
import { buildSim, type SimBuild } from "../build/game.ts";
import type { Config } from "../config/config.ts";
import { isDatabaseUrl } from "../config/urls.ts";
import { spawnSim } from "../host/sandbox.ts";
import { later } from "./later.ts";
import { dieWithTask } from "./lifetime.ts";
import { Listener } from "./listener.ts";
import type { Terminal } from "./terminal.ts";

export type ServeOptions = Config & { debugCore?: boolean; isPortChosen?: boolean };

/** What the first stage leaves to the others. */
export interface Beginning extends SimBuild {
  options: ServeOptions;
  terminal: Terminal;
  cache: BuildCache;
}

function checkOptions({ role, nats, world, backups }: ServeOptions): void {
  if (nats.url && !role) throw new Error("NATS is for a cluster. Give --role gateway or --role host too");
  if (role && !nats.url) throw new Error(`a ${role} needs NATS. Give --nats URL`);
  if (role && !isDatabaseUrl(world)) {
    throw new Error(`a ${role} needs a world in PostgreSQL. Give --world postgres://…`);
  }
  if (!nats.cert !== !nats.key) throw new Error(`"nats.cert" and "nats.key" go together. Set both, or neither`);
  if (backups.folder && isDatabaseUrl(world)) {
    throw new Error(
      `"backups.folder" is for a world in a folder. Back up PostgreSQL with its own tools, such as pg_dump`,
    );
  }
}

/** Runs gateway and host in this process, or one of them for a cluster, until Ctrl+C. */
export async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  checkOptions(options);
  const { log } = terminal, { role, isPortChosen, debugCore: isDebug = false } = options;
  // The port is taken first, so that a busy one is known before anything is built or made.
  const listener = role === "host" && !isPortChosen ? undefined : new Listener(options, log);
  terminal.isUnlimited = isDebug;
  terminal.reportCrashes();
  dieWithTask();
  const cache = defaultCache((name) => log("info", `Building ${name}`));
  const beginning = { ...await buildSim(cache, isDebug).finally(stopBundler), options, terminal, cache };
  if (role === "host" || !listener) {
    return (await later<typeof import("./cluster_host.ts")>("./cluster_host.ts")).serveClusterHost(beginning, listener);
  }
  if (role === "gateway") {
    const { serveClusterGateway } = await later<typeof import("./cluster_gateway.ts")>("./cluster_gateway.ts");
    return serveClusterGateway(beginning, listener);
  }
  const firstSim = spawnSim(beginning.simPath);
  await (await later<typeof import("./serve_host.ts")>("./serve_host.ts")).serveHost(beginning, listener, firstSim);
}
