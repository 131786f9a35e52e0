// A backup is a SQLite file with a world's tables, and a seal after its last page. Numbers are big-endian, as SQLite's.
//
//   pages…   "HEWNSEAL"   u32 version   f64 time in ms   SHA-256 of all before it
import { createHash } from "node:crypto";
import { addFault, checkSnapshot, type Findings } from "./check.ts";
import { Stage, type Watcher } from "./progress.ts";
import { APPLICATION_ID, FORMAT, newerFormatError } from "./schema.ts";
import { Snapshot } from "./snapshot.ts";

/** "HEWB". It is not a world's, so no server takes a backup for its own and writes to it. */
export const BACKUP_ID = 0x48455742;
const VERSION = 1;
const SQLITE_MAGIC = "SQLite format 3\0", SEAL_MAGIC = "HEWNSEAL";
const HEADER = { pageSize: 16, pageCount: 28, format: 60, applicationId: 68, length: 100 };
const SEAL = { version: 8, time: 12, hash: 20, length: 52 };
const PIECE_BYTES = 2 ** 20;

export interface Seal {
  madeAt: number;
  /** Of the pages alone. */
  length: number;
  hash: string;
}

/** Shorter where the file ends. */
function readAt(file: Deno.FsFile, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  file.seekSync(offset, Deno.SeekMode.Start);
  for (let count; filled < length && (count = file.readSync(bytes.subarray(filled)));) filled += count;
  return bytes.subarray(0, filled);
}

function startsWith(bytes: Uint8Array, text: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, text.length)) === text;
}

/** The first `length` bytes of a file, piece by piece. */
export async function* piecesOf(
  path: string,
  length: number,
  name: string,
  watcher: Watcher,
): AsyncGenerator<Uint8Array> {
  using file = Deno.openSync(path);
  const stage = new Stage(name, length, watcher);
  while (stage.done < length) {
    const piece = readAt(file, stage.done, Math.min(PIECE_BYTES, length - stage.done));
    if (piece.length === 0) throw new Error("it became shorter while it was read");
    yield piece;
    if (stage.add(piece.length)) await stage.breathe();
  }
  stage.finish();
}

async function hashOf(path: string, length: number, name: string, watcher: Watcher): Promise<Uint8Array> {
  const hash = createHash("sha256");
  for await (const piece of piecesOf(path, length, name, watcher)) hash.update(piece);
  return new Uint8Array(hash.digest());
}

/** Finishes a backup, and makes it durable. */
export async function sealBackup(path: string, madeAt: number, watcher: Watcher): Promise<void> {
  const head = new Uint8Array(SEAL.hash), view = new DataView(head.buffer);
  new TextEncoder().encodeInto(SEAL_MAGIC, head);
  view.setUint32(SEAL.version, VERSION);
  view.setFloat64(SEAL.time, madeAt);
  Deno.writeFileSync(path, head, { append: true, create: false });
  const hash = await hashOf(path, Deno.statSync(path).size, "Sealing", watcher);
  Deno.writeFileSync(path, hash, { append: true, create: false });
  using file = Deno.openSync(path, { write: true });
  file.syncSync();
}

/** What a file says that it is. */
export function kindOf(path: string): "backup" | "world" | "other" {
  if (!Deno.statSync(path).isFile) return "other";
  using file = Deno.openSync(path);
  const header = readAt(file, 0, HEADER.length);
  if (header.length < HEADER.length || !startsWith(header, SQLITE_MAGIC)) return "other";
  const id = new DataView(header.buffer).getUint32(HEADER.applicationId);
  return id === BACKUP_ID ? "backup" : id === APPLICATION_ID ? "world" : "other";
}

/** Throws on a file that is no backup, is not whole, or is from a later Hewn. */
export function readSeal(path: string): Seal {
  const kind = kindOf(path);
  if (kind === "world") throw new Error("it is a world's own file and no backup. Make one with the backup command");
  if (kind === "other") throw new Error("it is not a Hewn backup");
  using file = Deno.openSync(path);
  const header = new DataView(readAt(file, 0, HEADER.length).buffer), { size } = file.statSync();
  const length = header.getUint16(HEADER.pageSize) * header.getUint32(HEADER.pageCount);
  if (header.getUint32(HEADER.format) > FORMAT) throw newerFormatError(header.getUint32(HEADER.format));
  if (size < length + SEAL.length) throw new Error(`it is cut short: it has ${size} of ${length + SEAL.length} bytes`);
  const seal = readAt(file, length, SEAL.length), view = new DataView(seal.buffer);
  const version = view.getUint32(SEAL.version), madeAt = view.getFloat64(SEAL.time);
  if (!startsWith(seal, SEAL_MAGIC)) throw new Error("it is damaged: the seal at its end is broken");
  if (version > VERSION) {
    throw new Error(`it is a backup of version ${version}, and this Hewn reads up to ${VERSION}. Update Hewn`);
  }
  if (size > length + SEAL.length) throw new Error("it is damaged: it goes on after its end");
  return { madeAt, length, hash: seal.subarray(SEAL.hash).toHex() };
}

export async function checkBackup(path: string, watcher: Watcher = {}): Promise<Findings & Seal> {
  const seal = readSeal(path), hash = await hashOf(path, seal.length + SEAL.hash, "Checking the seal", watcher);
  const isIntact = hash.toHex() === seal.hash;
  using snapshot = openBackup(path, isIntact);
  const findings = await checkSnapshot(snapshot, watcher);
  if (!isIntact) addFault(findings, "the file has changed since it was made: its SHA-256 differs");
  return { ...findings, ...seal };
}

function openBackup(path: string, isIntact: boolean): Snapshot {
  try {
    return new Snapshot(path, BACKUP_ID);
  } catch (error) {
    throw isIntact ? error : new Error(`it is damaged: ${(error as Error).message}`);
  }
}
