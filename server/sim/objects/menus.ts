import * as v from "valibot";
import { MAX_MENU_ENTRIES } from "../../../common/net/protocol.ts";
import type { MenuContext, MenuEntry, MenuWrapper } from "../../modding/api/mod.ts";
import type { Author, Guard } from "../mods/guard.ts";
import { callback, checkOptions, labelSchema } from "../options.ts";

const entryFields = {
  name: v.pipe(labelSchema, v.nonEmpty("must not be empty")),
  group: v.optional(labelSchema),
  ask: v.optional(labelSchema),
  run: callback<MenuEntry["run"]>(),
};

export interface AuthoredEntry extends MenuEntry {
  author: Author;
}

/** Lets mods wrap the radial menu. */
export class Menus {
  readonly #guard: Guard;
  #wrappers: { author: Author; wrapper: MenuWrapper }[] = [];

  constructor(guard: Guard) {
    this.#guard = guard;
  }

  wrap(author: Author, wrapper: MenuWrapper): void {
    this.#wrappers.push({ author, wrapper });
  }

  forget(author: Author): void {
    this.#wrappers = this.#wrappers.filter((entry) => entry.author !== author);
  }

  /** A wrapper that throws counts as not there. Of two entries with one name, the first stays. */
  build(context: MenuContext, actions: AuthoredEntry[]): AuthoredEntry[] {
    const authors = new Map<MenuEntry["run"], Author>();
    const wrapped = this.#wrappers.reduce((entries, { author, wrapper }) => {
      for (const entry of entries) authors.set(entry.run, entry.author);
      const next = (): MenuEntry[] => entries.map(({ name, group, ask, run }) => ({ name, group, ask, run }));
      const outcome = this.#guard.attempt(author, () => {
        const returned = wrapper({ ...context }, next);
        if (!Array.isArray(returned)) throw new TypeError("a menu's function must return a list of entries");
        return Array.from(returned, (entry) => checkOptions("a menu entry", entryFields, entry));
      });
      return outcome.ok
        ? outcome.value.map((entry) => ({ ...entry, author: authors.get(entry.run) ?? author }))
        : entries;
    }, actions);
    return wrapped.filter(({ name }, i) =>
      !name.startsWith(":") && wrapped.findIndex((entry) => entry.name === name) === i
    )
      .slice(0, MAX_MENU_ENTRIES);
  }
}
