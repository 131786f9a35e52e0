import type { DatabaseSync } from "node:sqlite";
import { isSound } from "./checksum.ts";
import { inTransaction } from "./schema.ts";
import { Sql } from "./sql.ts";
import type { Damage } from "./damage.ts";
import { TABLES } from "./tables.ts";

type AccessRow = { kind: string; key: string; value: string; checksum: number };

/** Accounts, bans and invitations, which are saved at once and not with a tick. */
export class SqliteAccess {
  readonly #sql: Sql;
  readonly #damage: Damage;
  #damaged?: AccessRow[];

  constructor(database: DatabaseSync, damage: Damage) {
    this.#sql = new Sql(database);
    this.#damage = damage;
  }

  read(kind: string, key: string): string | undefined {
    const [row = this.#findMislaid(kind, key)] = this.#sql.rows<AccessRow | undefined>(
      "SELECT * FROM access WHERE kind = ? AND key = ?",
      kind,
      key,
    );
    if (!row || this.#damage.verify("access", row)) return row?.value;
    throw new Error(`${TABLES.access.describe({ kind, key })} is damaged`);
  }

  list(kind: string): [string, string][] {
    return this.#sql.rows<AccessRow>("SELECT * FROM access WHERE kind = ? ORDER BY key", kind)
      .filter((row) => this.#damage.verify("access", row)).map(({ key, value }) => [key, value]);
  }

  swap(kind: string, key: string, before: string | undefined, after: string | undefined): boolean {
    if (this.read(kind, key) !== before) return false;
    inTransaction(this.#sql.database, () => {
      if (after === undefined) this.#sql.run("DELETE FROM access WHERE kind = ? AND key = ?", kind, key);
      else this.#sql.replace("access", kind, key, after);
    });
    return true;
  }

  /** Damage to a record's key must not free a name or lift a ban. Its checksum still tells what the key was. */
  #findMislaid(kind: string, key: string): AccessRow | undefined {
    this.#damaged ??= Iterator.from(this.#sql.each<AccessRow>("SELECT * FROM access")).filter((row) => !isSound(row))
      .toArray();
    return this.#damaged.find((row) => isSound({ ...row, kind, key }));
  }
}
