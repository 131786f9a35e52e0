import { randomToken } from "../../../common/client/token.ts";
import { FIRST_SHARD } from "../../sim/frames.ts";
import { StoreAway } from "../store.ts";
import { type Table, TABLES } from "../tables.ts";
import { Database, type Query } from "./database.ts";

/** "HEWN". It keeps two processes from making the tables at once. */
const SCHEMA_LOCK = 0x4845574e;

/**
 * Entry n brings a database from format n to n + 1. A released entry never changes. The records are those of a world's
 * file, with the same checksums, and each names its shard. `docs/storage.md` explains the tables.
 */
const MIGRATIONS = [
  `
  CREATE SCHEMA IF NOT EXISTS hewn;
  SET LOCAL search_path = hewn;
  CREATE DOMAIN exact AS text COLLATE "C" NOT NULL;
  CREATE DOMAIN whole AS bigint NOT NULL;
  CREATE TABLE cluster (key exact PRIMARY KEY, value exact);
  CREATE TABLE members (id exact PRIMARY KEY, until timestamptz NOT NULL, about jsonb NOT NULL);
  CREATE TABLE shards (name exact PRIMARY KEY, owner text, fence whole DEFAULT 0, journal_id whole DEFAULT 0);
  CREATE SEQUENCE sessions AS integer CYCLE;
  CREATE TABLE access (kind exact, key exact, value exact, checksum whole, PRIMARY KEY (kind, key));
  CREATE TABLE properties (shard exact, key exact, value exact, checksum whole, PRIMARY KEY (shard, key));
  CREATE TABLE states (shard exact, state whole, id exact, checksum whole, PRIMARY KEY (shard, state), UNIQUE (shard, id));
  CREATE TABLE chunks (
    shard exact, grid whole, x whole, y whole, z whole, journal_id whole, data bytea NOT NULL, checksum whole,
    PRIMARY KEY (shard, grid, x, z, y)
  );
  CREATE TABLE journal (
    shard exact, id whole, grid whole, x whole, y whole, z whole, at whole, actor exact, runs bytea NOT NULL,
    via exact, deed whole, checksum whole, PRIMARY KEY (shard, grid, x, z, y, id)
  );
  CREATE INDEX journal_by_actor ON journal (shard, actor, deed);
  CREATE INDEX journal_by_time ON journal (shard, at);
  CREATE TABLE players (shard exact, key exact, value exact, checksum whole, PRIMARY KEY (shard, key));
  CREATE TABLE storage (shard exact, mod exact, key exact, value exact, checksum whole, PRIMARY KEY (shard, mod, key));
  CREATE TABLE models (
    shard exact, number whole, id exact, version whole, source_checksum whole, data bytea NOT NULL, checksum whole,
    PRIMARY KEY (shard, number), UNIQUE (shard, id, version)
  );
  CREATE TABLE block_data (
    shard exact, grid whole, x whole, y whole, z whole, cell whole, mod exact, value exact, checksum whole,
    PRIMARY KEY (shard, grid, x, z, y, cell, mod)
  );
  CREATE TABLE objects (
    shard exact, id whole, holder exact, model whole, value bytea NOT NULL, checksum whole, PRIMARY KEY (shard, id)
  );
  CREATE INDEX objects_by_holder ON objects (shard, holder);
  CREATE INDEX objects_by_model ON objects (shard, model);
  CREATE TABLE blobs (shard exact, key exact, data bytea NOT NULL, checksum whole, PRIMARY KEY (shard, key));
  CREATE TABLE quarantine (shard exact, key exact, fields exact, data bytea, checksum whole, PRIMARY KEY (shard, key));
`,
];

const DATABASE_FORMAT: number = MIGRATIONS.length;

const TEXTS = /^(\w+\.(key|value|kind|mod|actor|via|holder|fields)|(states|models)\.id)$/;
const BYTES = /^(\w+\.(data|runs)|objects\.value)$/;

export function typeOf(table: Table, column: string): "bytea" | "text" | "bigint" {
  return BYTES.test(`${table}.${column}`) ? "bytea" : TEXTS.test(`${table}.${column}`) ? "text" : "bigint";
}

/** As a record has them, in the order that its checksum depends on. */
export function columnsOf(table: Table): string {
  return `${TABLES[table].columns}, checksum`;
}

/** A value of the whole database, which is `first` from now on if it has none yet. */
export async function settled(query: Query, key: string, first: string): Promise<string> {
  const [{ value }] = await query<{ value: string }>(
    "INSERT INTO hewn.cluster VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = cluster.value RETURNING value",
    key,
    first,
  );
  return value;
}

export async function setValue(query: Query, key: string, value: string): Promise<void> {
  await query("INSERT INTO hewn.cluster VALUES ($1, $2) ON CONFLICT (key) DO UPDATE SET value = $2", key, value);
}

export function adminTokenOf({ query }: Database): Promise<string> {
  return settled(query, "admin-token", randomToken());
}

async function formatOf(query: Query): Promise<number> {
  const tables = await query<{ name: string }>("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'hewn'");
  if (tables.length === 0) return 0;
  const [row] = tables.some(({ name }) => name === "cluster")
    ? await query<{ value: string }>("SELECT value FROM hewn.cluster WHERE key = 'format'")
    : [];
  if (!row) throw new Error(`its schema "hewn" has tables, but not a Hewn world`);
  if (Number(row.value) <= DATABASE_FORMAT) return Number(row.value);
  throw new Error(`it has format ${row.value}, and this Hewn reads up to ${DATABASE_FORMAT}. Update Hewn`);
}

async function prepare(query: Query, mustExist: boolean): Promise<void> {
  const [{ encoding }] = await query<{ encoding: string }>(
    `SELECT current_setting('server_encoding') AS encoding, pg_advisory_xact_lock(${SCHEMA_LOCK})`,
  );
  if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}. Make a database with UTF8`);
  const format = await formatOf(query);
  if (format === DATABASE_FORMAT) return;
  if (format === 0 && mustExist) throw new Error("there is no world there");
  for (const migration of MIGRATIONS.slice(format)) await query(migration);
  await query("INSERT INTO hewn.shards (name) VALUES ($1) ON CONFLICT DO NOTHING", FIRST_SHARD);
  await setValue(query, "format", String(DATABASE_FORMAT));
}

export interface Opening {
  isLong?: boolean;
  mustExist?: boolean;
  warn?(text: string): void;
}

/** Connects, and brings the tables to today's format. Foreign ones, or those of a later Hewn, are left as they are. */
export async function openDatabase(url: string, { isLong, mustExist = false, warn }: Opening = {}): Promise<Database> {
  const database = new Database(url, { isLong });
  try {
    await database.transaction((query) => prepare(query, mustExist));
    const [{ fsync }] = await database.query<{ fsync: string }>("SHOW fsync");
    if (fsync === "off") warn?.("PostgreSQL runs with fsync off, so a power cut can lose what players were told.");
    return database;
  } catch (error) {
    await database[Symbol.asyncDispose]();
    const reason = error instanceof StoreAway ? error.reason : (error as Error).message;
    throw new Error(`cannot open the world in ${database.place}: ${reason}`);
  }
}
