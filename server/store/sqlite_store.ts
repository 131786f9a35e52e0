import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite";
import { crc32 } from "node:zlib";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { Save, StoredChunk } from "../sim/frames.ts";
import { inTransaction, prepareSchema } from "./schema.ts";
import type { Account, Store } from "./store.ts";

const AT_CHUNK = "grid = ? AND x = ? AND y = ? AND z = ?";
const SQLITE_CORRUPT = 11;

interface CheckedRecord {
  checksum: number;
  data: Uint8Array;
}

function placeOf({ grid, x, y, z }: Address): number[] {
  return [grid, x, y, z];
}

/** SQLite is synchronous. `Promise.try` gives it the interface of a store that is not. */
export class SqliteStore implements Store {
  readonly #database: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();

  constructor(database: DatabaseSync) {
    this.#database = database;
    prepareSchema(database);
  }

  readProperties(): Promise<Record<string, string>> {
    return Promise.try(() => Object.fromEntries(this.#pairs<string>("SELECT key, value FROM properties")));
  }

  readStates(): Promise<[number, string][]> {
    return Promise.try(() => this.#pairs<number>("SELECT state AS key, id AS value FROM states"));
  }

  readChunk(chunk: Address): Promise<StoredChunk> {
    return Promise.try(() => this.#readChunk(chunk)).catch((error) => {
      if ((error.errcode & 0xff) === SQLITE_CORRUPT) return "damaged";
      throw error;
    });
  }

  readPlayer(key: string): Promise<string | undefined> {
    return Promise.try(() => this.#all<{ value: string }>("SELECT value FROM players WHERE key = ?", key)[0]?.value);
  }

  readStorage(mod: string): Promise<[string, string][]> {
    return Promise.try(() => this.#pairs<string>("SELECT key, value FROM storage WHERE mod = ?", mod));
  }

  commit(save: Save): Promise<void> {
    const isEmpty = Object.values(save).every((rows) => rows.length === 0);
    return Promise.try(() => isEmpty ? undefined : inTransaction(this.#database, () => this.#write(save)));
  }

  readAccount(key: string): Promise<Account | undefined> {
    return Promise.try(() => {
      const [row] = this.#all<Omit<Account, "isAdmin"> & { isAdmin: number }>(
        "SELECT key, name, token_hash AS tokenHash, is_admin AS isAdmin FROM accounts WHERE key = ?",
        key,
      );
      return row && { ...row, isAdmin: row.isAdmin !== 0 };
    });
  }

  async claimAccount({ key, name, tokenHash, isAdmin }: Account): Promise<Account> {
    this.#run("INSERT OR IGNORE INTO accounts VALUES (?, ?, ?, ?)", key, name, tokenHash, Number(isAdmin));
    return (await this.readAccount(key))!;
  }

  makeAdmin(key: string): Promise<void> {
    return Promise.try(() => this.#run("UPDATE accounts SET is_admin = 1 WHERE key = ?", key));
  }

  close(): Promise<void> {
    return Promise.try(() => this.#database.close());
  }

  #readChunk(chunk: Address): StoredChunk {
    const [checkpoint] = this.#all<CheckedRecord & { journalId: number }>(
      `SELECT journal_id AS journalId, checksum, data FROM chunks WHERE ${AT_CHUNK}`,
      ...placeOf(chunk),
    );
    const entries = this.#all<CheckedRecord>(
      `SELECT checksum, runs AS data FROM journal WHERE ${AT_CHUNK} AND id > ? ORDER BY id`,
      ...placeOf(chunk),
      checkpoint?.journalId ?? 0,
    );
    // A chunk's first change is committed together with a checkpoint, so a journal without one has lost it.
    if (!checkpoint) return entries.length > 0 ? "damaged" : "absent";
    if ([checkpoint, ...entries].some(({ checksum, data }) => crc32(data) !== checksum)) return "damaged";
    return { data: checkpoint.data, changes: entries.map(({ data }) => data) };
  }

  #write({ properties, states, journal, chunks, players, storage }: Save): void {
    for (const [key, value] of properties) this.#run("REPLACE INTO properties VALUES (?, ?)", key, value);
    for (const [state, id] of states) this.#run("INSERT INTO states VALUES (?, ?)", state, id);
    const now = Date.now();
    for (const { chunk, actor, runs } of journal) {
      this.#run(
        "INSERT INTO journal VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        ...placeOf(chunk),
        now,
        actor,
        crc32(runs),
        runs,
      );
    }
    for (const { chunk, data } of chunks) {
      this.#run(
        "REPLACE INTO chunks VALUES (?, ?, ?, ?, (SELECT coalesce(max(id), 0) FROM journal), ?, ?)",
        ...placeOf(chunk),
        crc32(data),
        data,
      );
    }
    for (const { key, value } of players) this.#run("REPLACE INTO players VALUES (?, ?)", key, value);
    for (const { mod, key, value } of storage) {
      if (value === undefined) this.#run("DELETE FROM storage WHERE mod = ? AND key = ?", mod, key);
      else this.#run("REPLACE INTO storage VALUES (?, ?, ?)", mod, key, value);
    }
  }

  #prepare(sql: string): StatementSync {
    if (!this.#statements.has(sql)) this.#statements.set(sql, this.#database.prepare(sql));
    return this.#statements.get(sql)!;
  }

  #run(sql: string, ...values: SQLInputValue[]): void {
    this.#prepare(sql).run(...values);
  }

  #all<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  #pairs<Key>(sql: string, ...values: SQLInputValue[]): [Key, string][] {
    return this.#all<{ key: Key; value: string }>(sql, ...values).map(({ key, value }) => [key, value]);
  }
}
