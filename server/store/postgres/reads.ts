import { type Address, keyOf } from "../../../common/voxel/coordinates.ts";
import type { JournalEntry, JournalFilter, ShardInfo, StoredChunk } from "../../sim/frames.ts";
import type { Row } from "../checksum.ts";
import type { Damage } from "../damage.ts";
import {
  type CellHistory,
  type ChunkRow,
  foundationOf,
  historyIn,
  MOST_IN_HISTORY,
  MOST_SEARCHED,
  orUnreadable,
  soundEntries,
  storedChunkOf,
  type TextRow,
} from "../rows.ts";
import type { WorldStore } from "../store.ts";
import { placeOf, type Table } from "../tables.ts";
import { readWhereabouts } from "./access.ts";
import { batched } from "./batch.ts";
import type { Query } from "./database.ts";
import { columnsOf } from "./schema.ts";
import { storable } from "./writes.ts";

const HISTORY_PAGE = 500;
const AT_CHUNK = "grid = $2 AND x = $3 AND y = $4 AND z = $5";
const ASKED =
  "unnest($2::bigint[], $3::bigint[], $4::bigint[], $5::bigint[], $6::bigint[]) AS asked(g, i, j, k, after)";
const IS_ASKED = "grid = g AND x = i AND y = j AND z = k";

type Placed = Row & Address;

type PostgresReads = Omit<WorldStore, "commit" | "tidy" | "takeDamage">;

/** Its values are the parameters from `first` on. */
function conditionOf(filter: JournalFilter, first: number): [string, ...unknown[]] {
  const since = filter.since && Math.ceil(Math.max(filter.since, 0));
  const tests = Object.entries({ "actor =": storable(filter.actor), "deed =": filter.deed, "at >=": since })
    .filter(([, value]) => value !== undefined);
  return [
    ["true", ...tests.map(([test], i) => `${test} $${first + i}`)].join(" AND "),
    ...tests.map(([, value]) => value),
  ];
}

function namesIn(worlds: string | null): string[] {
  try {
    return JSON.parse(worlds ?? "[]").map(({ name }: { name: string }) => name);
  } catch {
    // Its own host tells of the damage.
    return [];
  }
}

export async function readShards(query: Query): Promise<ShardInfo[]> {
  const rows = await query<{ name: string; host: string | null; worlds: string | null }>(
    `SELECT name, (SELECT id FROM hewn.members WHERE id = owner AND until > now()) AS host,
      (SELECT value FROM hewn.properties WHERE shard = name AND key = 'worlds') AS worlds
    FROM hewn.shards ORDER BY name`,
  );
  return rows.map(({ name, host, worlds }) => ({ name, host: host ?? undefined, worlds: [name, ...namesIn(worlds)] }));
}

/** What one shard has. Reading takes no lease. */
export function postgresReads(query: Query, shard: string, damage: Damage): PostgresReads {
  const rows = <Found>(table: Table, condition: string, ...values: unknown[]): Promise<Found[]> =>
    query(
      `SELECT ${columnsOf(table)} FROM hewn.${table} WHERE shard = $1 AND ${condition}`,
      shard,
      ...values.map(storable),
    );
  const select = async <Found extends Row>(table: Table, condition: string, ...values: unknown[]): Promise<Found[]> =>
    orUnreadable(table, await rows<Found>(table, condition, ...values), damage);

  /** The rows of each chunk. `OFFSET 0` makes each a look-up in the index, whatever the planner thinks of the table. */
  const inChunks = async <Found>(
    table: Table,
    chunks: Address[],
    rest: string = "",
    after: number[] = [],
  ): Promise<Map<string, (Found & Placed)[]>> => {
    const found = await query<Found & Placed>(
      `SELECT found.* FROM ${ASKED}, LATERAL (
        SELECT ${columnsOf(table)} FROM hewn.${table} WHERE shard = $1 AND ${IS_ASKED} ${rest} OFFSET 0) AS found`,
      shard,
      ...(["grid", "x", "y", "z"] as const).map((axis) => chunks.map((chunk) => chunk[axis])),
      after,
    );
    return Map.groupBy(found, keyOf);
  };
  const distinct = (
    chunks: Address[],
  ): Address[] => [...new Map(chunks.map((chunk) => [keyOf(chunk), chunk])).values()];

  const readChunks = async (chunks: Address[]): Promise<StoredChunk[]> => {
    const asked = distinct(chunks), checkpoints = await inChunks<ChunkRow>("chunks", asked);
    const after = asked.map((chunk) => checkpoints.get(keyOf(chunk))?.[0].journal_id ?? 0);
    const entries = await inChunks<{ runs: Uint8Array }>("journal", asked, "AND id > after ORDER BY id", after);
    return chunks.map(keyOf).map((key) => storedChunkOf(checkpoints.get(key)?.[0], entries.get(key) ?? []));
  };

  const readCellHistory = async ({ chunk, cell }: { chunk: Address; cell: number }): Promise<CellHistory> => {
    const history: CellHistory = [];
    for (let before = Number.MAX_SAFE_INTEGER, searched = 0; searched < MOST_SEARCHED; searched += HISTORY_PAGE) {
      const page = await rows<JournalEntry & { id: number }>(
        "journal",
        `${AT_CHUNK} AND id < $6 ORDER BY id DESC LIMIT ${HISTORY_PAGE}`,
        ...placeOf(chunk),
        before,
      );
      if (history.push(...historyIn(soundEntries(page, damage), cell)) >= MOST_IN_HISTORY) break;
      if (page.length < HISTORY_PAGE) break;
      before = page.at(-1)!.id;
    }
    return history.slice(0, MOST_IN_HISTORY);
  };

  return {
    readFoundation: async () =>
      foundationOf({
        properties: await rows("properties", "true"),
        states: await rows("states", "true ORDER BY state"),
        models: await rows("models", "true ORDER BY number"),
      }, damage),
    readChunk: batched(readChunks),
    readBlockData: batched(async (chunks) => {
      const found = await inChunks<{ cell: number; mod: string; value: string }>(
        "block_data",
        distinct(chunks),
        "ORDER BY cell, mod",
      );
      return chunks.map((chunk) =>
        orUnreadable("block_data", found.get(keyOf(chunk)) ?? [], damage).map((
          { cell, mod, value },
        ) => [cell, mod, value])
      );
    }),
    readObjects: batched(async (holders) => {
      const found = await select<{ id: number; holder: string; value: Uint8Array }>(
        "objects",
        "holder = ANY($2::text[]) ORDER BY id",
        holders.map(storable),
      );
      const byHolder = Map.groupBy(found, ({ holder }) => holder);
      return holders.map((holder) => byHolder.get(holder)?.map(({ id, value }) => [id, value]) ?? []);
    }),
    readColumn: async ({ grid, x, z }) => {
      const sql = "SELECT y FROM hewn.chunks WHERE shard = $1 AND grid = $2 AND x = $3 AND z = $4 ORDER BY y DESC";
      return (await query<{ y: number }>(sql, shard, grid, x, z)).map(({ y }) => y);
    },
    readPlayer: async (key) => (await select<TextRow>("players", "key = $2", key))[0]?.value,
    readStorage: async (mod) =>
      (await select<TextRow>("storage", "mod = $2 ORDER BY key", mod)).map(({ key, value }) => [key, value]),
    readValue: async ({ mod, key }) => (await select<TextRow>("storage", "mod = $2 AND key = $3", mod, key))[0]?.value,
    readBlob: async (key) => (await select<{ data: Uint8Array }>("blobs", "key = $2", key))[0]?.data,
    readHolders: async (prefix) => {
      const sql =
        "SELECT DISTINCT holder FROM hewn.objects WHERE shard = $1 AND holder >= $2 AND holder < $3 ORDER BY 1";
      const found = await query<{ holder: string }>(sql, shard, storable(prefix), `${storable(prefix)}\u{10ffff}`);
      return found.map(({ holder }) => holder);
    },
    readHolderOf: async (id) =>
      (await query<{ holder: string }>("SELECT holder FROM hewn.objects WHERE shard = $1 AND id = $2", shard, id))[0]
        ?.holder,
    hasModel: async (number) =>
      (await query("SELECT 1 FROM hewn.models WHERE shard = $1 AND number = $2", shard, number)).length > 0,
    readTouched: (filter) => {
      const [condition, ...values] = conditionOf(filter, 2);
      return query(
        `SELECT DISTINCT grid, x, y, z FROM hewn.journal WHERE shard = $1 AND ${condition} ORDER BY y DESC, z, x, grid`,
        shard,
        ...values,
      );
    },
    readJournal: async ({ chunk: { grid, x, y, z }, ...filter }) => {
      const [condition, ...values] = conditionOf(filter, 6);
      const found = await rows<JournalEntry>(
        "journal",
        `${AT_CHUNK} AND ${condition} ORDER BY id DESC`,
        grid,
        x,
        y,
        z,
        ...values,
      );
      return [...soundEntries(found, damage)];
    },
    readCellHistory,
    readShards: () => readShards(query),
    readWhereabouts: (key) => readWhereabouts(query, key),
  };
}
