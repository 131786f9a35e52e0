import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import type { Row } from "./checksum.ts";
import { APPLICATION_ID, FORMAT, newerFormatError } from "./schema.ts";
import { pendingSwap, WORLD_FILE } from "./world_files.ts";

/** A database as it was at one moment, in any format. It is only read, and a server that writes to it never waits. */
export class Snapshot implements Disposable {
  readonly format: number;
  readonly tables: string[];
  readonly #database: DatabaseSync;

  static ofWorld(folder: string): Snapshot {
    const path = join(folder, WORLD_FILE);
    if (existsSync(folder) && Deno.statSync(folder).isDirectory && pendingSwap(folder)) {
      throw new Error("a restore was cut short there. Start the server once, which finishes it");
    }
    if (!existsSync(path)) throw new Error("there is no world there. Name its folder with --world");
    return new Snapshot(path, APPLICATION_ID);
  }

  constructor(path: string, applicationId: number) {
    using undo = new DisposableStack();
    this.#database = undo.adopt(new DatabaseSync(resolve(path), { readOnly: true }), (database) => database.close());
    this.#database.exec("PRAGMA busy_timeout = 5000; BEGIN");
    // The first read fixes the moment.
    this.tables = [...this.rows("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")]
      .map(({ name }) => String(name));
    if (this.number("PRAGMA application_id") !== applicationId) {
      throw new Error("it is a database, but not a Hewn world");
    }
    this.format = this.number("PRAGMA user_version");
    if (this.format > FORMAT) throw newerFormatError(this.format);
    undo.move();
  }

  /** Whole numbers come as bigints, since a damaged one may be beyond any double. */
  rows(sql: string): Iterable<Row> {
    const statement = this.#database.prepare(sql);
    statement.setReadBigInts(true);
    return statement.iterate() as Iterable<Row>;
  }

  number(sql: string): number {
    const [row = {}] = [...this.rows(sql)];
    return Number(Object.values(row)[0] ?? 0);
  }

  recordsOf(table: string): Iterable<Row> {
    return this.rows(`SELECT * FROM ${quoted(table)}`);
  }

  /** For showing progress, so a table that cannot be counted has none. */
  countRecords(): number {
    return this.tables.reduce((sum, table) => {
      try {
        return sum + this.number(`SELECT count(*) FROM ${quoted(table)}`);
      } catch {
        return sum;
      }
    }, 0);
  }

  [Symbol.dispose](): void {
    this.#database.close();
  }
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
