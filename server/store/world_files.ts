// The files in a world's folder, and how one world takes the place of another there.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "../../common/text.ts";

export const WORLD_FILE = "world.db", TOKEN_FILE = "admin-token";
/** The log has commits that the main file lacks, so these belong together. */
export const DATABASE_FILES: string[] = [`${WORLD_FILE}-shm`, `${WORLD_FILE}-wal`, WORLD_FILE];
/** For files that hold secrets, or their hashes. */
export const PRIVATE = 0o600;

const INCOMING = /^(replaced-[\w-]+)\.incoming$/;

/** A time in UTC that can be part of a file's name anywhere, and sorts as text: 2030-01-31T23-59-00Z. */
export function stampOf(time: number): string {
  return `${new Date(time).toISOString().slice(0, 19).replaceAll(":", "-")}Z`;
}

/** Makes the folder if it is missing. The system lets go of the lock however the process ends. */
export function lockWorld(folder: string): Deno.FsFile {
  Deno.mkdirSync(folder, { recursive: true });
  const lock = Deno.openSync(join(folder, "lock"), { create: true, write: true });
  if (lock.tryLockSync(true)) return lock;
  lock.close();
  throw new Error("another Hewn server has it open, or a restore or a pregen. Stop that first");
}

export function readToken(folder: string): string | undefined {
  const path = join(folder, TOKEN_FILE);
  return existsSync(path) && decodeText(Deno.readFileSync(path)).trim() || undefined;
}

export function writeToken(folder: string, token: string): string {
  Deno.writeTextFileSync(join(folder, TOKEN_FILE), `${token}\n`, { mode: PRIVATE });
  return token;
}

/** Makes renames durable. Windows cannot open a folder, and needs none of this. */
export function syncFolder(folder: string): void {
  if (Deno.build.os === "windows") return;
  using handle = Deno.openSync(folder);
  handle.syncSync();
}

/** The folder that a swap which has begun puts the old world in. */
export function pendingSwap(folder: string): string | undefined {
  const [name] = [...Deno.readDirSync(folder)].flatMap(({ name }) => name.match(INCOMING)?.[1] ?? []);
  return name && join(folder, name);
}

/**
 * Makes a finished file the world of a locked folder. Returns where the old world is, if there was one. The first
 * rename decides: before it the old world stands, and after it `finishSwap` does the rest, however often that is cut short.
 */
export function swapWorld(folder: string, file: string, now: number): string | undefined {
  const base = join(folder, `replaced-${stampOf(now)}`);
  let aside = base;
  for (let count = 2; existsSync(aside); count++) aside = `${base}-${count}`;
  Deno.renameSync(file, `${aside}.incoming`);
  finishSwap(folder);
  return existsSync(aside) ? aside : undefined;
}

export function finishSwap(folder: string): void {
  const aside = pendingSwap(folder);
  if (!aside) return;
  syncFolder(folder);
  for (const name of DATABASE_FILES.filter((name) => existsSync(join(folder, name)))) {
    Deno.mkdirSync(aside, { recursive: true });
    Deno.renameSync(join(folder, name), join(aside, name));
    [aside, folder].forEach(syncFolder);
  }
  Deno.renameSync(`${aside}.incoming`, join(folder, WORLD_FILE));
  syncFolder(folder);
}
