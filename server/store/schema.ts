import type { DatabaseSync } from "node:sqlite";
import { addChecksums } from "./add_checksums.ts";
import { adoptCapsules } from "./adopt_capsules.ts";
import { adoptRoles } from "./adopt_roles.ts";
import { DiskFull } from "./store.ts";

/** "HEWN", to tell a world from any other SQLite file. */
export const APPLICATION_ID = 0x4845574e;
/** An error of `exec` has no code, only this text. */
const SQLITE_FULL = "database or disk is full";
const SQLITE_IOERR_SHMSIZE = 4874;
/** The log grows for as long as a backup reads, and is cut back to this afterwards. */
const MOST_LOG_BYTES = 64 * 2 ** 20;

/** Entry n brings a world from format n to n + 1. A released entry never changes. `docs/storage.md` explains the tables. */
const MIGRATIONS: (string | ((database: DatabaseSync) => void))[] = [
  `
  CREATE TABLE properties (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
  CREATE TABLE states (state INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE) STRICT;
  CREATE TABLE chunks (
    grid INTEGER NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL,
    journal_id INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL,
    PRIMARY KEY (grid, x, z, y)
  ) STRICT;
  CREATE TABLE journal (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    grid INTEGER NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL,
    at INTEGER NOT NULL, actor TEXT NOT NULL, checksum INTEGER NOT NULL, runs BLOB NOT NULL
  ) STRICT;
  CREATE INDEX journal_by_chunk ON journal (grid, x, z, y);
  CREATE TABLE players (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
  CREATE TABLE storage (mod TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (mod, key)) STRICT;
  CREATE TABLE accounts (
    key TEXT PRIMARY KEY, name TEXT NOT NULL, token_hash TEXT NOT NULL, is_admin INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;
`,
  `
  CREATE TABLE models (
    number INTEGER PRIMARY KEY, id TEXT NOT NULL, version INTEGER NOT NULL,
    source_checksum INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (id, version)
  ) STRICT;
  CREATE TABLE objects (id INTEGER PRIMARY KEY, holder TEXT NOT NULL, value TEXT NOT NULL) STRICT;
  CREATE INDEX objects_by_holder ON objects (holder);
  CREATE TABLE block_data (
    grid INTEGER NOT NULL, x INTEGER NOT NULL, y INTEGER NOT NULL, z INTEGER NOT NULL,
    cell INTEGER NOT NULL, mod TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (grid, x, z, y, cell, mod)
  ) STRICT;
`,
  adoptCapsules,
  `
  ALTER TABLE journal ADD COLUMN via TEXT NOT NULL DEFAULT '';
  ALTER TABLE journal ADD COLUMN deed INTEGER NOT NULL DEFAULT 0;
  CREATE INDEX journal_by_actor ON journal (actor, deed);
  CREATE INDEX journal_by_time ON journal (at);
`,
  (database) => {
    adoptRoles(database);
    addChecksums(database);
  },
];

export const FORMAT: number = MIGRATIONS.length;

export function isDiskFull(error: unknown): boolean {
  const { message, errcode, code } = error as { message?: string; errcode?: number; code?: string };
  return message === SQLITE_FULL || errcode === SQLITE_IOERR_SHMSIZE || code === "ENOSPC";
}

export function newerFormatError(version: number): Error {
  return new Error(`it has format ${version}, and this Hewn reads up to ${FORMAT}. Update Hewn`);
}

export function inTransaction(database: DatabaseSync, action: () => void): void {
  try {
    database.exec("BEGIN IMMEDIATE");
    action();
    database.prepare("COMMIT").run();
  } catch (error) {
    // SQLite has already rolled back after some errors, such as a full disk.
    if (database.isTransaction) database.exec("ROLLBACK");
    throw isDiskFull(error) ? new DiskFull() : error;
  }
}

/** Brings a world to today's format. One that is foreign, or from a later Hewn, is refused and left as it is. */
export function prepareSchema(database: DatabaseSync): void {
  const ask = (sql: string): number => Number(Object.values(database.prepare(sql).get()!)[0]);
  // A backup that opens the world at the same moment may hold it briefly.
  database.exec("PRAGMA busy_timeout = 2000");
  const version = ask("PRAGMA user_version");
  if (ask("PRAGMA application_id") !== APPLICATION_ID && ask("SELECT count(*) FROM sqlite_schema") > 0) {
    throw new Error("it is a database, but not a Hewn world");
  }
  if (version > FORMAT) throw newerFormatError(version);
  database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
  database.exec(`PRAGMA journal_size_limit = ${MOST_LOG_BYTES}`);
  if (version === FORMAT) return;
  inTransaction(database, () => {
    for (const migration of MIGRATIONS.slice(version)) {
      if (typeof migration === "string") database.exec(migration);
      else migration(database);
    }
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT}`);
  });
}
