import type { Address } from "../../common/voxel/coordinates.ts";
import type { Row } from "./checksum.ts";

interface Layout {
  /** In the table's order, which the checksum depends on, and without the checksum. */
  columns: string;
  /** Those that tell one record from another. */
  key: string;
  describe(row: Row): string;
}

const quote = (field: unknown): string => JSON.stringify(String(field).slice(0, 100));
const chunkOf = ({ grid, x, y, z }: Row): string => `chunk ${x} ${y} ${z} of grid ${grid}`;

/** A chunk, as the columns that name one. */
export function placeOf({ grid, x, y, z }: Address): number[] {
  return [grid, x, y, z];
}

export const TABLES = {
  properties: { columns: "key, value", key: "key", describe: ({ key }) => `property ${quote(key)}` },
  states: { columns: "state, id", key: "state", describe: ({ state, id }) => `block state ${state} (${quote(id)})` },
  chunks: { columns: "grid, x, y, z, journal_id, data", key: "grid, x, z, y", describe: chunkOf },
  journal: {
    columns: "id, grid, x, y, z, at, actor, runs, via, deed",
    key: "id",
    describe: (row) => `journal entry ${row.id} for ${chunkOf(row)}`,
  },
  players: { columns: "key, value", key: "key", describe: ({ key }) => `the position of player ${quote(key)}` },
  storage: {
    columns: "mod, key, value",
    key: "mod, key",
    describe: ({ mod, key }) => `value ${quote(key)} of mod ${quote(mod)}`,
  },
  models: {
    columns: "number, id, version, source_checksum, data",
    key: "number",
    describe: ({ number, id }) => `model ${number} (${quote(id)})`,
  },
  block_data: {
    columns: "grid, x, y, z, cell, mod, value",
    key: "grid, x, z, y, cell, mod",
    describe: (row) => `the data of mod ${quote(row.mod)} for cell ${row.cell} in ${chunkOf(row)}`,
  },
  objects: {
    columns: "id, holder, model, value",
    key: "id",
    describe: ({ id, holder }) => `object ${id} in ${quote(holder)}`,
  },
  blobs: { columns: "key, data", key: "key", describe: ({ key }) => `blueprint ${quote(key)}` },
  access: {
    columns: "kind, key, value",
    key: "kind, key",
    describe: ({ kind, key }) => `access record ${quote(`${kind} ${key}`)}`,
  },
  quarantine: { columns: "key, fields, data", key: "key", describe: ({ key }) => `the kept copy of ${quote(key)}` },
} satisfies Record<string, Layout>;

export type Table = keyof typeof TABLES;

export const TABLE_NAMES = Object.keys(TABLES) as Table[];
