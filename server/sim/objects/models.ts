import { crc32 } from "node:zlib";
import type { Core } from "../../../common/core/core.ts";
import { encodeModel } from "../../../common/voxel/model.ts";
import { ModelShelf } from "../../../common/voxel/model_shelf.ts";
import { Blueprint } from "../../modding/api/mod.ts";
import type { StoredModel } from "../frames.ts";
import type { Author } from "../mods/guard.ts";
import { checkValue, wholeBetween } from "../options.ts";
import { unknownId } from "../suggest.ts";

const MAX_TOTAL_BYTES = 64 * 1024 * 1024;
const versionSchema = wholeBetween(0, 2 ** 31, "must be a whole number, such as 1");

/** A full id stays as it is. Any other name is one of the mod's own. */
export function qualify(name: unknown, mod: string): string {
  return String(name).includes(":") ? String(name) : `${mod}:${name}`;
}

function encoded(id: string, blueprint: Blueprint): Uint8Array {
  try {
    return encodeModel(blueprint.toModel());
  } catch (error) {
    throw new RangeError(`model "${id}": ${(error as Error).message}`);
  }
}

/** Every version of every model that the world has seen. Each has a number, which is what objects keep. */
export class Models {
  readonly shelf: ModelShelf;
  /** For the modder: models whose source has changed while their version has not. */
  readonly reminders: string[] = [];
  readonly #stored: StoredModel[];
  #imported: (StoredModel & { author: Author })[] = [];
  readonly #current = new Map<string, { author: Author; number: number }>();
  #lastNumber = 0;

  constructor(core: Core, stored: StoredModel[]) {
    this.shelf = new ModelShelf(core);
    this.#stored = stored;
    for (const { number, data } of stored) {
      this.shelf.add(number, data);
      this.#lastNumber = Math.max(this.#lastNumber, number);
    }
  }

  /** The versions that are new to the world. */
  get imported(): StoredModel[] {
    return this.#imported.map(({ author: _, ...model }) => model);
  }

  get all(): StoredModel[] {
    return [...this.#stored, ...this.imported];
  }

  /** `source` is the file, or the text of the function. */
  declare(author: Author, id: string, version: number, source: Uint8Array | string, load: () => Blueprint): void {
    checkValue(`the version of model "${id}"`, versionSchema, version);
    if (this.#current.has(id)) throw new Error(`model "${id}" is registered twice`);
    const known = this.#stored.filter((model) => model.id === id && model.version >= version).sort((a, b) =>
      a.version - b.version
    );
    const checksum = crc32(source), [kept] = known;
    if (kept && kept.checksum !== checksum) {
      this.reminders.push(
        `Model "${id}" has changed, but the world keeps the old one. Raise its version to ${
          known.at(-1)!.version + 1
        }.`,
      );
    }
    this.#current.set(id, { author, number: kept?.number ?? this.#import({ author, id, version, checksum }, load()) });
  }

  numberOf(name: string, mod: string): number {
    const entry = this.#current.get(qualify(name, mod));
    if (!entry) throw unknownId("model", qualify(name, mod), this.#current.keys(), mod);
    return entry.number;
  }

  forget(author: Author): void {
    this.#imported = this.#imported.filter((model) => model.author !== author);
    for (const [id, entry] of this.#current) if (entry.author === author) this.#current.delete(id);
  }

  #import(about: Omit<StoredModel, "number" | "data"> & { author: Author }, blueprint: Blueprint): number {
    if (!(blueprint instanceof Blueprint)) {
      throw new TypeError(`the function of model "${about.id}" must return a Blueprint`);
    }
    const data = encoded(about.id, blueprint), number = ++this.#lastNumber;
    if (this.all.reduce((sum, model) => sum + model.data.length, data.length) > MAX_TOTAL_BYTES) {
      throw new RangeError(`a world can keep ${MAX_TOTAL_BYTES} bytes of models`);
    }
    this.#imported.push({ ...about, number, data });
    this.shelf.add(number, data);
    return number;
  }
}
