import { type ActionContext, type GameObject, type Player, Refusal } from "../../modding/api/mod.ts";
import { type Guard, wordingOf } from "../mods/guard.ts";
import type { Situations } from "../situation.ts";
import { unknownName } from "../suggest.ts";
import type { ActionRecord, TemplateRecord } from "./templates.ts";

/** An object that can act: its handle, and its template unless the mod of that is gone. */
export interface Actor {
  self: GameObject;
  /** The id of the world that it lies in. */
  world?: number;
  template?: TemplateRecord;
}

/** An action as a player would be offered it. */
export interface Offer extends Pick<ActionRecord, "author" | "name" | "isDefault" | "ask" | "group"> {
  run(...args: unknown[]): unknown;
}

/** Runs objects' actions. */
export class Actions {
  readonly #guard: Guard;
  readonly #log: (text: string) => void;
  readonly #situations: Situations;

  constructor(guard: Guard, situations: Situations, log: (text: string) => void) {
    this.#guard = guard;
    this.#situations = situations;
    this.#log = log;
  }

  execute({ self, template, world }: Actor, name: string, args: unknown[]): unknown {
    const chain = template?.chainOf(name) ?? [];
    if (chain.length === 0) throw unknownName(`action of ${self.template}`, name, template?.actionNames ?? []);
    return this.#situations.within(world ?? this.#situations.current.world, () => this.#run(self, chain, args));
  }

  /** The actions that pass a filter and then their `onlyIf`, which is asked only as each is taken. */
  *offers({ self, template }: Actor, filter: (action: ActionRecord) => boolean): Generator<Offer> {
    for (const name of template?.actionNames ?? []) {
      const chain = template!.chainOf(name),
        judge = chain.find(({ onlyIf }) => onlyIf),
        [{ author, isDefault }] = chain;
      if (!filter(chain[0])) continue;
      const verdict = judge && this.#guard.attempt(judge.author, () => !!judge.onlyIf!(this.#contextFor(self, [], [])));
      if (verdict && !(verdict.ok && verdict.value)) continue;
      const inherited = (key: "ask" | "group"): string | undefined =>
        chain.find((action) => action[key] !== undefined)?.[key];
      yield {
        author,
        name,
        isDefault,
        ask: inherited("ask"),
        group: inherited("group"),
        run: (...args) => this.#run(self, chain, args),
      };
    }
  }

  /** Runs an offer for a player. Its failure is a `Refusal`, or a line in their chat if it comes later. */
  take(player: Player, offer: Pick<Offer, "author" | "run">, ...args: unknown[]): void {
    const outcome = this.#guard.attempt(
      offer.author,
      () => offer.run(...args),
      (failure) => player.tell(wordingOf(failure, player)),
    );
    if (!outcome.ok) throw new Refusal(wordingOf(outcome, player));
  }

  #run(self: GameObject, [action, ...overridden]: ActionRecord[], args: unknown[]): unknown {
    return action && this.#guard.call(action.author, () => action.run(this.#contextFor(self, overridden, args)));
  }

  #contextFor(self: GameObject, overridden: ActionRecord[], args: unknown[]): ActionContext {
    const { player, hit } = this.#situations.current;
    return {
      self,
      args,
      player,
      hit,
      echo: (text) => player ? player.tell(text) : this.#log(`[${self.template}] ${text}`),
      original: (...given) => this.#run(self, overridden, given.length > 0 ? given : args),
    };
  }
}
