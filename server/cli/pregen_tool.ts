import { stopBundler } from "../build/bundle.ts";
import { defaultCache } from "../build/cache.ts";
import { buildSim } from "../build/game.ts";
import type { Config } from "../config/config.ts";
import { newWorldOf } from "../config/fallbacks.ts";
import { shownPlace } from "../config/urls.ts";
import type { Log } from "../host/log.ts";
import { pregenerate, type Region } from "../host/pregen.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import { holdWorld } from "./hold_world.ts";
import { counted, print, runJob } from "./long_job.ts";

export async function pregenWorld(config: Config, region: Region): Promise<void> {
  await using held = await holdWorld(config.world, () => {}, region.world?.toLowerCase());
  const { store } = held, { generator, seed } = newWorldOf(config);
  const { made, total } = await runJob({
    failed: `cannot make land in ${shownPlace(config.world)}`,
    stopped: "The land made so far is saved, and the same command goes on from there",
  }, async (job) => {
    const { properties: saved } = await store.readFoundation();
    for (const key of ["seed", "generator"] as const) {
      if (config[key] === undefined || !(key in saved) || saved[key] === JSON.stringify(config[key])) continue;
      job.warn(`--${key} counts only for a new world. This one keeps its own: ${saved[key]}.`);
    }
    const { core, simPath } = await buildSim(defaultCache(), false).finally(stopBundler);
    const log: Log = (level, text) => void (level === "info" || job.warn(text));
    return pregenerate(
      { store, log, core, simPath, mods: await modFoldersOf(config).read(), seed, generator },
      region,
      job,
    );
  });
  print(`Made ${counted(made, "chunk")}, and found ${(total - made).toLocaleString("en")} stored already.`);
}
