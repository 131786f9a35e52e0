import type { DatabaseSync, SQLInputValue } from "node:sqlite";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { Save, StoredChunk, StoredObjects } from "../sim/frames.ts";
import { isSound, type Row } from "./checksum.ts";
import { inTransaction, prepareSchema } from "./schema.ts";
import { AT_CHUNK, placeOf, Sql } from "./sql.ts";
import { SqliteDamage } from "./sqlite_damage.ts";
import { SqliteJournal } from "./sqlite_journal.ts";
import type { WorldRecords } from "./store.ts";
import { type Table, TABLES } from "./tables.ts";

const SQLITE_CORRUPT = 11;
/** A world can do without these. To guess at any other would change its land, its rights or the ids that it gives out. */
const DISPENSABLE_PROPERTIES = ["hour", "filters", "builds", "farSites"];
/** What stands in for a damaged value. */
const UNREADABLE_TEXT = "(damaged)", UNREADABLE_BYTES = new Uint8Array();

type TextRow = { key: string; value: string };
type ModelRow = { number: number; id: string; version: number; source_checksum: number; data: Uint8Array };

export class SqliteRecords implements WorldRecords {
  readonly damage: SqliteDamage = new SqliteDamage();
  readonly #sql: Sql;
  readonly #journal: SqliteJournal;

  constructor(database: DatabaseSync) {
    prepareSchema(database);
    this.#sql = new Sql(database);
    this.#journal = new SqliteJournal(this.#sql, this.damage);
  }

  readFoundation(): ReturnType<WorldRecords["readFoundation"]> {
    const properties = this.#sql.rows<TextRow>("SELECT * FROM properties"),
      states = this.#sql.rows<{ state: number; id: string }>("SELECT * FROM states");
    const lost = [
      ...properties.filter((row) => !isSound(row) && !DISPENSABLE_PROPERTIES.includes(row.key))
        .map(TABLES.properties.describe),
      ...states.filter((row) => !isSound(row)).map(TABLES.states.describe),
    ];
    if (lost.length > 0) {
      throw new Error(`${lost[0]} is damaged, and the world cannot run safely without it. Restore a backup`);
    }
    return {
      properties: Object.fromEntries(
        properties.filter((row) => this.damage.verifyOrKeep("properties", row)).map(({ key, value }) => [key, value]),
      ),
      states: states.map(({ state, id }) => [state, id]),
      models: this.#select<ModelRow>("models", "1").map(({ source_checksum, number, id, version, data }) => (
        { number, id, version, checksum: source_checksum, data }
      )),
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

  commit(save: Save): void {
    if (Object.values(save).every((rows) => rows.length === 0)) return;
    inTransaction(this.#sql.database, () => {
      this.damage.writeCopies(this.#sql);
      this.#writeTerrain(save);
      this.#writeValues(save);
      for (const before of save.prunings) this.#journal.prune(before);
      for (const grid of save.droppedGrids) {
        for (const table of ["chunks", "journal", "block_data"]) {
          this.#sql.run(`DELETE FROM ${table} WHERE grid = ?`, grid);
        }
      }
    });
    this.damage.confirmCopies();
  }

  takeDamage(): string[] {
    return this.damage.takeNames();
  }

  #select<Found extends Row>(table: Table, condition: string, ...values: SQLInputValue[]): Found[] {
    return this.#sql.rows<Found>(`SELECT * FROM ${table} WHERE ${condition}`, ...values).map((row) => {
      if (this.damage.verifyOrKeep(table, row)) return row;
      return { ...row, data: UNREADABLE_BYTES, value: table === "objects" ? UNREADABLE_BYTES : UNREADABLE_TEXT };
    });
  }

  #readChunk(chunk: Address): StoredChunk {
    const [checkpoint] = this.#sql.rows<{ journal_id: number; data: Uint8Array }>(
      `SELECT * FROM chunks WHERE ${AT_CHUNK}`,
      ...placeOf(chunk),
    );
    const entries = this.#sql.rows<{ runs: Uint8Array }>(
      `SELECT * FROM journal WHERE ${AT_CHUNK} AND id > ? ORDER BY id`,
      ...placeOf(chunk),
      checkpoint?.journal_id ?? 0,
    );
    // A chunk's first change is committed together with a checkpoint, so a journal without one has lost it.
    if (!checkpoint) return entries.length > 0 ? "damaged" : "absent";
    if (![checkpoint, ...entries].every(isSound)) return "damaged";
    return { data: checkpoint.data, changes: entries.map(({ runs }) => runs) };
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
