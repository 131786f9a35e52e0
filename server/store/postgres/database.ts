// @ts-types="@types/pg"
import pg from "pg";
import { shownPlace } from "../../config/urls.ts";
import { DiskFull, StoreAway } from "../store.ts";

const MOST_CONNECTIONS = 10;
const CONNECT_MS = 3000, QUERY_MS = 10_000;
const INT8 = 20, BYTEA = 17;
const DISK_FULL = "53100";
/** Connections, logins, a missing database, resources, a shutdown, and a standby that cannot write. */
const AWAY = /^(08|28|3D|53|57|25006|25P03)/;
/** A commit is on disk when it returns, whatever the database's own default is. */
const BEGIN = `BEGIN;
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

const parseBuffer: (text: string) => Uint8Array = pg.types.getTypeParser(BYTEA);

function parseBytes(text: string): Uint8Array {
  const { buffer, byteOffset, length } = parseBuffer(text);
  return new Uint8Array(buffer, byteOffset, length);
}

const TYPES = {
  getTypeParser: (oid: number) => oid === INT8 ? Number : oid === BYTEA ? parseBytes : pg.types.getTypeParser(oid),
} as pg.CustomTypesConfig;

/** Values are always parameters. */
export type Query = <Row>(sql: string, ...values: unknown[]) => Promise<Row[]>;

function classify(error: unknown, isCommitting: boolean = false): Error {
  const { code = "", message } = error as pg.DatabaseError;
  if (error instanceof pg.DatabaseError && !AWAY.test(code)) return error;
  return code === DISK_FULL && !isCommitting ? new DiskFull() : new StoreAway(message || code, isCommitting);
}

function queryOn(client: pg.Pool | pg.PoolClient): Query {
  return (text, ...values) =>
    client.query({ text, values }).then(({ rows }) => rows, (error) => Promise.reject(classify(error)));
}

/** Connections to PostgreSQL, which are made anew as they are needed. Trouble with them is a `StoreAway`. */
export class Database implements AsyncDisposable {
  /** The URL without its login. */
  readonly place: string;
  /** What this process is called, in the database's list of sessions too. */
  readonly member: string;
  readonly query: Query;
  readonly #pool: pg.Pool;

  /** A job that `isLong` has no time limit on its statements. */
  constructor(url: string, { isLong = false }: { isLong?: boolean } = {}) {
    const machine = Deno.hostname().replace(/[^\w-]/g, "-").slice(0, 32);
    const { protocol, username, password, host, pathname, searchParams } = new URL(url);
    this.place = shownPlace(url);
    this.member = `${machine}-${Deno.pid}-${crypto.getRandomValues(new Uint8Array(3)).toHex()}`;
    searchParams.set("application_name", this.member);
    // So `sslmode` means what it does to `psql`.
    searchParams.set("uselibpqcompat", "true");
    this.#pool = new pg.Pool({
      connectionString: `${protocol}//${
        username || password ? `${username}:${password}@` : ""
      }${host}${pathname}?${searchParams}`,
      max: MOST_CONNECTIONS,
      connectionTimeoutMillis: CONNECT_MS,
      query_timeout: isLong ? undefined : QUERY_MS,
      types: TYPES,
    });
    // A connection that breaks between two statements fails the next one.
    this.#pool.on("error", () => {}).on("connect", (client) => client.on("error", () => {}));
    this.query = queryOn(this.#pool);
  }

  async transaction<Value>(work: (query: Query) => Promise<Value>, begin: string = BEGIN): Promise<Value> {
    const client = await this.#pool.connect().catch((error) => Promise.reject(classify(error))),
      query = queryOn(client);
    let hasEnded = false;
    try {
      await query(begin);
      const value = await work(query);
      await client.query("COMMIT").catch((error) => Promise.reject(classify(error, true)));
      hasEnded = true;
      return value;
    } finally {
      // Closing the connection rolls back, and needs no answer.
      client.release(!hasEnded);
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#pool.end();
  }
}
