import type { DatabaseSync } from "node:sqlite";
import { Sql } from "./sql.ts";

/** Accounts, bans and invitations, which are saved at once and not with a tick. */
export class SqliteAccess {
  readonly #sql: Sql;

  constructor(database: DatabaseSync) {
    this.#sql = new Sql(database);
  }

  read(kind: string, key: string): string | undefined {
    return this.#sql.tuples<[string]>("SELECT value FROM access WHERE kind = ? AND key = ?", kind, key)[0]?.[0];
  }

  list(kind: string): [string, string][] {
    return this.#sql.tuples("SELECT key, value FROM access WHERE kind = ? ORDER BY key", kind);
  }

  swap(kind: string, key: string, before: string | undefined, after: string | undefined): boolean {
    if (this.read(kind, key) !== before) return false;
    if (after === undefined) this.#sql.run("DELETE FROM access WHERE kind = ? AND key = ?", kind, key);
    else this.#sql.run("REPLACE INTO access VALUES (?, ?, ?)", kind, key, after);
    return true;
  }
}
