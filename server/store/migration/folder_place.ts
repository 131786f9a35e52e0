import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { FIRST_SHARD } from "../../sim/frames.ts";
import type { Field } from "../checksum.ts";
import { PartialFile } from "../partial_file.ts";
import { inTransaction, prepareSchema } from "../schema.ts";
import { folderOf, shardsIn } from "../shard_folders.ts";
import { Sql } from "../sql.ts";
import { type Table, TABLE_NAMES, TABLES } from "../tables.ts";
import { finishSwap, lockWorld, readToken, syncFolder, TOKEN_FILE, WORLD_FILE, writeToken } from "../world_files.ts";
import { type Archive, BATCH_BYTES, BATCH_ROWS, bytesOf, type Draft, NOT_EMPTY, type Place } from "./archive.ts";

/** Accounts that another shard's folder has gained by running alone are not those of the cluster. */
function tablesOf(shard: string): Table[] {
  return TABLE_NAMES.filter((table) => table !== "access" || shard === FIRST_SHARD);
}

function open(path: string, stack: DisposableStack): Sql {
  const database = stack.adopt(new DatabaseSync(path), (database) => database.close());
  prepareSchema(database);
  return new Sql(database);
}

function archiveOf(files: Map<string, Sql>, adminToken: string | undefined): Archive {
  const ask = (sql: Sql, question: string): number => sql.tuples<[number]>(question)[0]?.[0] ?? 0;
  const counts = (): number[] =>
    [...files].flatMap(([shard, sql]) => tablesOf(shard).map((table) => ask(sql, `SELECT count(*) FROM ${table}`)));
  return {
    contents: () =>
      Promise.resolve({
        shards: new Map(
          [...files].map(([shard, sql]) => [shard, ask(sql, "SELECT seq FROM sqlite_sequence WHERE name = 'journal'")]),
        ),
        adminToken,
        records: counts().reduce((sum, count) => sum + count, 0),
      }),
    async read(take): Promise<void> {
      for (const [shard, sql] of files) {
        for (const table of tablesOf(shard)) {
          let rows: Field[][] = [], bytes = 0;
          for (const record of sql.each<object>(`SELECT ${TABLES[table].columns}, checksum FROM ${table}`)) {
            const row = Object.values(record);
            bytes += bytesOf(row);
            if (rows.push(row) < BATCH_ROWS && bytes < BATCH_BYTES) continue;
            await take({ shard, table, rows });
            [rows, bytes] = [[], 0];
          }
          if (rows.length > 0) await take({ shard, table, rows });
        }
      }
    },
  };
}

function draftOf(files: Map<string, Sql>, adminToken: string | undefined): Draft {
  return {
    ...archiveOf(files, adminToken),
    write: ({ shard, table, rows }) =>
      Promise.try(() => {
        const sql = files.get(shard)!, columns = `${TABLES[table].columns}, checksum`;
        const insert = `INSERT INTO ${table} (${columns}) VALUES (${columns.replace(/\w+/g, "?")})`;
        inTransaction(sql.database, () => rows.forEach((row) => sql.run(insert, ...row)));
      }),
  };
}

export function folderPlace(root: string): Place {
  return {
    async use(work) {
      if (!existsSync(join(root, WORLD_FILE))) throw new Error(`there is no world in ${root}`);
      using stack = new DisposableStack();
      const files = new Map(
        shardsIn(root).map((shard) => {
          const folder = folderOf(root, shard);
          stack.use(lockWorld(folder));
          finishSwap(folder);
          return [shard, open(join(folder, WORLD_FILE), stack)];
        }),
      );
      return await work(archiveOf(files, readToken(root)));
    },

    async fill({ shards, adminToken }, work) {
      using stack = new DisposableStack(), databases = new DisposableStack();
      stack.use(lockWorld(root));
      finishSwap(root);
      if (shardsIn(root).length > 0) throw new Error(`${root}: ${NOT_EMPTY}`);
      const paths = new Map<string, string>(), files = new Map<string, Sql>();
      for (const [shard, lastEntry] of shards) {
        Deno.mkdirSync(folderOf(root, shard), { recursive: true });
        const { path } = stack.use(new PartialFile(join(folderOf(root, shard), WORLD_FILE))),
          sql = open(path, databases);
        sql.run("INSERT INTO sqlite_sequence VALUES ('journal', ?)", BigInt(lastEntry));
        paths.set(shard, path);
        files.set(shard, sql);
      }
      const value = await work(draftOf(files, adminToken));
      databases.dispose();
      if (adminToken) writeToken(root, adminToken);
      else rmSync(join(root, TOKEN_FILE), { force: true });
      // Without the first shard's file there is no world, so that comes last.
      for (const shard of [...paths.keys()].sort((a, b) => Number(a === FIRST_SHARD) - Number(b === FIRST_SHARD))) {
        Deno.renameSync(paths.get(shard)!, join(folderOf(root, shard), WORLD_FILE));
        syncFolder(folderOf(root, shard));
      }
      return value;
    },
  };
}
