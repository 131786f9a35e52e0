import { DatabaseSync } from "node:sqlite";
import { stopBundler } from "../build/bundle.ts";
import { defaultCache } from "../build/cache.ts";
import { buildSim } from "../build/game.ts";
import type { Config } from "../config/config.ts";
import { type BlockCatalogue, catalogueOf } from "../formats/block_catalogue.ts";
import { Host } from "../host/host.ts";
import { localLink } from "../host/link.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import { sqliteStore } from "../store/sqlite_store.ts";

/** The blocks and aliases that a server with these mods would have. The mods run in their sandbox, on a throwaway world. */
export async function readCatalogue(config: Config, warn: (text: string) => void): Promise<BlockCatalogue> {
  const [{ core, simPath }, mods] = await Promise.all([
    buildSim(defaultCache(), false),
    modFoldersOf(config).read(),
  ])
    .finally(stopBundler);
  const link = localLink(),
    store = sqliteStore(new DatabaseSync(":memory:")),
    opened = Promise.withResolvers<BlockCatalogue>();
  link.gateway.listen((message) => message.type === "opened" && opened.resolve(catalogueOf(message.content)));
  const log = (level: string, text: string): unknown => level === "info" || warn(text);
  const host = new Host({ store, link: link.host, log, core, simPath, mods, seed: 0 });
  await host.open();
  await host.close();
  return opened.promise;
}
