import { FIRST_SHARD } from "../../sim/frames.ts";
import type { Field } from "../checksum.ts";
import type { Query } from "../postgres/database.ts";
import { becomesIdle, IN_USE } from "../postgres/postgres_world.ts";
import { columnsOf, openDatabase, setValue } from "../postgres/schema.ts";
import { insertRows } from "../postgres/writes.ts";
import { type Table, TABLE_NAMES } from "../tables.ts";
import { type Archive, BATCH_ROWS, NOT_EMPTY, type Place } from "./archive.ts";

/** A record of these may have many megabytes. */
const ROWS_AT_ONCE: Partial<Record<Table, number>> = { blobs: 2, quarantine: 2, models: 16, storage: 64, chunks: 256 };

const COUNT = `SELECT ${TABLE_NAMES.map((table) => `(SELECT count(*) FROM hewn.${table})`).join(" + ")} AS records`;

/** Within a transaction. */
function archiveOf(query: Query): Archive {
  const readShards = async (): Promise<Map<string, number>> => {
    const rows = await query<{ name: string; journal_id: number }>("SELECT * FROM hewn.shards ORDER BY name");
    return new Map(rows.map(({ name, journal_id }) => [name, journal_id]));
  };
  return {
    contents: async () => ({
      shards: await readShards(),
      adminToken: (await query<{ value: string }>("SELECT value FROM hewn.cluster WHERE key = 'admin-token'"))[0]
        ?.value,
      ...(await query<{ records: number }>(COUNT))[0],
    }),
    async read(take): Promise<void> {
      for (const shard of (await readShards()).keys()) {
        for (const table of TABLE_NAMES.filter((table) => table !== "access" || shard === FIRST_SHARD)) {
          const [where, ...values] = table === "access" ? [""] : ["WHERE shard = $1", shard];
          await query(
            `DECLARE records NO SCROLL CURSOR FOR SELECT ${columnsOf(table)} FROM hewn.${table} ${where}`,
            ...values,
          );
          const fetch = (): Promise<Record<string, Field>[]> =>
            query(`FETCH ${ROWS_AT_ONCE[table] ?? BATCH_ROWS} FROM records`);
          for (let rows; (rows = await fetch()).length > 0;) {
            await take({
              shard,
              table,
              rows: rows.map((row) => Object.values(row)),
            });
          }
          await query("CLOSE records");
        }
      }
    },
  };
}

/** The database as it is at one moment. No server has to stop for that. */
export async function withSnapshot<Value>(url: string, work: (archive: Archive) => Promise<Value>): Promise<Value> {
  await using database = await openDatabase(url, { isLong: true, mustExist: true });
  return await database.transaction(
    (query) => work(archiveOf(query)),
    "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
  );
}

export function databasePlace(url: string): Place {
  /** With these tables locked, a server that starts meanwhile can neither take a shard nor sign anyone in. */
  const hold = async <Value>(
    mustExist: boolean,
    work: (query: Query, place: string) => Promise<Value>,
  ): Promise<Value> => {
    await using database = await openDatabase(url, { isLong: true, mustExist });
    if (!await becomesIdle(database)) throw new Error(`${database.place}: ${IN_USE}`);
    return await database.transaction(async (query) => {
      await query("LOCK TABLE hewn.shards, hewn.access IN EXCLUSIVE MODE");
      return work(query, database.place);
    });
  };
  return {
    use: (work) => hold(true, (query) => work(archiveOf(query))),
    fill: ({ shards, adminToken }, work) =>
      hold(false, async (query, place) => {
        const archive = archiveOf(query);
        if ((await archive.contents()).records > 0) throw new Error(`${place}: ${NOT_EMPTY}`);
        await query(
          `INSERT INTO hewn.shards (name, journal_id) SELECT * FROM unnest($1::text[], $2::bigint[])
            ON CONFLICT (name) DO UPDATE SET journal_id = excluded.journal_id, fence = shards.fence + 1`,
          [...shards.keys()],
          [...shards.values()],
        );
        if (adminToken) await setValue(query, "admin-token", adminToken);
        else await query("DELETE FROM hewn.cluster WHERE key = 'admin-token'");
        const value = await work({
          ...archive,
          write: ({ shard, table, rows }) => insertRows(query, table, shard, rows),
        });
        await query(`ANALYZE ${TABLE_NAMES.map((table) => `hewn.${table}`)}`);
        return value;
      }),
  };
}
