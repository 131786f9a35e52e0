import { nameOf } from "../../../common/voxel/kinds.ts";
import type { BlockFilter } from "../../modding/api/mod.ts";
import type { Author } from "./guard.ts";

/** How many listeners the remembered audiences may have together, counting one more for each audience. */
const MOST_REMEMBERED = 16_384;

export interface Listener<Event> {
  author: Author;
  handler(event: Event): unknown;
  filter?: BlockFilter;
}

export type Audience<Event> = readonly Listener<Event>[];

function passes({ blocks, after, traced }: BlockFilter, old: string, next: string, isTraced: boolean): boolean {
  return (isTraced || !traced) && (!after || after.includes(next)) &&
    (!blocks || blocks.includes(old) || blocks.includes(next));
}

/** Those who listen to one event, in the order that they came. An audience never changes once it is given out. */
export class Listeners<Event> {
  readonly #members = new Set<Listener<Event>>();
  #all?: Audience<Event>;
  /** By the id before, then by the id after: for a change that is not traced, and for one that is. */
  readonly #audiences = new Map<string, Map<string, Audience<Event>[]>>();
  #remembered = 0;
  /** No block has an empty id. */
  readonly #recent = { before: "", after: "", pair: [] as Audience<Event>[] };

  get size(): number {
    return this.#members.size;
  }

  get all(): Audience<Event> {
    return this.#all ??= [...this.#members];
  }

  has(listener: Listener<Event>): boolean {
    return this.#members.has(listener);
  }

  add(listener: Listener<Event>): void {
    this.#members.add(listener);
    this.#forgetAudiences();
  }

  delete(listener: Listener<Event>): void {
    if (this.#members.delete(listener)) this.#forgetAudiences();
  }

  /** Those whose filters let a block's change through. */
  audienceOf(before: string, after: string, isTraced: boolean): Audience<Event> {
    const recent = this.#recent;
    if (recent.before !== before || recent.after !== after) {
      recent.pair = this.#audiences.get(before)?.get(after) ?? this.#gather(before, after);
      recent.before = before;
      recent.after = after;
    }
    return recent.pair[isTraced ? 1 : 0];
  }

  #gather(before: string, after: string): Audience<Event>[] {
    if (this.#remembered > MOST_REMEMBERED) this.#forgetAudiences();
    const old = nameOf(before), next = nameOf(after);
    const pair = [false, true].map((isTraced) =>
      this.all.filter(({ filter }) => !filter || passes(filter, old, next, isTraced))
    );
    this.#audiences.getOrInsertComputed(before, () => new Map()).set(after, pair);
    this.#remembered += pair[0].length + pair[1].length + 2;
    return pair;
  }

  #forgetAudiences(): void {
    this.#all = undefined;
    this.#recent.before = "";
    this.#audiences.clear();
    this.#remembered = 0;
  }
}
