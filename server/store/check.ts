import { crc32 } from "node:zlib";
import { isSound, type Row } from "./checksum.ts";
import { Stage, type Watcher } from "./progress.ts";
import type { Snapshot } from "./snapshot.ts";
import { type Table, TABLES } from "./tables.ts";

/** Before this format, only the bytes of chunks and of journal entries had checksums. */
const FIRST_FULLY_CHECKED = 5;
export const MOST_NAMED = 100_000;

export interface Findings {
  format: number;
  records: number;
  /** Records of an old format, which have no checksum. */
  unchecked: number;
  /** Copies of records that were once found damaged. */
  quarantined: number;
  faults: number;
  /** The first `MOST_NAMED` faults. */
  damage: string[];
}

export function addFault(findings: Findings, text: string): void {
  if (findings.faults++ < MOST_NAMED) findings.damage.push(text);
}

/** Undefined for a record without a checksum. */
function verify(row: Row, format: number): boolean | undefined {
  if (format >= FIRST_FULLY_CHECKED) return isSound(row);
  if (!("checksum" in row)) return undefined;
  const bytes = row.data ?? row.runs;
  return bytes instanceof Uint8Array && crc32(bytes) === Number(row.checksum);
}

/** What no single record's checksum shows: broken pages and indexes, and records that are gone. */
function* faultsOfStructure(snapshot: Snapshot): Generator<string> {
  for (const { integrity_check: text } of snapshot.rows("PRAGMA integrity_check")) {
    const lines = String(text).split("\n").filter((line) => line !== "ok" && !line.startsWith("***"));
    for (const line of lines) yield `the file's structure: ${line}`;
  }
  const orphans = snapshot.rows("SELECT grid, x, z, y FROM journal EXCEPT SELECT grid, x, z, y FROM chunks");
  for (const row of orphans) yield `${TABLES.chunks.describe(row)} has a journal, but its checkpoint is gone`;
  const lastId = snapshot.number("SELECT seq FROM sqlite_sequence WHERE name = 'journal'");
  if (lastId < snapshot.number("SELECT max(id) FROM journal")) yield "the journal's counter is behind its entries";
}

/** Verifies every record's checksum, and the file around them. Damage is a finding, and never an error. */
export async function checkSnapshot(snapshot: Snapshot, watcher: Watcher = {}): Promise<Findings> {
  const { format, tables } = snapshot, stage = new Stage("Checking records", snapshot.countRecords(), watcher);
  const findings: Findings = { format, records: 0, unchecked: 0, quarantined: 0, faults: 0, damage: [] };
  for (const table of format >= FIRST_FULLY_CHECKED ? new Set([...Object.keys(TABLES), ...tables]) : tables) {
    const describe = Object.hasOwn(TABLES, table) ? TABLES[table as Table].describe : () => `a record of ${table}`;
    const before = findings.records;
    try {
      for (const row of snapshot.recordsOf(table)) {
        const isGood = verify(row, format);
        findings.records++;
        if (isGood === undefined) findings.unchecked++;
        else if (!isGood) addFault(findings, describe(row));
        if (stage.add()) await stage.breathe();
      }
    } catch (error) {
      watcher.signal?.throwIfAborted();
      const count = findings.records - before;
      addFault(findings, `table ${table} cannot be read beyond ${count} records: ${(error as Error).message}`);
    }
    if (table === "quarantine") findings.quarantined = findings.records - before;
  }
  try {
    for (const text of faultsOfStructure(snapshot)) addFault(findings, text);
  } catch (error) {
    addFault(findings, `the file's structure: ${(error as Error).message}`);
  }
  stage.finish();
  return findings;
}
