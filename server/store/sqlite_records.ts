import type { DatabaseSync } from "node:sqlite";
import { crc32 } from "node:zlib";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { Save, StoredChunk, StoredModel, StoredObjects } from "../sim/frames.ts";
import { inTransaction, prepareSchema } from "./schema.ts";
import { AT_CHUNK, placeOf, Sql } from "./sql.ts";
import { SqliteJournal } from "./sqlite_journal.ts";
import type { WorldRecords } from "./store.ts";

const SQLITE_CORRUPT = 11;

interface CheckedRecord {
  checksum: number;
  data: Uint8Array;
}

export class SqliteRecords implements WorldRecords {
  readonly #sql: Sql;
  readonly #journal: SqliteJournal;

  constructor(database: DatabaseSync) {
    prepareSchema(database);
    this.#sql = new Sql(database);
    this.#journal = new SqliteJournal(this.#sql);
  }

  readFoundation(): ReturnType<WorldRecords["readFoundation"]> {
    return {
      properties: Object.fromEntries(this.#sql.tuples<[string, string]>("SELECT key, value FROM properties")),
      states: this.#sql.tuples("SELECT state, id FROM states"),
      models: this.#sql.rows<StoredModel>("SELECT number, id, version, source_checksum AS checksum, data FROM models"),
    };
  }

  readChunk(chunk: Address): StoredChunk {
    try {
      return this.#readChunk(chunk);
    } catch (error) {
      if (((error as { errcode: number }).errcode & 0xff) === SQLITE_CORRUPT) return "damaged";
      throw error;
    }
  }

  readColumn({ grid, x, z }: Omit<Address, "y">): number[] {
    return this.#sql.tuples<[number]>(
      "SELECT y FROM chunks WHERE grid = ? AND x = ? AND z = ? ORDER BY y DESC",
      grid,
      x,
      z,
    ).flat();
  }

  readBlockData(chunk: Address): [number, string, string][] {
    return this.#sql.tuples(`SELECT cell, mod, value FROM block_data WHERE ${AT_CHUNK}`, ...placeOf(chunk));
  }

  readPlayer(key: string): string | undefined {
    return this.#sql.tuples<[string]>("SELECT value FROM players WHERE key = ?", key)[0]?.[0];
  }

  readStorage(mod: string): [string, string][] {
    return this.#sql.tuples("SELECT key, value FROM storage WHERE mod = ?", mod);
  }

  readObjects(holder: string): StoredObjects {
    return this.#sql.tuples("SELECT id, value FROM objects WHERE holder = ? ORDER BY id", holder);
  }

  readHolderOf(id: number): string | undefined {
    return this.#sql.tuples<[string]>("SELECT holder FROM objects WHERE id = ?", id)[0]?.[0];
  }

  hasModel(number: number): boolean {
    return this.#sql.tuples("SELECT 1 FROM models WHERE number = ?", number).length > 0;
  }

  readBlob(key: string): Uint8Array | undefined {
    return this.#sql.tuples<[Uint8Array]>("SELECT data FROM blobs WHERE key = ?", key)[0]?.[0];
  }

  readValue({ mod, key }: { mod: string; key: string }): string | undefined {
    return this.#sql.tuples<[string]>("SELECT value FROM storage WHERE mod = ? AND key = ?", mod, key)[0]?.[0];
  }

  readTouched: WorldRecords["readTouched"] = (filter) => this.#journal.touched(filter);
  readJournal: WorldRecords["readJournal"] = (filter) => this.#journal.entries(filter);
  readCellHistory: WorldRecords["readCellHistory"] = ({ chunk, cell }) => this.#journal.historyOf(chunk, cell);

  commit(save: Save): void {
    if (Object.values(save).every((rows) => rows.length === 0)) return;
    inTransaction(this.#sql.database, () => {
      this.#writeTerrain(save);
      this.#writeValues(save);
      for (const before of save.prunings) this.#journal.prune(before);
      for (const grid of save.droppedGrids) {
        for (const table of ["chunks", "journal", "block_data"]) {
          this.#sql.run(`DELETE FROM ${table} WHERE grid = ?`, grid);
        }
      }
    });
  }

  #readChunk(chunk: Address): StoredChunk {
    const [checkpoint] = this.#sql.rows<CheckedRecord & { journalId: number }>(
      `SELECT journal_id AS journalId, checksum, data FROM chunks WHERE ${AT_CHUNK}`,
      ...placeOf(chunk),
    );
    const entries = this.#sql.rows<CheckedRecord>(
      `SELECT checksum, runs AS data FROM journal WHERE ${AT_CHUNK} AND id > ? ORDER BY id`,
      ...placeOf(chunk),
      checkpoint?.journalId ?? 0,
    );
    // A chunk's first change is committed together with a checkpoint, so a journal without one has lost it.
    if (!checkpoint) return entries.length > 0 ? "damaged" : "absent";
    if ([checkpoint, ...entries].some(({ checksum, data }) => crc32(data) !== checksum)) return "damaged";
    return { data: checkpoint.data, changes: entries.map(({ data }) => data) };
  }

  #writeTerrain({ states, journal, chunks, blockData }: Save): void {
    const sql = this.#sql;
    for (const [state, id] of states) sql.run("INSERT INTO states VALUES (?, ?)", state, id);
    this.#journal.write(journal);
    for (const { chunk, data } of chunks) {
      sql.run(
        "REPLACE INTO chunks VALUES (?, ?, ?, ?, (SELECT coalesce(max(id), 0) FROM journal), ?, ?)",
        ...placeOf(chunk),
        crc32(data),
        data,
      );
    }
    for (const { chunk, cell, mod, value } of blockData) {
      if (value === undefined) {
        sql.run(`DELETE FROM block_data WHERE ${AT_CHUNK} AND cell = ? AND mod = ?`, ...placeOf(chunk), cell, mod);
      } else sql.run("REPLACE INTO block_data VALUES (?, ?, ?, ?, ?, ?, ?)", ...placeOf(chunk), cell, mod, value);
    }
  }

  #writeValues({ properties, players, storage, models, objects, doffedModels, blobs }: Save): void {
    const sql = this.#sql;
    for (const [key, value] of properties) sql.run("REPLACE INTO properties VALUES (?, ?)", key, value);
    for (const { key, value } of players) sql.run("REPLACE INTO players VALUES (?, ?)", key, value);
    for (const { mod, key, value } of storage) {
      if (value === undefined) sql.run("DELETE FROM storage WHERE mod = ? AND key = ?", mod, key);
      else sql.run("REPLACE INTO storage VALUES (?, ?, ?)", mod, key, value);
    }
    for (const { number, id, version, checksum, data } of models) {
      sql.run("INSERT INTO models VALUES (?, ?, ?, ?, ?)", number, id, version, checksum, data);
    }
    for (const { id, place } of objects) {
      if (place) sql.run("REPLACE INTO objects VALUES (?, ?, ?, ?)", id, place.holder, place.model, place.value);
      else sql.run("DELETE FROM objects WHERE id = ?", id);
    }
    for (const number of doffedModels) {
      sql.run(
        "DELETE FROM models WHERE number = ? AND NOT EXISTS (SELECT 1 FROM objects WHERE model = ?)",
        number,
        number,
      );
    }
    for (const { key, data } of blobs) {
      if (data) sql.run("REPLACE INTO blobs VALUES (?, ?)", key, data);
      else sql.run("DELETE FROM blobs WHERE key = ?", key);
    }
  }
}
