import type { DatabaseSync, SQLInputValue } from "node:sqlite";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { Save, StoredChunk, StoredObjects } from "../sim/frames.ts";
import type { Row } from "./checksum.ts";
import { type ChunkRow, foundationOf, orUnreadable, storedChunkOf, type TextRow } from "./rows.ts";
import { inTransaction, prepareSchema } from "./schema.ts";
import { AT_CHUNK, Sql } from "./sql.ts";
import { Damage } from "./damage.ts";
import { SqliteJournal } from "./sqlite_journal.ts";
import type { WorldRecords } from "./store.ts";
import { placeOf, type Table } from "./tables.ts";

const SQLITE_CORRUPT = 11;
/** A row dirties about a page, and with 1,000 pages in the log, SQLite moves them to the database within the commit. */
const ROWS_PER_TIDYING = 400;

export class SqliteRecords implements WorldRecords {
  readonly damage: Damage = new Damage();
  readonly #sql: Sql;
  readonly #journal: SqliteJournal;
  #untidyRows = 0;

  constructor(database: DatabaseSync) {
    prepareSchema(database);
    this.#sql = new Sql(database);
    this.#journal = new SqliteJournal(this.#sql, this.damage);
  }

  readFoundation(): ReturnType<WorldRecords["readFoundation"]> {
    return foundationOf({
      properties: this.#sql.rows("SELECT * FROM properties"),
      states: this.#sql.rows("SELECT * FROM states"),
      models: this.#sql.rows("SELECT * FROM models"),
    }, this.damage);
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
    return this.#select<{ cell: number; mod: string; value: string }>("block_data", AT_CHUNK, ...placeOf(chunk))
      .map(({ cell, mod, value }) => [cell, mod, value]);
  }

  readPlayer(key: string): string | undefined {
    return this.#select<TextRow>("players", "key = ?", key)[0]?.value;
  }

  readStorage(mod: string): [string, string][] {
    return this.#select<TextRow>("storage", "mod = ?", mod).map(({ key, value }) => [key, value]);
  }

  readObjects(holder: string): StoredObjects {
    return this.#select<{ id: number; value: Uint8Array }>("objects", "holder = ? ORDER BY id", holder)
      .map(({ id, value }) => [id, value]);
  }

  readHolders(prefix: string): string[] {
    return this.#sql.tuples<[string]>(
      "SELECT DISTINCT holder FROM objects WHERE holder >= ? AND holder < ?",
      prefix,
      `${prefix}\u{10ffff}`,
    ).flat();
  }

  readHolderOf(id: number): string | undefined {
    return this.#sql.tuples<[string]>("SELECT holder FROM objects WHERE id = ?", id)[0]?.[0];
  }

  hasModel(number: number): boolean {
    return this.#sql.tuples("SELECT 1 FROM models WHERE number = ?", number).length > 0;
  }

  readBlob(key: string): Uint8Array | undefined {
    return this.#select<{ data: Uint8Array }>("blobs", "key = ?", key)[0]?.data;
  }

  readValue({ mod, key }: { mod: string; key: string }): string | undefined {
    return this.#select<TextRow>("storage", "mod = ? AND key = ?", mod, key)[0]?.value;
  }

  readTouched: WorldRecords["readTouched"] = (filter) => this.#journal.touched(filter);
  readJournal: WorldRecords["readJournal"] = (filter) => this.#journal.entries(filter);
  readCellHistory: WorldRecords["readCellHistory"] = ({ chunk, cell }) => this.#journal.historyOf(chunk, cell);

  /** A file holds one shard, and knows of no other. */
  readShards: WorldRecords["readShards"] = () => [];
  readWhereabouts: WorldRecords["readWhereabouts"] = () => undefined;

  commit(save: Save): void {
    const count = Object.values(save).reduce((sum, rows) => sum + rows.length, 0);
    if (count === 0) return;
    this.#untidyRows += count;
    const { copies } = this.damage;
    inTransaction(this.#sql.database, () => {
      for (const fields of copies) this.#sql.replace("quarantine", ...fields);
      this.#writeTerrain(save);
      this.#writeValues(save);
      for (const before of save.prunings) this.#journal.prune(before);
      for (const grid of save.droppedGrids) {
        for (const table of ["chunks", "journal", "block_data"]) {
          this.#sql.run(`DELETE FROM ${table} WHERE grid = ?`, grid);
        }
      }
    });
    this.damage.confirmCopies(copies);
  }

  tidy(): void {
    if (this.#untidyRows < ROWS_PER_TIDYING) return;
    this.#untidyRows = 0;
    try {
      this.#sql.rows("PRAGMA wal_checkpoint(PASSIVE)");
    } catch {
      // As when SQLite's own attempt fails, the log keeps it all. If the disk is at fault, a commit will say so.
    }
  }

  takeDamage(): string[] {
    return this.damage.takeNames();
  }

  #select<Found extends Row>(table: Table, condition: string, ...values: SQLInputValue[]): Found[] {
    const rows = this.#sql.rows<Found>(`SELECT * FROM ${table} WHERE ${condition}`, ...values);
    return orUnreadable(table, rows, this.damage);
  }

  #readChunk(chunk: Address): StoredChunk {
    const [checkpoint] = this.#sql.rows<ChunkRow>(
      `SELECT * FROM chunks WHERE ${AT_CHUNK}`,
      ...placeOf(chunk),
    );
    const entries = this.#sql.rows<{ runs: Uint8Array }>(
      `SELECT * FROM journal WHERE ${AT_CHUNK} AND id > ? ORDER BY id`,
      ...placeOf(chunk),
      checkpoint?.journal_id ?? 0,
    );
    return storedChunkOf(checkpoint, entries);
  }

  #writeTerrain({ states, journal, chunks, blockData }: Save): void {
    const sql = this.#sql;
    for (const [state, id] of states) sql.insert("states", state, id);
    const journalId = this.#journal.write(journal);
    for (const { chunk, data } of chunks) sql.replace("chunks", ...placeOf(chunk), journalId, data);
    for (const { chunk, cell, mod, value } of blockData) {
      if (value === undefined) {
        sql.run(`DELETE FROM block_data WHERE ${AT_CHUNK} AND cell = ? AND mod = ?`, ...placeOf(chunk), cell, mod);
      } else sql.replace("block_data", ...placeOf(chunk), cell, mod, value);
    }
  }

  #writeValues({ properties, players, storage, models, objects, doffedModels, blobs }: Save): void {
    const sql = this.#sql;
    for (const [key, value] of properties) sql.replace("properties", key, value);
    for (const { key, value } of players) sql.replace("players", key, value);
    for (const { mod, key, value } of storage) {
      if (value === undefined) sql.run("DELETE FROM storage WHERE mod = ? AND key = ?", mod, key);
      else sql.replace("storage", mod, key, value);
    }
    for (const { number, id, version, checksum, data } of models) {
      sql.insert("models", number, id, version, checksum, data);
    }
    for (const { id, place } of objects) {
      if (place) sql.replace("objects", id, place.holder, place.model, place.value);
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
      if (data) sql.replace("blobs", key, data);
      else sql.run("DELETE FROM blobs WHERE key = ?", key);
    }
  }
}
