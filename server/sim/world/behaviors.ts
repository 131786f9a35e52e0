import * as v from "valibot";
import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import type { Behavior } from "../../modding/api/mod.ts";
import type { Author } from "../mods/guard.ts";
import { between, callback, checkOptions } from "../options.ts";
import type { BlockRegistry } from "./block_registry.ts";

export const LONGEST_DELAY = 3000;

const entries = {
  delay: v.optional(between(0, LONGEST_DELAY, `must be from 0 to ${LONGEST_DELAY} seconds`), 0),
  update: v.optional(callback<NonNullable<Behavior["update"]>>()),
  use: v.optional(callback<NonNullable<Behavior["use"]>>()),
};

export function ticksOf(seconds: number): number {
  return Math.max(Math.round(Math.min(seconds, LONGEST_DELAY) * TICKS_PER_SECOND), 1);
}

/** What mods have blocks do. */
export class Behaviors {
  /** For each state, the ticks from a change to its update, or 0 if it has none. */
  readonly delays: Uint16Array = new Uint16Array(UNKNOWN + 1);
  readonly #byBlock = new Map<string, (Behavior & { author: Author })[]>();

  add(author: Author, id: string, options: unknown): void {
    this.#byBlock.getOrInsert(id, []).push({ ...checkOptions(`the behavior of ${id}`, entries, options), author });
  }

  of(id: string): readonly (Behavior & { author: Author })[] {
    return this.#byBlock.get(id) ?? [];
  }

  /** Call it once all mods have loaded. */
  settle(blocks: BlockRegistry): void {
    for (const { state, block } of blocks.table.all) {
      const behaviors = this.of(block.id),
        delays = behaviors.flatMap(({ update, delay }) => update ? [ticksOf(delay!)] : []);
      if (delays.length > 0) this.delays[state] = Math.min(...delays);
      block.isUsable = behaviors.some(({ use }) => use);
    }
  }

  forget(author: Author): void {
    for (const [id, list] of this.#byBlock) this.#byBlock.set(id, list.filter((entry) => entry.author !== author));
  }
}
