import type { Field } from "../checksum.ts";
import type { Table } from "../tables.ts";

/** Some records of one table. Each has its fields in the table's order, and then its checksum. */
export interface Batch {
  /** Access records count as the first shard's. */
  shard: string;
  table: Table;
  rows: Field[][];
}

/** What there is besides records. */
export interface Contents {
  /** By name: the id of the last journal entry that each has ever written. */
  shards: Map<string, number>;
  adminToken?: string;
  records: number;
}

/** All that a folder or a database holds. */
export interface Archive {
  contents(): Promise<Contents>;
  read(take: (batch: Batch) => Promise<void>): Promise<void>;
}

/** One that is being filled. */
export interface Draft extends Archive {
  write(batch: Batch): Promise<void>;
}

/** A folder or a database, which is held for as long as some work takes. */
export interface Place {
  /** It must have a world. */
  use<Value>(work: (archive: Archive) => Promise<Value>): Promise<Value>;
  /** It must have none, and has none afterwards if the work throws. */
  fill<Value>(contents: Contents, work: (draft: Draft) => Promise<Value>): Promise<Value>;
}

export const NOT_EMPTY = "there is a world there already, and nothing is ever written over one";

/** A batch ends at either. */
export const BATCH_ROWS = 1000, BATCH_BYTES = 8 * 2 ** 20;

export function bytesOf(row: Field[]): number {
  return row.reduce<number>(
    (sum, field) => sum + (typeof field === "string" || field instanceof Uint8Array ? field.length : 8),
    0,
  );
}
