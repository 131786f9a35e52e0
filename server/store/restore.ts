import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { checkBackup, piecesOf, readSeal, type Seal } from "./backup_file.ts";
import type { Findings } from "./check.ts";
import { PartialFile } from "./partial_file.ts";
import type { Watcher } from "./progress.ts";
import { APPLICATION_ID } from "./schema.ts";
import { finishSwap, lockWorld, swapWorld, WORLD_FILE } from "./world_files.ts";

export interface RestoreOrder {
  file: string;
  /** The world's folder. */
  world: string;
  now: number;
  allowsDamage?: boolean;
}

/** Makes a backup the world of a folder. `aside` is where the world that was there is now. */
export async function restore(
  { file, world, now, allowsDamage }: RestoreOrder,
  watcher: Watcher = {},
): Promise<Findings & Seal & { aside?: string }> {
  readSeal(file);
  using _lock = lockWorld(world);
  finishSwap(world);
  using partial = new PartialFile(join(world, WORLD_FILE));
  for await (const piece of piecesOf(file, Deno.statSync(file).size, "Copying", watcher)) {
    Deno.writeFileSync(partial.path, piece, { append: true, create: false });
  }
  // The copy is what is verified, because it is what becomes the world.
  const findings = await checkBackup(partial.path, watcher), { faults, damage, length } = findings;
  if (faults > 0 && !allowsDamage) {
    throw new Error(
      `it is damaged: ${damage[0]}${faults > 1 ? `, and ${faults - 1} more` : ""}. ` +
        "The check command lists it all, and --allow-damage restores it as it is",
    );
  }
  Deno.truncateSync(partial.path, length);
  {
    using database = new DatabaseSync(partial.path);
    database.exec(`PRAGMA journal_mode = OFF; PRAGMA application_id = ${APPLICATION_ID}`);
  }
  {
    using handle = Deno.openSync(partial.path, { write: true });
    handle.syncSync();
  }
  return { ...findings, aside: swapWorld(world, partial.path, now) };
}
