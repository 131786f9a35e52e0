import type { HostAccess, Save } from "../frames.ts";
import type { Cause, Situation, Situations } from "../situation.ts";

/** No mod has this name. */
const STORAGE = "#undo";
const DEPTH = 200;

/** The numbers of an actor's deeds, the newest last. Taking one back is a deed too, and goes on the other list. */
interface Stacks {
  done: number[];
  undone: number[];
}

/** Numbers what each actor does, for `undo` and `redo`. The journal has the changes under those numbers. */
export class Deeds {
  readonly #situations: Situations;
  readonly #host: HostAccess;
  readonly #unsaved = new Map<string, Stacks>();
  #last: number;
  #recent?: { situation: Situation; cause: Cause };

  constructor(last: number, situations: Situations, host: HostAccess) {
    this.#last = last;
    this.#situations = situations;
    this.#host = host;
  }

  /** For a change that is being made now. */
  causeOf(via: string): Cause {
    const situation = this.#situations.current, recent = this.#recent;
    if (recent?.situation === situation && recent.cause.via === via) return recent.cause;
    const { deed } = situation, actor = this.#situations.actor(via);
    if (deed && !deed.number) {
      const stacks = this.#stacksOf(actor);
      stacks.done = [...stacks.done, deed.number = ++this.#last].slice(-DEPTH);
      stacks.undone = [];
    }
    this.#recent = { situation, cause: { actor, via, deed: deed?.number ?? 0 } };
    return this.#recent.cause;
  }

  /** The deed that `undo` or `redo` would revert. */
  peek(actor: string, way: "undo" | "redo"): number | undefined {
    return this.#stacksOf(actor)[way === "undo" ? "done" : "undone"].at(-1);
  }

  /** Takes that one off its list, and returns the cause for reverting it. */
  turn(actor: string, way: "undo" | "redo"): Cause {
    const { done, undone } = this.#stacksOf(actor), [from, to] = way === "undo" ? [done, undone] : [undone, done];
    from.pop();
    to.push(++this.#last);
    return { actor, via: way, deed: this.#last };
  }

  finishTick(save: Save): void {
    for (const [key, stacks] of this.#unsaved) save.storage.push({ mod: STORAGE, key, value: JSON.stringify(stacks) });
    if (this.#unsaved.size > 0) save.properties.push(["lastDeed", String(this.#last)]);
    this.#unsaved.clear();
  }

  #stacksOf(actor: string): Stacks {
    return this.#unsaved.getOrInsertComputed(actor, () => {
      const text = this.#host.readValue({ mod: STORAGE, key: actor });
      try {
        const { done = [], undone = [] } = JSON.parse(text ?? "{}");
        return { done: [...done], undone: [...undone] };
      } catch {
        this.#host.log("warn", `What ${actor} can undo is damaged, so it starts anew. It was: ${text}`);
        return { done: [], undone: [] };
      }
    });
  }
}
