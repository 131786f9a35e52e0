import { newWorldOf } from "../config/fallbacks.ts";
import { alone } from "../gateway/neighbourhood.ts";
import { driveTicks } from "../host/clock.ts";
import { Host } from "../host/host.ts";
import { localLink } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import type { WorldStore } from "../store/store.ts";
import { holdWorld } from "./hold_world.ts";
import { later } from "./later.ts";
import { stopSignal } from "./lifetime.ts";
import type { Listener } from "./listener.ts";
import type { Beginning, ServeOptions } from "./serve.ts";

async function warnOfIgnoredFlags(store: WorldStore, options: ServeOptions, log: Log): Promise<void> {
  if (options.seed === undefined && options.generator === undefined) return;
  const { properties: saved } = await store.readFoundation();
  for (const flag of ["seed", "generator"] as const) {
    if (options[flag] === undefined || !(flag in saved) || saved[flag] === JSON.stringify(options[flag])) continue;
    log("warn", `--${flag} counts only for a new world. This one keeps its own: ${saved[flag]}.`);
  }
}

export async function serveHost(beginning: Beginning, listener: Listener, firstSim: Deno.ChildProcess): Promise<void> {
  const { options, terminal: { log }, core, simPath } = beginning;
  await using world = await holdWorld(options.world, (text) => log("warn", text));
  const { store, lost } = world, modFolders = modFoldersOf(options), mods = await modFolders.read(), link = localLink();
  const { seed, generator } = newWorldOf(options);
  const host = new Host({ store, link: link.host, log, core, simPath, firstSim, mods, seed, generator });
  await host.prepare();
  // It is made only to show where mods go, so a failure is no matter.
  await Deno.mkdir(options.mods).catch(() => {});

  const { serveGateway } = await later<typeof import("./serve_gateway.ts")>("./serve_gateway.ts");
  const { scheduleBackups } = await later<typeof import("../store/scheduled_backups.ts")>(
    "../store/scheduled_backups.ts",
  );
  await warnOfIgnoredFlags(store, options, log);
  using front = await serveGateway(beginning, listener, world, alone(link.gateway));
  await host.open();
  const signal = AbortSignal.any([stopSignal(), ...lost ? [lost] : []]);
  front.open();

  const watching = modFolders.watch((mods) => host.setMods(mods), (text) => log("error", text), signal);
  const backingUp = scheduleBackups(options, log, signal);
  await driveTicks(host, signal);
  front.close();
  await Promise.all([host.close(), watching, backingUp]).finally(() => lost?.throwIfAborted());
  await listener.close();
  log("info", "The world is saved.");
}
