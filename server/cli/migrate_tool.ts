import { isDatabaseUrl, shownPlace } from "../config/urls.ts";
import { FIRST_SHARD } from "../sim/frames.ts";
import type { Findings } from "../store/check.ts";
import type { Place } from "../store/migration/archive.ts";
import { databasePlace, withSnapshot } from "../store/migration/database_place.ts";
import { folderPlace } from "../store/migration/folder_place.ts";
import { checkArchive, migrate } from "../store/migration/migrate.ts";
import type { Watcher } from "../store/progress.ts";
import { listDamage } from "./backup_tools.ts";
import { counted, print, runJob } from "./long_job.ts";

function placeOf(text: string): Place {
  return isDatabaseUrl(text) ? databasePlace(text) : folderPlace(text);
}

export function checkDatabase(url: string, watcher: Watcher): Promise<Findings> {
  return withSnapshot(url, (archive) => checkArchive(archive, watcher));
}

export async function migrateWorld(from: string, to: string): Promise<void> {
  const [source, target] = [from, to].map(placeOf), [shownFrom, shownTo] = [from, to].map(shownPlace);
  if (shownFrom === shownTo) throw new Error(`${shownFrom} cannot be moved to itself`);
  const result = await runJob(
    { failed: `cannot move ${shownFrom} to ${shownTo}`, stopped: "Both are as they were" },
    (job) => migrate(source, target, job),
  );
  listDamage(result);
  print(`Copied ${counted(result.records, "record")} to ${shownTo}, and read them back: they are the same.`);
  const others = isDatabaseUrl(to) ? [] : result.shards.filter((name) => name !== FIRST_SHARD);
  if (others.length > 0) {
    print(`A server by itself runs one shard. These are folders under ${to}/shards: ${others.join(", ")}`);
  }
  print(`${shownFrom} still has the world as it was. Run only the new one from now on.`);
}
