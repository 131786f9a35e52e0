// From world format 4 to 5: an account had one token, and was an admin's or not.
import type { DatabaseSync } from "node:sqlite";
import { skeletonsOf } from "../access/lookalikes.ts";
import { Sql } from "./sql.ts";

/** Names that look alike and were there already all stay. */
export function adoptRoles(database: DatabaseSync): void {
  const sql = new Sql(database),
    accounts = sql.tuples<[string, string, string, number]>("SELECT key, name, token_hash, is_admin FROM accounts");
  database.exec(`
    DROP TABLE accounts;
    CREATE TABLE access (kind TEXT NOT NULL, key TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (kind, key)) STRICT, WITHOUT ROWID;
  `);
  const add = (kind: string, key: string, value: unknown): void =>
    sql.run("INSERT OR IGNORE INTO access VALUES (?, ?, ?)", kind, key, JSON.stringify(value));
  for (const [key, name, tokenHash, isAdmin] of accounts) {
    add("account", key, {
      name,
      role: isAdmin ? "admin" : "builder",
      devices: [{ tokenHash, label: "A browser", seenAt: 0 }],
    });
    for (const skeleton of skeletonsOf(name)) add("skeleton", skeleton, key);
  }
}
