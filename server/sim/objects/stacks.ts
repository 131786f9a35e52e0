import { MAX_STACK } from "../../../common/net/protocol.ts";
import { unknownName } from "../suggest.ts";
import type { BlockRegistry } from "../world/block_registry.ts";
import type { TemplateRecord, Templates } from "./templates.ts";
import type { Holder, Thing } from "./thing.ts";
import type { Things } from "./things.ts";

export function idOf({ record }: Thing): string {
  return record.block ?? record.template;
}

/** A block of any shape is carried as the plain one. Throws on an unknown id. */
export function kindOf(id: string, blocks: BlockRegistry, templates: Templates): TemplateRecord | { block: string } {
  const block = blocks.table.byId(String(id))?.block.id, kind = block ? { block } : templates.find(id);
  if (!kind) {
    throw unknownName(
      "block or template",
      id,
      [...blocks.content.blocks, ...templates.types].map(({ id }) => id),
    );
  }
  return kind;
}

/** Counts, adds and takes things by their kind, several to a slot where they stack. */
export class Stacks {
  readonly #things: Things;
  readonly #blocks: BlockRegistry;
  readonly #templates: Templates;

  constructor(things: Things, blocks: BlockRegistry, templates: Templates) {
    this.#things = things;
    this.#blocks = blocks;
    this.#templates = templates;
  }

  count(holder: Holder, id: string): number {
    return this.#matching(holder, id).reduce((sum, { record }) => sum + record.count, 0);
  }

  /** Returns how many found no room. */
  add(holder: Holder, id: string, count: number): number {
    const things = this.#things, kind = kindOf(id, this.#blocks, this.#templates);
    const most = "block" in kind || kind.inherited("stacks") ? MAX_STACK : 1;
    for (const thing of this.#matching(holder, id)) {
      const more = Math.min(count, most - thing.record.count);
      if (more > 0) things.setCount(thing, thing.record.count + more), count -= more;
    }
    for (; count > 0 && holder.freeSlot(things.sizeOf(holder)) !== undefined; count -= most) {
      const thing = things.create(kind);
      thing.record.count = Math.min(count, most);
      things.putIn(thing, holder);
    }
    return Math.max(count, 0);
  }

  /** Takes all or none, and returns which. The smallest stacks go first. */
  remove(holder: Holder, id: string, count: number): boolean {
    if (this.count(holder, id) < count) return false;
    for (const thing of this.#matching(holder, id).sort((a, b) => a.record.count - b.record.count)) {
      const fewer = Math.min(count, thing.record.count);
      if (fewer > 0) this.#things.setCount(thing, thing.record.count - fewer), count -= fewer;
    }
    return true;
  }

  /** Moves as much of a thing as fits onto others of its kind. Returns whether any did. */
  merge(thing: Thing, others: Iterable<Thing>): boolean {
    const things = this.#things, { count } = thing.record;
    if (!thing.record.block && !things.templateOf(thing)?.inherited("stacks")) return false;
    for (const other of [...others]) {
      const moved = other !== thing && thing.holder && idOf(other) === idOf(thing)
        ? Math.min(thing.record.count, MAX_STACK - other.record.count)
        : 0;
      if (moved <= 0) continue;
      things.setCount(other, other.record.count + moved);
      things.setCount(thing, thing.record.count - moved);
    }
    return !thing.holder || thing.record.count < count;
  }

  /** Onto others of its kind, and then in the first empty slot from `first` on. */
  stow(thing: Thing, holder: Holder, first: number): void {
    const hasMerged = this.merge(thing, holder.things),
      isFull = holder.freeSlot(this.#things.sizeOf(holder)) === undefined;
    if (thing.holder && !(hasMerged && isFull)) this.#things.putIn(thing, holder, first);
  }

  #matching(holder: Holder, id: string): Thing[] {
    const kind = kindOf(id, this.#blocks, this.#templates), wanted = "block" in kind ? kind.block : kind.id;
    return [...holder.things].filter((thing) => idOf(thing) === wanted).sort((a, b) => a.record.slot! - b.record.slot!);
  }
}
