import type { DatabaseSync } from "node:sqlite";
import { readsThrough, type WorldReads } from "../sim/frames.ts";
import { SqliteAccess } from "./sqlite_access.ts";
import { SqliteRecords } from "./sqlite_records.ts";
import type { Store } from "./store.ts";

/** SQLite answers at once. This gives it the interface of a store that does not. */
export function sqliteStore(database: DatabaseSync): Store {
  const records = new SqliteRecords(database), access = new SqliteAccess(database, records.damage);
  return {
    readFoundation: () => Promise.try(() => records.readFoundation()),
    ...readsThrough<Pick<Store, keyof WorldReads>>((method, argument) => Promise.try(() => records[method](argument))),
    readColumn: (column) => Promise.try(() => records.readColumn(column)),
    commit: (save) => Promise.try(() => records.commit(save)),
    tidy: () => Promise.try(() => records.tidy()),
    takeDamage: () => Promise.try(() => records.takeDamage()),
    readAccess: (kind, key) => Promise.try(() => access.read(kind, key)),
    listAccess: (kind) => Promise.try(() => access.list(kind)),
    swapAccess: (...change) => Promise.try(() => access.swap(...change)),
    close: () => Promise.try(() => database.close()),
  };
}
