import type { Core } from "../../../common/core/core.ts";
import { encodeModel } from "../../../common/voxel/model.ts";
import { ModelShelf } from "../../../common/voxel/model_shelf.ts";
import { Blueprint } from "../../modding/api/mod.ts";
import type { StoredModel } from "../frames.ts";
import type { Author } from "../mods/guard.ts";
import { checkValue, wholeBetween } from "../options.ts";
import { unknownName } from "../suggest.ts";

const MAX_TOTAL_BYTES = 64 * 1024 * 1024;
const versionSchema = wholeBetween(0, 2 ** 31, "must be a whole number, such as 1");

/** A full id stays as it is. Any other name is one of the mod's own. */
export function qualify(name: unknown, mod: string): string {
  return String(name).includes(":") ? String(name) : `${mod}:${name}`;
}

/** Every version of every model that the world has seen. Each has a number, which is what objects keep. */
export class Models {
  readonly shelf: ModelShelf;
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
    return this.#imported.map(({ number, id, version, data }) => ({ number, id, version, data }));
  }

  get all(): StoredModel[] {
    return [...this.#stored, ...this.imported];
  }

  declare(author: Author, id: string, version: number, load: () => Blueprint): void {
    checkValue(`the version of model "${id}"`, versionSchema, version);
    if (this.#current.has(id)) throw new Error(`model "${id}" is registered twice`);
    const known = this.#stored.filter((model) => model.id === id && model.version >= version).sort((a, b) =>
      a.version - b.version
    );
    this.#current.set(id, { author, number: known[0]?.number ?? this.#import(author, id, version, load()) });
  }

  numberOf(name: string, mod: string): number {
    const entry = this.#current.get(qualify(name, mod));
    if (!entry) throw unknownName("model", qualify(name, mod), this.#current.keys());
    return entry.number;
  }

  forget(author: Author): void {
    this.#imported = this.#imported.filter((model) => model.author !== author);
    for (const [id, entry] of this.#current) if (entry.author === author) this.#current.delete(id);
  }

  #import(author: Author, id: string, version: number, blueprint: Blueprint): number {
    if (!(blueprint instanceof Blueprint)) throw new TypeError(`the function of model "${id}" must return a Blueprint`);
    const data = encodeModel(blueprint.toModel()), number = ++this.#lastNumber;
    if (this.all.reduce((sum, model) => sum + model.data.length, data.length) > MAX_TOTAL_BYTES) {
      throw new RangeError(`a world can keep ${MAX_TOTAL_BYTES} bytes of models`);
    }
    this.#imported.push({ author, number, id, version, data });
    this.shelf.add(number, data);
    return number;
  }
}
