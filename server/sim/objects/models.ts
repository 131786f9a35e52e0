import { createHash } from "node:crypto";
import { crc32 } from "node:zlib";
import type { Core } from "../../../common/core/core.ts";
import {
  extentOf,
  MAX_MODEL_BYTES,
  MAX_MODEL_EXTENT,
  type Model,
  problemAsObject,
} from "../../../common/voxel/model.ts";
import { ModelShelf } from "../../../common/voxel/model_shelf.ts";
import { encodeModel } from "../../formats/write_model.ts";
import { type Blueprint, Refusal } from "../../modding/api/mod.ts";
import type { HostAccess, StoredModel } from "../frames.ts";
import type { Author } from "../mods/guard.ts";
import { checkValue, wholeBetween } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { unknownId } from "../suggest.ts";
import type { BlockRegistry } from "../world/block_registry.ts";

/** For mods' models, and as much again for those made in play, so that neither can crowd out the other. */
const MAX_TOTAL_BYTES = 128 * 1024 * 1024;
/** The id of one that was made in play starts with this. */
const MADE = "#";
const versionSchema = wholeBetween(0, 2 ** 31, "must be a whole number, such as 1");

/** A full id stays as it is. Any other name is one of the mod's own. */
export function qualify(name: unknown, mod: string): string {
  return String(name).includes(":") ? String(name) : `${mod}:${name}`;
}

const problems = new WeakMap<Model["voxels"], string | undefined>();

/** Why no object can wear a model, if so. */
export function problemWearing(model: Model): string | undefined {
  return problems.getOrInsertComputed(model.voxels, () => problemAsObject(model)) ??
    (encodeModel(model).length > MAX_MODEL_BYTES ? `a model packs to at most ${MAX_MODEL_BYTES} bytes` : undefined);
}

export interface ModelParts {
  core: Core;
  blocks: BlockRegistry;
  host: HostAccess;
  outbox: Outbox;
  /** Tells the log and the admins. */
  warn(text: string): void;
}

/**
 * Every version of every mod's model that the world has seen, and the models made in play for as long as an object has
 * them. Each has a number, which is what objects keep, and which is never used again.
 */
export class Models {
  readonly shelf: ModelShelf;
  readonly #parts: ModelParts;
  readonly #all: Map<number, StoredModel>;
  /** Those that this tick saves. */
  #unsaved: { number: number; author?: Author }[] = [];
  readonly #current = new Map<string, { author: Author; number: number }>();
  readonly #released = new Set<number>();
  #doffed: number[] = [];
  #lastNumber: number;

  constructor(stored: StoredModel[], lastNumber: number, parts: ModelParts) {
    this.shelf = new ModelShelf(parts.core);
    this.#parts = parts;
    this.#all = new Map(stored.map((model) => [model.number, model]));
    this.#lastNumber = stored.reduce((last, { number }) => Math.max(last, number), lastNumber);
    for (const { number, data } of stored) this.shelf.add(number, data);
  }

  get all(): [number, Uint8Array][] {
    return [...this.#all.values()].map(({ number, data }) => [number, data]);
  }

  /** `source` is the file, or the text of the function. Each content of a file that is `isShadowed` is a model of its own. */
  declare(
    author: Author,
    name: string,
    { version, source, isShadowed }: { version: number; source: Uint8Array | string; isShadowed: boolean },
    load: () => Blueprint,
  ): void {
    checkValue(`the version of model "${name}"`, versionSchema, version);
    if (this.#current.has(name)) throw new Error(`model "${name}" is registered twice`);
    const checksum = crc32(source), id = isShadowed ? `${name}@${checksum}` : name;
    const known = [...this.#all.values()].filter((model) => model.id === id && model.version >= version)
      .sort((a, b) => a.version - b.version);
    if (known.length > 0 && known[0].checksum !== checksum) {
      const next = known.at(-1)!.version + 1;
      this.#parts.warn(`Model "${name}" has changed, but the world keeps the old one. Raise its version to ${next}.`);
    }
    this.#current.set(name, {
      author,
      number: known[0]?.number ?? this.#import({ id, version, checksum }, load(), author),
    });
  }

  /** The number of a model that is made in play. An equal one is kept only once. */
  adopt(given: Model): number {
    const { model } = this.#parts.blocks.adopt(given), problem = problemWearing(model);
    if (problem) throw new Refusal(`That is too much for an object: ${problem}.`);
    const id = MADE + createHash("sha256").update(encodeModel(model)).digest("base64url");
    const number = this.#all.values().find((other) => other.id === id)?.number ??
      this.#add({ id, version: 0, checksum: 0 }, model);
    this.release(number);
    return number;
  }

  find(number: number): StoredModel | undefined {
    return this.#all.get(number);
  }

  /** The number of a model that an object from another shard wears. No limit turns it away, since that would lose it. */
  receive(model: Omit<StoredModel, "number">): number {
    const known = this.#all.values().find(({ id, version }) => id === model.id && version === model.version);
    if (known) return known.number;
    const number = ++this.#lastNumber;
    this.#all.set(number, { ...model, number });
    this.#unsaved.push({ number });
    this.shelf.add(number, model.data);
    return number;
  }

  /** Call it when an object has lost a model. */
  release(number: number): void {
    if (this.#all.get(number)?.id.startsWith(MADE)) this.#released.add(number);
  }

  numberOf(name: string, mod: string): number {
    const entry = this.#current.get(qualify(name, mod));
    if (!entry) throw unknownId("model", qualify(name, mod), this.#current.keys(), mod);
    return entry.number;
  }

  forget(author: Author): void {
    for (const entry of this.#unsaved) if (entry.author === author) this.#all.delete(entry.number);
    this.#unsaved = this.#unsaved.filter((entry) => entry.author !== author);
    for (const [id, entry] of this.#current) if (entry.author === author) this.#current.delete(id);
  }

  /** Only the store knows all objects, so it has decided which of the last tick's released models go. */
  startTick(): void {
    const { host, outbox } = this.#parts;
    for (const number of this.#doffed.filter((number) => !host.hasModel(number))) {
      this.#all.delete(number);
      this.shelf.remove(number);
      outbox.news.models.removed.push(number);
    }
  }

  finishTick(): void {
    const { save, news } = this.#parts.outbox;
    const unsaved = this.#unsaved.splice(0);
    save.models = unsaved.map(({ number }) => this.#all.get(number)!);
    news.models.added = save.models.filter((_, i) => !unsaved[i].author).map(({ number, data }) => [number, data]);
    if (save.models.length > 0) save.properties.push(["lastModel", String(this.#lastNumber)]);
    save.doffedModels = this.#doffed = [...this.#released];
    this.#released.clear();
  }

  #import(about: Omit<StoredModel, "number" | "data">, blueprint: Blueprint, author: Author): number {
    const { model } = this.#parts.blocks.adopt(blueprint.toModel(), author.id), extent = extentOf(model);
    const problem = problemWearing(model) ??
      (extent > MAX_MODEL_EXTENT &&
        `a model is at most ${MAX_MODEL_EXTENT} blocks across, not ${extent}. Lower its scale or extent`);
    if (problem) throw new RangeError(`model "${about.id}": ${problem}`);
    return this.#add(about, model, author);
  }

  #add(about: Omit<StoredModel, "number" | "data">, model: Model, author?: Author): number {
    const data = encodeModel(model), peers = this.#all.values().filter(({ id }) => id.startsWith(MADE) === !author);
    if (peers.reduce((sum, { data }) => sum + data.length, data.length) > MAX_TOTAL_BYTES) {
      throw new Refusal(`There is no room for more models: a world keeps ${MAX_TOTAL_BYTES / 2 ** 20} MiB of them.`);
    }
    const number = ++this.#lastNumber;
    this.#all.set(number, { ...about, number, data });
    this.#unsaved.push({ number, author });
    this.shelf.add(number, model);
    return number;
  }
}
