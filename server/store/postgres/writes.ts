// A tick's changes as a few statements: each table takes all of its rows at once, as one array for each column.
import { luggageKey, type Save } from "../../sim/frames.ts";
import { checksumOf, type Field } from "../checksum.ts";
import { MOST_PRUNED } from "../rows.ts";
import { placeOf, type Table, TABLES } from "../tables.ts";
import type { Query } from "./database.ts";
import { columnsOf, typeOf } from "./schema.ts";

/** The kind of access record that names the shard where a player is. */
export const WHEREABOUTS = "whereabouts";

/** PostgreSQL's text has no NUL. A checksum covers text only as far as one. */
export function storable<Value>(field: Value): Value | string {
  return typeof field === "string" ? field.split("\0", 1)[0] : field;
}

function arraysOf(table: Table, columns: string, rows: Field[][], first: number): [sql: string, ...values: Field[][]] {
  const names = columns.split(", "), parameters = names.map((name, i) => `$${first + i}::${typeOf(table, name)}[]`);
  return [`unnest(${parameters})`, ...names.map((_, i) => rows.map((row) => storable(row[i])))];
}

/** The rows end in their checksums. Access records belong to no shard. */
export async function insertRows(
  query: Query,
  table: Table,
  shard: string,
  rows: Field[][],
  clash: string = "",
): Promise<void> {
  if (rows.length === 0) return;
  const own = table === "access" ? [] : [shard],
    [from, ...arrays] = arraysOf(table, columnsOf(table), rows, 1 + own.length);
  const [column, value] = own.length > 0 ? ["shard, ", "$1::text, "] : ["", ""];
  await query(
    `INSERT INTO hewn.${table} (${column}${columnsOf(table)}) SELECT ${value}* FROM ${from} ${clash}`,
    ...own,
    ...arrays,
  );
}

class Writer {
  readonly #query: Query;
  readonly #shard: string;

  constructor(query: Query, shard: string) {
    this.#query = query;
    this.#shard = shard;
  }

  insert(table: Table, rows: Field[][], clash?: string): Promise<void> {
    return insertRows(this.#query, table, this.#shard, rows.map((fields) => [...fields, checksumOf(fields)]), clash);
  }

  /** A row that ends in undefined goes. Of those with one key, the last counts. */
  async replace(table: Table, rows: (Field | undefined)[][]): Promise<void> {
    const { columns, key } = TABLES[table],
      names = columns.split(", "),
      places = key.split(", ").map((name) => names.indexOf(name));
    const keyOf = (row: (Field | undefined)[]): Field[] => places.map((place) => storable(row[place]!));
    const last = [...new Map(rows.map((row) => [keyOf(row).join("\0"), row])).values()];
    const { kept = [], gone = [] } = Object.groupBy(last, (row) => row.at(-1) === undefined ? "gone" : "kept");
    const updates = columnsOf(table).replace(/\w+/g, "$& = excluded.$&");
    await this.insert(
      table,
      kept as Field[][],
      `ON CONFLICT (${table === "access" ? "" : "shard, "}${key}) DO UPDATE SET ${updates}`,
    );
    if (gone.length === 0) return;
    const [from, ...arrays] = arraysOf(table, key, gone.map(keyOf), 2);
    await this.run(`DELETE FROM hewn.${table} WHERE shard = $1 AND (${key}) IN (SELECT * FROM ${from})`, ...arrays);
  }

  /** `$1` is the shard. */
  async run(sql: string, ...values: unknown[]): Promise<void> {
    await this.#query(sql, this.#shard, ...values);
  }
}

async function writeTerrain(
  to: Writer,
  { states, journal, chunks, blockData }: Save,
  lastEntry: number,
): Promise<void> {
  await to.insert("states", states);
  await to.insert(
    "journal",
    journal.map((
      { chunk, at, actor, runs, via, deed },
      i,
    ) => [lastEntry - journal.length + i + 1, ...placeOf(chunk), Math.round(at), actor, runs, via, deed]),
  );
  await to.replace("chunks", chunks.map(({ chunk, data }) => [...placeOf(chunk), lastEntry, data]));
  await to.replace("block_data", blockData.map(({ chunk, cell, mod, value }) => [...placeOf(chunk), cell, mod, value]));
}

async function writeValues(to: Writer, { properties, players, storage, models, objects, blobs }: Save): Promise<void> {
  await to.replace("properties", properties);
  await to.replace("players", players.map(({ key, value }) => [key, value]));
  await to.replace("storage", storage.map(({ mod, key, value }) => [mod, key, value]));
  await to.insert(
    "models",
    models.map(({ number, id, version, checksum, data }) => [number, id, version, checksum, data]),
  );
  await to.replace("objects", objects.map(({ id, place }) => [id, place?.holder, place?.model, place?.value]));
  await to.replace("blobs", blobs.map(({ key, data }) => [key, data]));
}

async function removeOld(to: Writer, { doffedModels, prunings, droppedGrids }: Save): Promise<void> {
  if (doffedModels.length > 0) {
    await to.run(
      `DELETE FROM hewn.models WHERE shard = $1 AND number = ANY($2::bigint[])
        AND NOT EXISTS (SELECT FROM hewn.objects WHERE shard = $1 AND model = number)`,
      doffedModels,
    );
  }
  // An entry that no checkpoint includes yet is part of its chunk, and stays.
  for (const before of prunings) {
    await to.run(
      `DELETE FROM hewn.journal WHERE ctid = ANY(ARRAY(
        SELECT journal.ctid FROM hewn.journal JOIN hewn.chunks USING (shard, grid, x, y, z)
        WHERE shard = $1 AND at < $2::bigint AND id <= journal_id ORDER BY at LIMIT ${MOST_PRUNED}))`,
      Math.ceil(before),
    );
  }
  for (const table of droppedGrids.length > 0 ? ["chunks", "journal", "block_data"] : []) {
    await to.run(`DELETE FROM hewn.${table} WHERE shard = $1 AND grid = ANY($2::bigint[])`, droppedGrids);
  }
}

/** The only writes into another shard. Its host reads neither of them before they are committed. */
async function writeElsewhere(query: Query, { shards, departures }: Save): Promise<void> {
  for (const { name, properties } of shards) {
    const made = await query("INSERT INTO hewn.shards (name) VALUES ($1) ON CONFLICT DO NOTHING RETURNING 1", name);
    if (made.length > 0) await new Writer(query, name).replace("properties", properties);
  }
  for (const { key, shard, luggage } of departures) {
    const there = new Writer(query, shard);
    await there.insert("blobs", [[luggageKey(key), luggage]]);
    await there.replace("access", [[WHEREABOUTS, key, shard]]);
  }
}

/** `lastEntry` is the id that the save's last journal entry is to get. `copies` go to the quarantine first. */
export async function writeSave(
  query: Query,
  shard: string,
  save: Save,
  { lastEntry, copies }: { lastEntry: number; copies: Field[][] },
): Promise<void> {
  const to = new Writer(query, shard);
  await to.replace("quarantine", copies);
  await writeTerrain(to, save, lastEntry);
  await writeValues(to, save);
  await removeOld(to, save);
  await writeElsewhere(query, save);
}
