import { checksumOf, type Field, isSound, type Row } from "./checksum.ts";
import { type Table, TABLES } from "./tables.ts";

/** The damaged records that reads have met. Each is named once, and copied before anything can overwrite it. */
export class Damage {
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

  /** Records for the quarantine table. Write them in a transaction, and confirm them once that has committed. */
  get copies(): Field[][] {
    return [...this.#uncopied.values()];
  }

  confirmCopies(copies: Field[][]): void {
    for (const [key] of copies) this.#uncopied.delete(key as string);
  }
}
