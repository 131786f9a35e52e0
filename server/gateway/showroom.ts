import { gzipSync } from "node:zlib";
import type { Content } from "../../common/voxel/blocks.ts";
import { packTextures } from "../../common/voxel/texture_pack.ts";
import { type BlockCatalogue, catalogueOf } from "../formats/block_catalogue.ts";
import type { ModContent, ModelNews } from "../sim/frames.ts";
import type { AssetShelf } from "./asset_shelf.ts";

/** What the mods define and what objects wear, in the form that clients get it: large things as hashes. */
export class Showroom {
  readonly assets: AssetShelf;
  /** The hash of each model, by its number. */
  readonly models: Map<number, string> = new Map();
  /** Absent until the world has opened. */
  content?: Content;
  catalogue: BlockCatalogue = { blocks: [], images: [], aliases: [] };
  /** Dropped files with these are read by a mod. */
  modExtensions: string[] = [];

  constructor(assets: AssetShelf) {
    this.assets = assets;
  }

  open(made: ModContent, models: [number, Uint8Array][]): void {
    const { assets, content: old } = this,
      { blocks, shapes, templates, recipes, controls, sounds, ui, images, files } = made;
    this.content = {
      blocks,
      shapes,
      templates,
      recipes,
      controls,
      sounds,
      ui,
      textures: assets.keep(gzipSync(packTextures(images))),
      maps: assets.keep(gzipSync(packTextures(made.maps))),
      shaders: assets.keep(gzipSync(made.shaders)),
      files: files.map(([path, bytes]) => ({ path, hash: assets.keep(bytes) })),
    };
    this.#release(old);
    this.catalogue = catalogueOf(made);
    this.modExtensions = made.extensions;
    const present = new Set(models.map(([number]) => number));
    this.updateModels({ added: models, removed: [...this.models.keys()].filter((number) => !present.has(number)) });
  }

  updateModels({ added, removed }: ModelNews): void {
    for (const [number, bytes] of added) this.models.getOrInsertComputed(number, () => this.assets.keep(bytes));
    for (const number of removed) {
      this.assets.release(this.models.get(number) ?? "");
      this.models.delete(number);
    }
  }

  close(): void {
    this.#release(this.content);
    this.updateModels({ added: [], removed: [...this.models.keys()] });
  }

  #release(old: Content | undefined): void {
    for (const hash of old ? [old.textures, old.maps, old.shaders, ...old.files.map(({ hash }) => hash)] : []) {
      this.assets.release(hash);
    }
  }
}
