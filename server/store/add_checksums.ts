// From world format 4 to 5: only chunks and journal entries had a checksum, and it covered only their bytes.
import type { DatabaseSync } from "node:sqlite";
import { checksumOf, type Field } from "./checksum.ts";

const UNCHECKED = {
  properties: "key, value",
  states: "state, id",
  players: "key, value",
  storage: "mod, key, value",
  models: "number, id, version, source_checksum, data",
  block_data: "grid, x, y, z, cell, mod, value",
  objects: "id, holder, model, value",
  blobs: "key, data",
  access: "kind, key, value",
};

export function addChecksums(database: DatabaseSync): void {
  database.function(
    "checksum_of",
    { varargs: true },
    (start, ...fields) => checksumOf(fields as Field[], Number(start) >>> 0),
  );
  for (const [table, columns] of Object.entries(UNCHECKED)) {
    database.exec(`
      ALTER TABLE ${table} ADD COLUMN checksum INTEGER NOT NULL DEFAULT 0;
      UPDATE ${table} SET checksum = checksum_of(0, ${columns});
    `);
  }
  // These go on from the old checksum and not from the bytes, so what was damaged does not become sound.
  database.exec(`
    UPDATE chunks SET checksum = checksum_of(checksum, grid, x, y, z, journal_id);
    UPDATE journal SET checksum = checksum_of(checksum, id, grid, x, y, z, at, actor, via, deed);
    CREATE TABLE quarantine (key TEXT PRIMARY KEY, fields TEXT NOT NULL, data BLOB, checksum INTEGER NOT NULL) STRICT;
  `);
}
