import { forEachChangeBack } from "../../common/voxel/changes.ts";
import type { Address } from "../../common/voxel/coordinates.ts";
import type { JournalEntry, JournalFilter, Save, WorldReads } from "../sim/frames.ts";
import { AT_CHUNK, placeOf, type Sql } from "./sql.ts";
import type { SqliteDamage } from "./sqlite_damage.ts";

const MOST_IN_HISTORY = 8;
/** A cell's history is looked for in this many of its chunk's entries. */
const MOST_SEARCHED = 50_000;
const MOST_PRUNED = 2000;

function conditionOf(filter: JournalFilter): [string, ...(string | number)[]] {
  const tests = Object.entries({ "actor = ?": filter.actor, "deed = ?": filter.deed, "at >= ?": filter.since })
    .flatMap(([test, value]) => value === undefined ? [] : [{ test, value }]);
  return [["1", ...tests.map(({ test }) => test)].join(" AND "), ...tests.map(({ value }) => value)];
}

/** The journal, as the history of who changed what. */
export class SqliteJournal {
  readonly #sql: Sql;
  readonly #damage: SqliteDamage;

  constructor(sql: Sql, damage: SqliteDamage) {
    this.#sql = sql;
    this.#damage = damage;
  }

  /** Returns the id of the last entry that was ever written. */
  write(entries: Save["journal"]): number {
    let [id = 0] = this.#sql.tuples<[number]>("SELECT seq FROM sqlite_sequence WHERE name = 'journal'").flat();
    for (const { chunk, at, actor, via, deed, runs } of entries) {
      this.#sql.insert("journal", ++id, ...placeOf(chunk), Math.round(at), actor, runs, via, deed);
    }
    return id;
  }

  /** An entry that no checkpoint includes yet is part of its chunk, and stays. */
  prune(before: number): void {
    this.#sql.run(
      `DELETE FROM journal WHERE id IN (
        SELECT id FROM journal INDEXED BY journal_by_time JOIN chunks USING (grid, x, y, z)
        WHERE at < ? AND id <= journal_id LIMIT ${MOST_PRUNED})`,
      before,
    );
  }

  touched(filter: JournalFilter): Address[] {
    const [condition, ...values] = conditionOf(filter);
    const rows = this.#sql.rows<Address>(
      `SELECT DISTINCT grid, x, y, z FROM journal WHERE ${condition} ORDER BY y DESC, z, x`,
      ...values,
    );
    return rows.map((row) => ({ ...row }));
  }

  entries(filter: JournalFilter & { chunk: Address }): JournalEntry[] {
    return [...this.#sound(filter)];
  }

  historyOf(chunk: Address, cell: number): ReturnType<WorldReads["readCellHistory"]> {
    const history: ReturnType<WorldReads["readCellHistory"]> = [];
    for (const { runs, ...entry } of this.#sound({ chunk }).take(MOST_SEARCHED)) {
      forEachChangeBack(runs, (index, after, before) => index === cell && history.push({ ...entry, before, after }));
      if (history.length >= MOST_IN_HISTORY) break;
    }
    return history.slice(0, MOST_IN_HISTORY);
  }

  /** The newest first. A damaged entry is passed over. */
  *#sound(filter: JournalFilter & { chunk: Address }): Generator<JournalEntry> {
    const [condition, ...values] = conditionOf(filter);
    const rows = this.#sql.each<JournalEntry>(
      `SELECT * FROM journal INDEXED BY journal_by_chunk WHERE ${AT_CHUNK} AND ${condition} ORDER BY id DESC`,
      ...placeOf(filter.chunk),
      ...values,
    );
    for (const row of rows) {
      if (this.#damage.verify("journal", row)) yield { at: row.at, actor: row.actor, via: row.via, runs: row.runs };
    }
  }
}
