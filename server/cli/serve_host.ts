import { driveTicks } from "../host/clock.ts";
import { Host } from "../host/host.ts";
import { localLink } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import type { WorldStore } from "../store/store.ts";
import { WorldFolder } from "../store/world_folder.ts";
import { later } from "./later.ts";
import type { Beginning, ServeOptions } from "./serve.ts";

function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => controller.abort());
  }
  return controller.signal;
}

async function warnOfIgnoredFlags(store: WorldStore, options: ServeOptions, log: Log): Promise<void> {
  if (options.seed === undefined && options.generator === undefined) return;
  const { properties: saved } = await store.readFoundation();
  for (const flag of ["seed", "generator"] as const) {
    if (options[flag] === undefined || !(flag in saved) || saved[flag] === JSON.stringify(options[flag])) continue;
    log("warn", `--${flag} counts only for a new world. This one keeps its own: ${saved[flag]}.`);
  }
}

export async function serveHost(beginning: Beginning): Promise<void> {
  const { options, terminal: { log }, listener, core, simPath, firstSim } = beginning;
  await using folder = new WorldFolder(options.world);
  const { store } = folder, modFolders = modFoldersOf(options), mods = await modFolders.read(), link = localLink();
  const { seed = crypto.getRandomValues(new Int32Array(1))[0], generator } = options;
  const host = new Host({ store, link: link.host, log, core, simPath, firstSim, mods, seed, generator });
  await host.prepare();
  // It is made only to show where mods go, so a failure is no matter.
  await Deno.mkdir(options.mods).catch(() => {});

  const { serveGateway } = await later<typeof import("./serve_gateway.ts")>("./serve_gateway.ts");
  const { scheduleBackups } = await later<typeof import("../store/scheduled_backups.ts")>(
    "../store/scheduled_backups.ts",
  );
  await warnOfIgnoredFlags(store, options, log);
  using front = await serveGateway(beginning, folder, link.gateway);
  await host.open();
  const signal = stopSignal();
  front.open();

  const watching = modFolders.watch((mods) => host.setMods(mods), (text) => log("error", text), signal);
  const backingUp = scheduleBackups(options, log, signal);
  await driveTicks(host, signal);
  front.close();
  await Promise.all([host.close(), watching, backingUp]);
  // Last answers and goodbyes get a moment to leave. A stalled client must not hold up the exit.
  await Promise.race([listener.server.shutdown(), new Promise((resolve) => setTimeout(resolve, 300))]);
  log("info", "The world is saved.");
}
