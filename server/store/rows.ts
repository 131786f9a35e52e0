// What a store's rows come to, whichever database they are from.
import { forEachChangeBack } from "../../common/voxel/changes.ts";
import type { JournalEntry, StoredChunk, WorldReads } from "../sim/frames.ts";
import { isSound, type Row } from "./checksum.ts";
import type { Damage } from "./damage.ts";
import type { WorldRecords } from "./store.ts";
import { type Table, TABLES } from "./tables.ts";

/** A world can do without these. To guess at any other would change its land, its rights or the ids that it gives out. */
const DISPENSABLE_PROPERTIES = ["hour", "filters", "builds", "farSites"];
/** What stands in for a damaged value. */
const UNREADABLE_TEXT = "(damaged)", UNREADABLE_BYTES = new Uint8Array();

export const MOST_IN_HISTORY = 8;
/** A cell's history is looked for in this many of its chunk's entries. */
export const MOST_SEARCHED = 50_000;
export const MOST_PRUNED = 2000;

export type TextRow = { key: string; value: string };
type StateRow = { state: number; id: string };
type ModelRow = { number: number; id: string; version: number; source_checksum: number; data: Uint8Array };
export type ChunkRow = { journal_id: number; data: Uint8Array };
export type CellHistory = ReturnType<WorldReads["readCellHistory"]>;

/** A damaged row is given with a value that no reader can parse. */
export function orUnreadable<Found extends Row>(table: Table, rows: Found[], damage: Damage): Found[] {
  return rows.map((row) => {
    if (damage.verifyOrKeep(table, row)) return row;
    return { ...row, data: UNREADABLE_BYTES, value: table === "objects" ? UNREADABLE_BYTES : UNREADABLE_TEXT };
  });
}

export function foundationOf(
  { properties, states, models }: { properties: TextRow[]; states: StateRow[]; models: ModelRow[] },
  damage: Damage,
): ReturnType<WorldRecords["readFoundation"]> {
  const lost = [
    ...properties.filter((row) => !isSound(row) && !DISPENSABLE_PROPERTIES.includes(row.key))
      .map(TABLES.properties.describe),
    ...states.filter((row) => !isSound(row)).map(TABLES.states.describe),
  ];
  if (lost.length > 0) {
    throw new Error(`${lost[0]} is damaged, and the world cannot run safely without it. Restore a backup`);
  }
  return {
    properties: Object.fromEntries(
      properties.filter((row) => damage.verifyOrKeep("properties", row)).map(({ key, value }) => [key, value]),
    ),
    states: states.map(({ state, id }) => [state, id]),
    models: orUnreadable("models", models, damage).map(({ source_checksum, number, id, version, data }) => (
      { number, id, version, checksum: source_checksum, data }
    )),
  };
}

/** `entries` are those of the journal since the checkpoint, in order. */
export function storedChunkOf(checkpoint: ChunkRow | undefined, entries: { runs: Uint8Array }[]): StoredChunk {
  // A chunk's first change is committed together with a checkpoint, so a journal without one has lost it.
  if (!checkpoint) return entries.length > 0 ? "damaged" : "absent";
  if (![checkpoint, ...entries].every(isSound)) return "damaged";
  return { data: checkpoint.data, changes: entries.map(({ runs }) => runs) };
}

/** A damaged entry is passed over. */
export function* soundEntries(rows: Iterable<JournalEntry>, damage: Damage): Generator<JournalEntry> {
  for (const row of rows) {
    if (damage.verify("journal", row)) yield { at: row.at, actor: row.actor, via: row.via, runs: row.runs };
  }
}

/** From entries that go back in time. */
export function historyIn(entries: Iterable<JournalEntry>, cell: number): CellHistory {
  const history: CellHistory = [];
  for (const { runs, ...entry } of entries) {
    forEachChangeBack(runs, (index, after, before) => index === cell && history.push({ ...entry, before, after }));
    if (history.length >= MOST_IN_HISTORY) break;
  }
  return history.slice(0, MOST_IN_HISTORY);
}
