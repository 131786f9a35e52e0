import { Emitter } from "../app/emitter.ts";
import { AssetManager } from "../assets/asset_manager.ts";
import type { Image } from "../assets/image.ts";
import { Loaders } from "../assets/loaders.ts";
import { HttpLocator, type Locator } from "../assets/locators.ts";
import { inflate, MAX_FILE_BYTES } from "../binary/inflate.ts";
import type { Core } from "../core/core.ts";
import type { Look } from "../net/protocol.ts";
import type { Library } from "../shading/types.ts";
import type { Content, TemplateType } from "../voxel/blocks.ts";
import { BlockTable } from "../voxel/block_table.ts";
import { decodeModel } from "../voxel/blueprint_file.ts";
import { boxModel, EMPTY_MODEL, type Model, PLACEHOLDER_MODEL } from "../voxel/model.ts";
import { ModelShelf } from "../voxel/model_shelf.ts";
import { unpackTextures } from "../voxel/texture_pack.ts";

interface Kinds {
  bytes: Uint8Array;
  model: Model;
  textures: Image[];
  shaders: Library;
}

function createLoaders(): Loaders<Kinds> {
  const loaders = new Loaders<Kinds>();
  loaders.add("bytes", { extensions: ["*"], load: (bytes) => bytes });
  loaders.add("model", { extensions: ["*"], load: (bytes) => decodeModel(bytes) });
  loaders.add("textures", { extensions: ["*"], load: (bytes) => unpackTextures(bytes) });
  loaders.add("shaders", {
    extensions: ["*"],
    load: (bytes) => JSON.parse(new TextDecoder().decode(inflate(bytes, "gzip", MAX_FILE_BYTES))),
  });
  return loaders;
}

/** What the server's mods define, and how the things that it sends look by that. */
export class Catalogue extends Emitter<{ modelLoaded: number }> {
  content: Content = {
    blocks: [],
    shapes: [],
    templates: [],
    recipes: [],
    controls: [],
    sounds: [],
    ui: { styles: "{}", blocks: [], templates: [] },
    textures: "",
    maps: "",
    shaders: "",
    files: [],
  };
  blocks: BlockTable = new BlockTable();
  readonly models: ModelShelf;
  /** Finds the mods' files by their paths, and anything else by its hash. */
  readonly locator: Locator;
  readonly #assets: AssetManager<Kinds>;
  readonly #core: Core;
  readonly #base: URL;
  /** The hashes of the models that are on their way. In another shard, a number means another model. */
  readonly #awaited = new Map<number, string>();
  #templates = new Map<string, TemplateType & { box?: Model }>();

  constructor(core: Core, page: URL) {
    super();
    this.#core = core;
    this.models = new ModelShelf(core);
    this.locator = new HttpLocator(
      this.#base = new URL("assets/", page),
      (path) => path.includes("/") ? this.content.files.find((file) => file.path === path)?.hash : path,
    );
    this.#assets = new AssetManager(createLoaders(), [this.locator]);
  }

  /** Files come from this gateway from now on. */
  fetchFrom(page: URL): void {
    this.#base.href = new URL("assets/", page).href;
  }

  /** Returns whether light and meshes are out of date because of it. */
  set(content: Content): boolean {
    const traitsOf = ({ blocks, shapes }: Content): string =>
      blocks.map((
        { state, draw, solid, light, shade, shapes, shading },
      ) => [state, draw, solid, light, shade, shapes, shading]).sort() +
      JSON.stringify(shapes);
    const hasChanged = traitsOf(content) !== traitsOf(this.content);
    this.content = content;
    this.blocks = new BlockTable(content.blocks, content.shapes);
    this.#templates = new Map(
      content.templates.map((
        type,
      ) => [type.id, { ...type, box: type.height > 0 ? boxModel(type.width, type.height) : undefined }]),
    );
    this.#core.defineStates(this.blocks.all);
    return hasChanged;
  }

  /** The caller keeps the result for as long as it is needed. The browser's own cache keeps the file. */
  fetch<Kind extends keyof Kinds>(kind: Kind, hash: string): Promise<Kinds[Kind]> {
    const key = { kind, path: hash };
    return this.#assets.load(key).finally(() => this.#assets.delete(key));
  }

  /** It is empty until it has arrived, and the placeholder if it does not. */
  async addModel(number: number, hash: string): Promise<void> {
    this.models.add(number, EMPTY_MODEL);
    this.#awaited.set(number, hash);
    const model = await this.fetch("model", hash).catch(() => PLACEHOLDER_MODEL);
    if (this.models.get(number) !== EMPTY_MODEL || this.#awaited.get(number) !== hash) return;
    this.#awaited.delete(number);
    this.models.add(number, model);
    this.emit("modelLoaded", number);
  }

  templateOf(id: string): TemplateType | undefined {
    return this.#templates.get(id);
  }

  /** For anything but a block. A creature has its box. */
  modelOf({ template, model }: Pick<Look, "template" | "model">): Model {
    const type = this.#templates.get(template);
    return type ? type.box ?? this.models.get(model) : PLACEHOLDER_MODEL;
  }

  labelOf({ template, label, state }: Look): string {
    if (state) return this.blocks.byState(state)?.label ?? "A block of a mod that is gone";
    return label ||
      (this.templateOf(template)?.label ?? `${template} (its mod is gone)`);
  }
}
