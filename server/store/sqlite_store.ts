import type { DatabaseSync } from "node:sqlite";
import { readsThrough, type WorldReads } from "../sim/frames.ts";
import { Sql } from "./sql.ts";
import { SqliteRecords } from "./sqlite_records.ts";
import type { Account, Store } from "./store.ts";

/** SQLite answers at once. This gives it the interface of a store that does not. */
export function sqliteStore(database: DatabaseSync): Store {
  const records = new SqliteRecords(database), sql = new Sql(database);
  const readAccount = (key: string): Account | undefined => {
    const [row] = sql.tuples<[string, string, number]>(
      "SELECT name, token_hash, is_admin FROM accounts WHERE key = ?",
      key,
    );
    return row && { key, name: row[0], tokenHash: row[1], isAdmin: row[2] !== 0 };
  };
  const claimAccount = ({ key, name, tokenHash, isAdmin }: Account): Account => {
    sql.run("INSERT OR IGNORE INTO accounts VALUES (?, ?, ?, ?)", key, name, tokenHash, Number(isAdmin));
    return readAccount(key)!;
  };
  return {
    readFoundation: () => Promise.try(() => records.readFoundation()),
    ...readsThrough<Pick<Store, keyof WorldReads>>((method, argument) => Promise.try(() => records[method](argument))),
    commit: (save) => Promise.try(() => records.commit(save)),
    readAccount: (key) => Promise.try(readAccount, key),
    claimAccount: (account) => Promise.try(claimAccount, account),
    makeAdmin: (key) => Promise.try(() => sql.run("UPDATE accounts SET is_admin = 1 WHERE key = ?", key)),
    close: () => Promise.try(() => database.close()),
  };
}
