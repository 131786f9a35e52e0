import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { FIRST_SHARD } from "../../sim/frames.ts";
import { addFault, type Findings } from "../check.ts";
import { type Field, isSound } from "../checksum.ts";
import { Stage, type Watcher } from "../progress.ts";
import { FORMAT } from "../schema.ts";
import { TABLES } from "../tables.ts";
import type { Archive, Batch, Place } from "./archive.ts";

/** What has been read of an archive: the damage in it, and for each table a sum that no order of the records changes. */
class Survey {
  readonly findings: Findings = { format: FORMAT, records: 0, unchecked: 0, quarantined: 0, faults: 0, damage: [] };
  readonly sums: Map<string, bigint> = new Map();

  add({ shard, table, rows }: Batch): void {
    const { columns, describe } = TABLES[table], names = `${columns}, checksum`.split(", ");
    const place = `the table ${table} of the world "${shard}"`;
    for (const fields of rows) {
      const row = Object.fromEntries(names.map((name, i) => [name, fields[i]]));
      if (!isSound(row)) {
        addFault(this.findings, describe(row) + (shard === FIRST_SHARD ? "" : ` of the world "${shard}"`));
      }
      this.sums.set(place, (this.sums.get(place) ?? 0n) + digestOf(fields));
    }
    this.findings.records += rows.length;
    if (table === "quarantine") this.findings.quarantined += rows.length;
  }
}

function digestOf(fields: Field[]): bigint {
  const hash = createHash("sha256");
  for (const field of fields) {
    if (field instanceof Uint8Array) hash.update(`bytes ${field.length}\0`).update(field);
    else hash.update(`${typeof field} ${typeof field === "string" ? field.split("\0", 1)[0] : field}\0`);
  }
  return BigInt(`0x${hash.digest("hex")}`);
}

async function survey(
  archive: Archive,
  stage: Stage,
  also: (batch: Batch) => Promise<void> | void = () => {},
): Promise<Survey> {
  const found = new Survey();
  await archive.read(async (batch) => {
    found.add(batch);
    await also(batch);
    if (stage.add(batch.rows.length)) await stage.breathe();
  });
  stage.finish();
  return found;
}

export async function checkArchive(archive: Archive, watcher: Watcher): Promise<Findings> {
  const { records } = await archive.contents();
  return (await survey(archive, new Stage("Checking records", records, watcher))).findings;
}

/** Copies every record as it is, damaged ones too, and reads the copy back before it counts. The source keeps all. */
export function migrate(from: Place, to: Place, watcher: Watcher = {}): Promise<Findings & { shards: string[] }> {
  return from.use(async (source) => {
    const contents = await source.contents(), { records, shards } = contents;
    if (records === 0) throw new Error("there is no world to move");
    return to.fill(contents, async (draft) => {
      const read = await survey(source, new Stage("Copying records", records, watcher), draft.write);
      const written = await survey(draft, new Stage("Verifying the copy", records, watcher));
      const differing = [...read.sums.keys(), ...written.sums.keys()].find((key) =>
        read.sums.get(key) !== written.sums.get(key)
      );
      if (differing) throw new Error(`the copy of ${differing} differs from it, so none is kept`);
      if (read.findings.records !== records || !isDeepStrictEqual(await draft.contents(), contents)) {
        throw new Error("the copy does not have all that the world has, so none is kept");
      }
      return { ...read.findings, shards: [...shards.keys()] };
    });
  });
}
