import type { Target } from "../../../common/net/protocol.ts";
import { type Hit, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Thing } from "../objects/thing.ts";
import type { Avatar } from "../players/avatar.ts";
import type { Listener } from "./declarations.ts";

/** Which object each player points at, for the mods that listen to it. */
export class Pointers {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #said = new Map<Avatar, Target>();
  readonly #hovered = new Map<Avatar, Thing>();

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  /** Only the last of a tick counts. */
  point(avatar: Avatar, target: Target): void {
    this.#said.set(avatar, target);
  }

  /** Returns whether anything listens. */
  click({ player }: Avatar, hit: Hit): boolean {
    const { actions, handles } = this.#game(), object = hit.object!;
    const listeners = this.#listenersOf(handles.thingOf(object)).filter(({ click }) => click);
    for (const { author, click } of listeners) {
      actions.take(player, {
        author,
        run: () => click!({ player, object, hit }),
      });
    }
    return listeners.length > 0;
  }

  advance(): void {
    for (const [avatar, target] of this.#said) this.#hover(avatar, this.#thingAt(avatar, target));
    this.#said.clear();
    for (const [avatar, thing] of this.#hovered) if (!this.#game().hits.isInReach(avatar, thing)) this.#hover(avatar);
  }

  /** For when a player has left. */
  drop(avatar: Avatar): void {
    this.#said.delete(avatar);
    this.#hover(avatar);
  }

  #thingAt(avatar: Avatar, target: Target): Thing | undefined {
    const { hits, handles } = this.#game();
    try {
      return target.kind === "object" ? handles.thingOf(hits.check(avatar, target)!.object) : undefined;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }

  #hover(avatar: Avatar, thing?: Thing): void {
    const before = this.#hovered.get(avatar);
    if (before === thing) return;
    if (thing) this.#hovered.set(avatar, thing);
    else this.#hovered.delete(avatar);
    if (before) this.#tell(avatar, before, "leave");
    if (thing) this.#tell(avatar, thing, "enter");
  }

  #tell({ player, world }: Avatar, thing: Thing, name: "enter" | "leave"): void {
    const { guard, handles } = this.#game(), event = { player, object: handles.of(thing) };
    for (const listener of this.#listenersOf(thing)) {
      this.#registries.situations.during(
        { world: world.id, player },
        () => guard.attempt(listener.author, () => listener[name]?.(event)),
      );
    }
  }

  #listenersOf(thing: Thing): Listener[] {
    return this.#registries.ui.listenersOf(thing.id, this.#game().things.templateOf(thing));
  }
}
