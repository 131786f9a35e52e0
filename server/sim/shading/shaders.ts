import { BUILT_IN_FILTERS } from "../../../common/shading/filter_types.ts";
import { LIT, LIT_PARAMETERS } from "../../../common/shading/lit.ts";
import { checkParameter } from "../../../common/shading/parameters.ts";
import {
  emptyLibrary,
  type FilterType,
  type Library,
  type Parameters,
  type Value,
  type Values,
} from "../../../common/shading/types.ts";
import { MAX_SHADING_LENGTH } from "../../../common/net/content.ts";
import type { Author } from "../mods/guard.ts";
import { qualify } from "../objects/models.ts";
import { unknownId, unknownName } from "../suggest.ts";

const MAX_LIBRARY_LENGTH = 8 * 1024 * 1024;

type Shelf = keyof Library;

/** The nodes, materials, filters and textures of all mods. */
export class Shaders {
  readonly library: Library = emptyLibrary();
  #entries: { author: Author; shelf: Shelf; id: string; length: number }[] = [];

  get filters(): Readonly<Record<string, FilterType>> {
    return { ...BUILT_IN_FILTERS, ...this.library.filters };
  }

  add<Name extends Shelf>(author: Author, shelf: Name, id: string, entry: Library[Name][string]): void {
    const isTaken = Object.hasOwn(shelf === "filters" ? this.filters : this.library[shelf], id),
      { length } = JSON.stringify(entry);
    if (isTaken && shelf === "includes") return;
    if (isTaken) throw new Error(`there is a ${shelf.slice(0, -1)} "${id}" already`);
    if (this.#entries.reduce((sum, other) => sum + other.length, length) > MAX_LIBRARY_LENGTH) {
      throw new RangeError(`all mods together can have ${MAX_LIBRARY_LENGTH} characters of shaders`);
    }
    Object.assign(this.library[shelf], { [id]: entry });
    this.#entries.push({ author, shelf, id, length });
  }

  /** A name without a colon is one of that mod's own. */
  find(shelf: "nodes" | "materials" | "textures", name: string, mod: string): string {
    const id = qualify(name, mod);
    if (!Object.hasOwn(this.library[shelf], id)) {
      throw unknownId(shelf.slice(0, -1), id, Object.keys(this.library[shelf]), mod);
    }
    return id;
  }

  filterNamed(name: string): FilterType {
    if (!Object.hasOwn(this.filters, name)) throw unknownName("filter", name, Object.keys(this.filters));
    return this.filters[name];
  }

  materialNamed(name: string, mod: string): { id: string; parameters: Parameters } {
    return name === LIT
      ? { id: LIT, parameters: LIT_PARAMETERS }
      : this.library.materials[this.find("materials", name, mod)];
  }

  /** Values as they are kept and sent. Throws on any that does not fit. */
  checkValues({ id, parameters }: { id: string; parameters: Parameters }, given: unknown, mod: string): Values {
    if (typeof given !== "object" || !given) throw new TypeError(`the parameters of ${id} must be an object`);
    try {
      return Object.fromEntries(
        Object.entries(given).filter(([, value]) => value !== undefined).map(([name, value]): [string, Value] => {
          if (!Object.hasOwn(parameters, name)) throw unknownName("parameter", name, Object.keys(parameters));
          const checked = checkParameter(name, parameters[name], value);
          return [name, parameters[name].type === "texture" ? this.find("textures", checked as string, mod) : checked];
        }),
      );
    } catch (error) {
      throw new TypeError(`${id}: ${(error as Error).message}`);
    }
  }

  /** A mod's `Shading` as JSON, or "" for none. */
  checkShading(given: unknown, mod: string): string {
    if (given === undefined) return "";
    const { material, ...values } = { ...given as Record<string, unknown> };
    if (typeof material !== "string") throw new TypeError(`a shading is like { material: "lit", Metal: 1 }`);
    const type = this.materialNamed(material, mod),
      round = (_: string, value: unknown): unknown => typeof value === "number" ? Number(value.toPrecision(7)) : value;
    const text = JSON.stringify({ material: type.id, values: this.checkValues(type, values, mod) }, round);
    if (text.length > MAX_SHADING_LENGTH) {
      throw new RangeError(`a shading is at most ${MAX_SHADING_LENGTH} characters of JSON`);
    }
    return text;
  }

  forget(author: Author): void {
    for (const entry of this.#entries) if (entry.author === author) delete this.library[entry.shelf][entry.id];
    this.#entries = this.#entries.filter((entry) => entry.author !== author);
  }
}
