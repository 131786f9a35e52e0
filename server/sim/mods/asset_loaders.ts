import { AssetManager } from "../../../common/assets/asset_manager.ts";
import { Loaders } from "../../../common/assets/loaders.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import type { Model } from "../../../common/voxel/model.ts";
import { readModel } from "../../formats/read_model.ts";
import { addStandardLoaders, type StandardKinds } from "../../formats/standard_loaders.ts";
import { type AssetKinds, type AssetLoader, Blueprint } from "../../modding/api/mod.ts";
import type { Author, Guard } from "./guard.ts";

export function checkBlueprint(subject: string, value: unknown): Model {
  if (!(value instanceof Blueprint)) throw new TypeError(`${subject} must be a Blueprint`);
  return value.toModel();
}

function copyOf(blueprint: Blueprint): Blueprint {
  return Blueprint.fromModel(checkBlueprint("a blueprint asset", blueprint));
}

/** The loaders that all mods share: the engine's, and those that mods add, which run as their author. */
export class AssetLoaders {
  readonly table: Loaders<AssetKinds> = new Loaders();
  readonly #guard: Guard;
  #added: { author: Author; extensions: readonly string[]; remove(): void }[] = [];

  constructor(guard: Guard) {
    this.#guard = guard;
    addStandardLoaders(this.table as unknown as Loaders<StandardKinds>);
    this.table.add("blueprint", {
      extensions: ["*"],
      load: (bytes, context) => Blueprint.fromModel(readModel(bytes, context)),
      clone: copyOf,
    });
  }

  /** Of the files that mods make blueprints of. */
  get blueprintExtensions(): string[] {
    return this.#added.flatMap(({ extensions }) => extensions);
  }

  add(author: Author, kind: keyof AssetKinds, { extensions, load, clone }: AssetLoader<never>): void {
    const remove = this.table.add(kind, {
      extensions,
      load: (bytes, context) => this.#run(author, () => load(bytes.slice(), context)),
      clone: kind === "blueprint"
        ? copyOf
        : clone && ((asset) => this.#guard.call(author, () => clone(asset as never))),
    } as AssetLoader<AssetKinds[typeof kind]>);
    this.#added.push({ author, extensions: kind === "blueprint" ? extensions : [], remove });
  }

  /** For a file that a player has dropped. */
  readBlueprint(name: string, bytes: Uint8Array): Model {
    const blueprint = new AssetManager(this.table, []).fromBytesNow({ kind: "blueprint", path: name }, bytes);
    return checkBlueprint("what a loader of blueprints returns", blueprint);
  }

  /** A `FormatError` is the file's fault, and anything else the loader's. */
  #run<Asset>(author: Author, load: () => Asset): Asset {
    const outcome = this.#guard.attempt(author, () => {
      try {
        return { asset: load() };
      } catch (error) {
        if (error instanceof FormatError) return error;
        throw error;
      }
    });
    if (!outcome.ok) throw new Error(`the loader of the mod "${author.id}" ran into an error`);
    if (outcome.value instanceof FormatError) throw outcome.value;
    return outcome.value.asset;
  }

  forget(author: Author): void {
    for (const entry of this.#added) if (entry.author === author) entry.remove();
    this.#added = this.#added.filter((entry) => entry.author !== author);
  }
}
