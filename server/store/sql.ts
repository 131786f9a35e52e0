import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite";
import { checksumOf, type Field } from "./checksum.ts";
import { type Table, TABLES } from "./tables.ts";

export const AT_CHUNK = "grid = ? AND x = ? AND y = ? AND z = ?";

function writings(verb: string): Record<string, string> {
  return Object.fromEntries(
    Object.entries(TABLES).map(([table, { columns }]) => [
      table,
      `${verb} INTO ${table} (${columns}, checksum) VALUES (${columns.replace(/\w+/g, "?")}, ?)`,
    ]),
  );
}

const INSERT = writings("INSERT"), REPLACE = writings("REPLACE");

/** Runs statements on a database, and prepares each only once. Values are always parameters. */
export class Sql {
  readonly database: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();

  constructor(database: DatabaseSync) {
    this.database = database;
  }

  run(sql: string, ...values: SQLInputValue[]): void {
    this.#prepare(sql).run(...values);
  }

  /** These two add the record's checksum. */
  insert(table: Table, ...fields: Field[]): void {
    this.run(INSERT[table], ...fields, checksumOf(fields));
  }

  replace(table: Table, ...fields: Field[]): void {
    this.run(REPLACE[table], ...fields, checksumOf(fields));
  }

  rows<Row>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.#prepare(sql).all(...values) as Row[];
  }

  /** Reads no further than it is asked. */
  each<Row>(sql: string, ...values: SQLInputValue[]): Iterable<Row> {
    return this.#prepare(sql).iterate(...values) as Iterable<Row>;
  }

  /** Each row as a list of its columns. */
  tuples<Row extends unknown[]>(sql: string, ...values: SQLInputValue[]): Row[] {
    return this.rows<object>(sql, ...values).map((row) => Object.values(row) as Row);
  }

  #prepare(sql: string): StatementSync {
    return this.#statements.getOrInsertComputed(sql, () => this.database.prepare(sql));
  }
}
