// A mod's files, and what can be made of them.
import type { AssetEvents } from "../../../common/assets/asset_manager.ts";
import type { LoadContext } from "../../../common/assets/loaders.ts";
import type { StandardKinds } from "../../formats/standard_loaders.ts";
import type { Blueprint } from "./blueprint.ts";

export type { LoadContext };

/** The type of each kind of asset. A mod that adds a kind adds it here, in a `declare module "hewn"` block. */
export interface AssetKinds extends StandardKinds {
  /** Of any voxel or mesh file. */
  blueprint: Blueprint;
}

export interface AssetLoader<Asset> {
  /** Without the dot. */
  extensions: readonly string[];
  /** Throw a `FormatError` if the file is at fault. */
  load(bytes: Uint8Array, context: LoadContext): Asset;
  /** For an asset that can be changed: each caller then gets a copy. */
  clone?(asset: Asset): Asset;
}

/** Paths start from the mod's folder. A file that another mod has under `overrides/` and this mod's id comes first. */
export interface Assets {
  /** Reads a file once, and keeps the result. Throws `AssetNotFound` or `AssetLoadFailed`. */
  load<Kind extends keyof AssetKinds>(kind: Kind, path: string): AssetKinds[Kind];
  /** The name chooses the loader. The result is not kept. */
  fromBytes<Kind extends keyof AssetKinds>(kind: Kind, name: string, bytes: Uint8Array): AssetKinds[Kind];

  /** These four work on what is kept. */
  get<Kind extends keyof AssetKinds>(kind: Kind, path: string): AssetKinds[Kind] | undefined;
  add<Kind extends keyof AssetKinds>(kind: Kind, path: string, asset: AssetKinds[Kind]): void;
  delete(kind: keyof AssetKinds, path: string): boolean;
  clear(): void;

  /** Returns a function that stops listening. */
  on<Name extends keyof AssetEvents<AssetKinds>>(
    name: Name,
    listener: (event: AssetEvents<AssetKinds>[Name]) => void,
  ): () => void;
  /** It serves every mod from then on. One for blueprints also reads the files that players drop. */
  addLoader<Kind extends keyof AssetKinds>(kind: Kind, loader: AssetLoader<AssetKinds[Kind]>): void;
}
