import type { Core } from "../core/core.ts";
import type { Look } from "../net/protocol.ts";
import { BlockTable, type Content } from "../voxel/blocks.ts";
import { type Model, PLACEHOLDER_MODEL } from "../voxel/model.ts";
import { ModelShelf } from "../voxel/model_shelf.ts";

/** What the server's mods define, and how the things that it sends look by that. */
export class Catalogue {
  content: Content = { blocks: [], textures: [], templates: [] };
  blocks: BlockTable = new BlockTable();
  readonly models: ModelShelf;
  readonly #core: Core;
  #templates = new Set<string>();

  constructor(core: Core) {
    this.#core = core;
    this.models = new ModelShelf(core);
  }

  /** Returns whether light and meshes are out of date because of it. */
  set(content: Content): boolean {
    const traitsOf = ({ blocks }: Content): string =>
      blocks.map(({ state, draw, solid, light, shade }) => [state, draw, solid, light, shade]).sort().join();
    const hasChanged = traitsOf(content) !== traitsOf(this.content);
    this.content = content;
    this.blocks = new BlockTable(content.blocks);
    this.#templates = new Set(content.templates.map(({ id }) => id));
    this.#core.defineStates(content.blocks);
    return hasChanged;
  }

  /** For anything but a block. */
  modelOf({ template, model }: Pick<Look, "template" | "model">): Model {
    return this.#templates.has(template) ? this.models.get(model) : PLACEHOLDER_MODEL;
  }

  labelOf({ template, label, state }: Look): string {
    if (state) return this.blocks.byState(state)?.label ?? "A block of a mod that is gone";
    return label ||
      (this.content.templates.find(({ id }) => id === template)?.label ?? `${template} (its mod is gone)`);
  }
}
