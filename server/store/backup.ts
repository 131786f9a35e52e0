import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { DatabaseSync, type StatementSync } from "node:sqlite";
import { BACKUP_ID, checkBackup, kindOf, sealBackup } from "./backup_file.ts";
import { checkSnapshot, type Findings } from "./check.ts";
import { PartialFile } from "./partial_file.ts";
import { Stage, type Watcher } from "./progress.ts";
import { quoted, Snapshot } from "./snapshot.ts";
import { DATABASE_FILES, syncFolder, TOKEN_FILE } from "./world_files.ts";

export interface BackupOrder {
  /** The world's folder. */
  world: string;
  file: string;
  now: number;
  /** Whether an earlier backup of that name may go. No other file ever does. */
  replaces?: boolean;
}

/** Its damage is that of the world, copied as it is. */
export type BackupResult = Findings & { bytes: number };

function checkTarget({ world, file, replaces }: BackupOrder): void {
  const folder = dirname(file);
  if (!existsSync(folder) || !Deno.statSync(folder).isDirectory) throw new Error(`there is no folder ${folder}`);
  const isBesideWorld = Deno.realPathSync(folder) === Deno.realPathSync(world);
  if (isBesideWorld && [...DATABASE_FILES, "world.db-journal", "lock", TOKEN_FILE].includes(basename(file))) {
    throw new Error(`${file} is one of the world's own files`);
  }
  if (!existsSync(file)) return;
  if (kindOf(file) !== "backup") throw new Error(`${file} exists, and is no backup. Choose another name`);
  if (!replaces) throw new Error(`${file} exists. Choose another name, or replace it with --force`);
}

/** Returns the number of records. */
async function copyRecords(snapshot: Snapshot, path: string, watcher: Watcher): Promise<number> {
  using file = Deno.openSync(path, { write: true });
  using copy = new DatabaseSync(path);
  const stage = new Stage("Copying records", snapshot.countRecords(), watcher);
  // A copy that fails is thrown away, so it needs no journal.
  copy.exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN");
  copy.exec(`PRAGMA application_id = ${BACKUP_ID}; PRAGMA user_version = ${snapshot.format}`);
  for (const { sql } of snapshot.rows("SELECT sql FROM sqlite_schema WHERE name NOT LIKE 'sqlite%' ORDER BY rowid")) {
    copy.prepare(String(sql)).run();
  }
  for (const table of snapshot.tables) {
    let insert: StatementSync | undefined;
    for (const row of snapshot.recordsOf(table)) {
      const fields = Object.values(row);
      insert ??= copy.prepare(`INSERT INTO ${quoted(table)} VALUES (${fields.map(() => "?")})`);
      insert.run(...fields);
      if (!stage.add()) continue;
      // One large flush at the end would keep the disk from the server's commits.
      file.syncDataSync();
      await stage.breathe();
    }
  }
  // Checkpoints name journal entries that are long pruned, and new ones must come after those.
  copy.exec("DELETE FROM sqlite_sequence");
  for (const { name, seq } of snapshot.recordsOf("sqlite_sequence")) {
    copy.prepare("INSERT INTO sqlite_sequence VALUES (?, ?)").run(name, seq);
  }
  copy.exec("COMMIT");
  stage.finish();
  return stage.done;
}

/** A link fails if the name has been taken meanwhile, where a rename would overwrite. Not all file systems have links. */
function publish(path: string, order: BackupOrder): void {
  try {
    Deno.linkSync(path, order.file);
  } catch {
    checkTarget(order);
    Deno.renameSync(path, order.file);
  }
  syncFolder(dirname(order.file));
}

/** Copies a world as it is at this moment, even while a server has it. The file gets its name once it is verified. */
export async function backUp(order: BackupOrder, watcher: Watcher = {}): Promise<BackupResult> {
  using snapshot = Snapshot.ofWorld(order.world);
  checkTarget(order);
  using partial = new PartialFile(order.file);
  const records = await copyRecords(snapshot, partial.path, watcher);
  await sealBackup(partial.path, order.now, watcher);
  const findings = await checkBackup(partial.path, watcher);
  // A world with one damaged record still needs its backups, so only damage that the world lacks is a failure.
  const inherited = new Set(findings.faults > 0 ? (await checkSnapshot(snapshot, watcher)).damage : []);
  const fault = findings.records === records
    ? findings.damage.find((text) => !inherited.has(text))
    : `it has ${findings.records} of ${records} records`;
  if (fault) throw new Error(`the copy came out damaged (${fault})`);
  publish(partial.path, order);
  return { ...findings, bytes: Deno.statSync(order.file).size };
}
