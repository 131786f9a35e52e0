// Works out from a chunk's journal, newest entry first, what its cells become when changes are taken back.
import type { BlockTable } from "../../../common/voxel/block_table.ts";
import { forEachChangeBack } from "../../../common/voxel/changes.ts";
import type { JournalEntry } from "../frames.ts";

export interface Rollback {
  actor: string;
  since: number;
}

/** The `via` of a rollback's own changes says what it took back. */
export function viaOf({ actor, since }: Rollback): string {
  return `rollback ${since} ${actor}`;
}

export function rollbackOf(via: string): Rollback | undefined {
  const [, since, actor] = via.match(/^rollback (-?\d+) (.+)$/) ?? [];
  return actor ? { actor, since: Number(since) } : undefined;
}

/** A cell that has become another block since stays. An opened door is still the same block. */
export function revert(cells: Uint16Array, entries: JournalEntry[], blocks: BlockTable): void {
  for (const { runs } of entries) {
    forEachChangeBack(runs, (cell, after, before) => {
      if (cells[cell] === after || blocks.blockOf(cells[cell]) === blocks.blockOf(after)) cells[cell] = before;
    });
  }
}

/**
 * Takes back an actor's changes to each cell, as far back as the last change by anyone else. What an earlier rollback
 * took back counts as never having happened, and so does that rollback.
 */
export function rollBack(cells: Uint16Array, entries: JournalEntry[], { actor }: Rollback): void {
  const isKept = new Uint8Array(cells.length), cancelling = new Map<number, Rollback[]>();
  for (const entry of entries) {
    const earlier = rollbackOf(entry.via),
      covers = ({ actor, since }: Rollback): boolean => actor === entry.actor && entry.at >= since;
    forEachChangeBack(entry.runs, (cell, _after, before) => {
      if (isKept[cell]) return;
      if (earlier) return void cancelling.getOrInsert(cell, []).push(earlier);
      const pending = cancelling.get(cell);
      while (pending?.length && !covers(pending.at(-1)!)) pending.pop();
      if (pending?.length) return;
      if (entry.actor === actor) cells[cell] = before;
      else isKept[cell] = 1;
    });
  }
}
