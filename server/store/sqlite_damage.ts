import { checksumOf, type Field, isSound, type Row } from "./checksum.ts";
import type { Sql } from "./sql.ts";
import { type Table, TABLES } from "./tables.ts";

/** The damaged records that reads have met. Each is named once, and copied before anything can overwrite it. */
export class SqliteDamage {
  readonly #named = new Set<string>();
  readonly #unreported: string[] = [];
  readonly #uncopied = new Map<string, Field[]>();

  /** Whether a record is sound. One that is not is named. */
  verify(table: Table, row: Row): boolean {
    if (isSound(row)) return true;
    const name = TABLES[table].describe(row);
    if (!this.#named.has(name)) this.#unreported.push(name);
    this.#named.add(name);
    return false;
  }

  /** The same, for a record that the game may write anew. */
  verifyOrKeep(table: Table, row: Row): boolean {
    if (this.verify(table, row)) return true;
    const fields = Object.values(row), key = `${TABLES[table].describe(row)} #${checksumOf(fields)}`;
    const text = JSON.stringify({ table, ...row }, (_, field) => field instanceof Uint8Array ? undefined : field);
    this.#uncopied.set(key, [key, text, fields.find((field) => field instanceof Uint8Array) ?? null]);
    return false;
  }

  takeNames(): string[] {
    return this.#unreported.splice(0);
  }

  /** Call it in a transaction, and `confirmCopies` once that has committed. */
  writeCopies(sql: Sql): void {
    for (const fields of this.#uncopied.values()) sql.replace("quarantine", ...fields);
  }

  confirmCopies(): void {
    this.#uncopied.clear();
  }
}
