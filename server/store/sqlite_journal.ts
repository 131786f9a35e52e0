import type { Address } from "../../common/voxel/coordinates.ts";
import type { JournalEntry, JournalFilter, Save } from "../sim/frames.ts";
import { type CellHistory, historyIn, MOST_PRUNED, MOST_SEARCHED, soundEntries } from "./rows.ts";
import { AT_CHUNK, type Sql } from "./sql.ts";
import { placeOf } from "./tables.ts";
import type { Damage } from "./damage.ts";

function conditionOf(filter: JournalFilter): [string, ...(string | number)[]] {
  const tests = Object.entries({ "actor = ?": filter.actor, "deed = ?": filter.deed, "at >= ?": filter.since })
    .flatMap(([test, value]) => value === undefined ? [] : [{ test, value }]);
  return [["1", ...tests.map(({ test }) => test)].join(" AND "), ...tests.map(({ value }) => value)];
}

/** The journal, as the history of who changed what. */
export class SqliteJournal {
  readonly #sql: Sql;
  readonly #damage: Damage;

  constructor(sql: Sql, damage: Damage) {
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

  historyOf(chunk: Address, cell: number): CellHistory {
    return historyIn(this.#sound({ chunk }).take(MOST_SEARCHED), cell);
  }

  /** The newest first. */
  #sound(filter: JournalFilter & { chunk: Address }): Generator<JournalEntry> {
    const [condition, ...values] = conditionOf(filter);
    const rows = this.#sql.each<JournalEntry>(
      `SELECT * FROM journal INDEXED BY journal_by_chunk WHERE ${AT_CHUNK} AND ${condition} ORDER BY id DESC`,
      ...placeOf(filter.chunk),
      ...values,
    );
    return soundEntries(rows, this.#damage);
  }
}
