import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite";
import type { Address } from "../../common/voxel/coordinates.ts";

export const AT_CHUNK = "grid = ? AND x = ? AND y = ? AND z = ?";

export function placeOf({ grid, x, y, z }: Address): number[] {
  return [grid, x, y, z];
}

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
