import { isDatabaseUrl } from "../config/urls.ts";
import type { HeldWorld } from "../store/store.ts";
import { WorldFolder } from "../store/world_folder.ts";
import { later } from "./later.ts";

type PostgresWorld = typeof import("../store/postgres/postgres_world.ts");

/** From a folder or a database. In a database, a `world` that has a shard of its own is held in place of the first. */
export async function holdWorld(place: string, warn: (text: string) => void, world?: string): Promise<HeldWorld> {
  if (!isDatabaseUrl(place)) return new WorldFolder(place);
  return (await later<PostgresWorld>("../store/postgres/postgres_world.ts")).holdDatabaseWorld(place, warn, world);
}
