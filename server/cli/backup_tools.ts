import { existsSync } from "node:fs";
import { isDatabaseUrl, shownPlace } from "../config/urls.ts";
import { backUp } from "../store/backup.ts";
import { checkBackup, kindOf } from "../store/backup_file.ts";
import { checkSnapshot, type Findings } from "../store/check.ts";
import { restore } from "../store/restore.ts";
import { APPLICATION_ID } from "../store/schema.ts";
import { otherShardFolders } from "../store/shard_folders.ts";
import { Snapshot } from "../store/snapshot.ts";
import { later } from "./later.ts";
import { counted, print, runJob } from "./long_job.ts";

export function listDamage({ damage, faults }: Findings): void {
  for (const text of damage) print(`damaged: ${text}`);
  if (faults > damage.length) print(`damaged: ${faults - damage.length} more`);
}

function describeTime(time: number): string {
  const text: string | null = new Date(time).toJSON();
  return text ? `${text.slice(0, 19).replace("T", " ")} UTC` : "an unknown time";
}

function demandFolder(world: string, advice: string): void {
  if (isDatabaseUrl(world)) throw new Error(`that is for a world in a folder. For one in PostgreSQL, ${advice}`);
}

export async function backUpWorld(world: string, file: string, replaces: boolean): Promise<void> {
  demandFolder(world, "use its own tools, such as pg_dump");
  const result = await runJob(
    { failed: `cannot back up the world in ${world}`, stopped: "No backup was made" },
    (job) => backUp({ world, file, replaces, now: Date.now() }, job),
  );
  listDamage(result);
  print(`Backed up ${counted(result.records, "record")} to ${file} (${(result.bytes / 2 ** 20).toFixed(1)} MiB).`);
  for (const other of otherShardFolders(world)) {
    print(`Not in it is the shard ${other}. Back that up with --world ${other}`);
  }
  if (result.faults > 0) {
    throw new Error(`the world has ${counted(result.faults, "fault")}, and so has this backup. Keep your older ones`);
  }
}

export async function restoreWorld(world: string, file: string, allowsDamage: boolean): Promise<void> {
  demandFolder(world, "restore to a folder, and move that to an empty database with migrate");
  if (!existsSync(file)) throw new Error(`there is no file ${file}`);
  const result = await runJob(
    { failed: `cannot restore ${file} to ${world}`, stopped: "The world is as it was" },
    (job) => restore({ file, world, allowsDamage, now: Date.now() }, job),
  );
  listDamage(result);
  print(`Restored ${counted(result.records, "record")} to ${world}, as of ${describeTime(result.madeAt)}.`);
  if (result.aside) print(`The world that was there is kept in ${result.aside}`);
}

/** Takes a world's folder, its file, a backup, or the URL of a database. */
export async function checkPath(given: string): Promise<void> {
  const path = shownPlace(given), isDatabase = isDatabaseUrl(given);
  if (!isDatabase && !existsSync(path)) throw new Error(`there is no world or backup at ${path}`);
  const findings = await runJob({ failed: `cannot check ${path}`, stopped: "Not all was checked" }, async (job) => {
    if (isDatabase) {
      return (await later<typeof import("./migrate_tool.ts")>("./migrate_tool.ts")).checkDatabase(given, job);
    }
    const isFolder = Deno.statSync(path).isDirectory;
    if (!isFolder && kindOf(path) !== "world") return checkBackup(path, job);
    using snapshot = isFolder ? Snapshot.ofWorld(path) : new Snapshot(path, APPLICATION_ID);
    return await checkSnapshot(snapshot, job);
  });
  const { records, unchecked, quarantined, faults, format } = findings;
  listDamage(findings);
  if (unchecked > 0) print(`In format ${format}, ${counted(unchecked, "record")} had no checksum to verify.`);
  if (quarantined > 0) print(`The quarantine table keeps ${counted(quarantined, "record")} from earlier damage.`);
  if (faults > 0) throw new Error(`${path} is damaged: ${counted(faults, "fault")} in ${counted(records, "record")}`);
  print(`${path} is sound: ${counted(records, "record")}.`);
  for (const other of isDatabase || !Deno.statSync(path).isDirectory ? [] : otherShardFolders(path)) {
    await checkPath(other);
  }
}
