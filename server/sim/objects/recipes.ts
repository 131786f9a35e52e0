import * as v from "valibot";
import { MAX_STACK } from "../../../common/net/protocol.ts";
import type { Amount, RecipeType } from "../../../common/voxel/blocks.ts";
import { type RecipeOptions, Refusal } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import { checkOptions, labelSchema, wholeBetween } from "../options.ts";
import type { BlockRegistry } from "../world/block_registry.ts";
import { kindOf, type Stacks } from "./stacks.ts";
import type { Templates } from "./templates.ts";
import type { Holder } from "./thing.ts";

const NEEDS = `must have from 1 to 9 ids, each with a count from 1 to ${MAX_STACK}`;
const entries = {
  gives: labelSchema,
  count: v.optional(wholeBetween(1, MAX_STACK, `must be a whole number from 1 to ${MAX_STACK}`), 1),
  needs: v.pipe(
    v.record(v.string(), wholeBetween(1, MAX_STACK, NEEDS), NEEDS),
    v.minEntries(1, NEEDS),
    v.maxEntries(9, NEEDS),
  ),
};

export class Recipes {
  readonly #all = new Map<string, Required<RecipeOptions> & { author: Author }>();
  readonly #blocks: BlockRegistry;
  readonly #templates: Templates;

  constructor(blocks: BlockRegistry, templates: Templates) {
    this.#blocks = blocks;
    this.#templates = templates;
  }

  get types(): RecipeType[] {
    const amountOf = ([id, count]: [string, number]): Amount => {
      const kind = kindOf(id, this.#blocks, this.#templates);
      return "block" in kind
        ? { template: "", label: "", model: 0, state: this.#blocks.stateOf(kind.block), count }
        : { template: kind.id, label: "", model: kind.inherited("model") ?? 0, state: 0, count };
    };
    return [...this.#all].map(([id, { gives, count, needs }]) => ({
      id,
      gives: amountOf([gives, count]),
      needs: Object.entries(needs).map(amountOf),
    }));
  }

  /** `isComing` tells the blocks of the mod that is loading. */
  declare(author: Author, id: string, options: unknown, isComing: (block: string) => boolean): void {
    const recipe = checkOptions(`recipe "${id}"`, entries, options);
    if (this.#all.has(id)) throw new Error(`recipe "${id}" is registered twice`);
    for (const part of [recipe.gives, ...Object.keys(recipe.needs)]) {
      if (part.includes("[")) {
        throw new Error(`recipe "${id}": blocks are carried without a shape, so use a plain id, not "${part}"`);
      }
      if (!isComing(part)) kindOf(part, this.#blocks, this.#templates);
    }
    this.#all.set(id, { ...recipe, author });
  }

  /** It does all or nothing. */
  craft(id: string, holder: Holder, stacks: Stacks): void {
    const recipe = this.#all.get(id);
    if (!recipe) throw new Refusal("There is no such recipe.");
    const { gives, count } = recipe, needs = Object.entries(recipe.needs);
    if (needs.some(([part, count]) => stacks.count(holder, part) < count)) {
      throw new Refusal("You lack something for that.");
    }
    for (const [part, count] of needs) stacks.remove(holder, part, count);
    const left = stacks.add(holder, gives, count);
    if (left === 0) return;
    stacks.remove(holder, gives, count - left);
    for (const [part, count] of needs) stacks.add(holder, part, count);
    throw new Refusal("There is no room for that.");
  }

  forget(author: Author): void {
    for (const [id, recipe] of this.#all) if (recipe.author === author) this.#all.delete(id);
  }
}
