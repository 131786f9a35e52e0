import { ALL_PANELS } from "../../../common/net/panel_messages.ts";
import { INVENTORY_SLOTS } from "../../../common/net/protocol.ts";
import { type Place, placeKey } from "../../../common/ui/tree.ts";
import type { Game, Registries } from "../game.ts";
import { containerView } from "../objects/views.ts";
import type { Outbox } from "../outbox.ts";
import type { Avatar } from "../players/avatar.ts";
import { LivePanel, type PanelSource } from "./live_panel.ts";
import { sourcesAt } from "./sites.ts";
import type { BuilderTools } from "./tree_builder.ts";

const MAX_ON_SCREEN = 16;
/** Views that find no time, and news that finds no room, wait for a later tick. */
const VIEWING_BUDGET_MS = 8;
const CHARACTERS_PER_TICK = 32 * 1024;
const NEW_PLACES_PER_TICK = 16;
/** A place that had no panel for a player is looked at again after this, since a client is ahead of the server. */
const RETRY_TICKS = 10;

/** Which players have which panels. It views those that are due, and sends the differences. */
export class Panels {
  readonly #game: () => Game;
  readonly #registries: Registries;
  readonly #outbox: Outbox;
  readonly #live = new Map<number, LivePanel>();
  /** Those in the world, by the key of their place. */
  readonly #placed = new Map<string, LivePanel[]>();
  /** What each player asks for, by its key, and when it was last looked at for them. */
  readonly #watched = new Map<Avatar, Map<string, { place: Place; triedAt: number; isOpen: boolean }>>();
  readonly #greeted = new WeakSet<Avatar>();
  /** An event for a panel of the sim before this one may still be on its way, and must not find another by its id. */
  #lastId = Math.floor(Math.random() * 2 ** 31);

  constructor(game: () => Game, registries: Registries, outbox: Outbox) {
    this.#game = game;
    this.#registries = registries;
    this.#outbox = outbox;
  }

  create(source: PanelSource): LivePanel {
    return new LivePanel(++this.#lastId, source);
  }

  /** Undefined unless the player has it. */
  find(id: number, avatar: Avatar): LivePanel | undefined {
    const panel = this.#live.get(id);
    return panel?.viewers.has(avatar) && panel.source.isFor(avatar) ? panel : undefined;
  }

  show(panel: LivePanel, avatar: Avatar): void {
    if (panel.viewers.has(avatar)) return;
    const isOnScreen = ({ source }: LivePanel): boolean => source.header.kind !== "world";
    if (
      isOnScreen(panel) &&
      this.#live.values().filter((other) => isOnScreen(other) && other.viewers.has(avatar)).toArray().length >=
        MAX_ON_SCREEN
    ) {
      throw new RangeError(`a player has at most ${MAX_ON_SCREEN} panels on their screen`);
    }
    panel.isStale ||= panel.viewers.size === 0;
    panel.viewers.set(avatar, { heard: 0, toldHeard: 0 });
    this.#live.set(panel.id, panel);
  }

  hide(panel: LivePanel, avatar: Avatar): void {
    const { place } = panel.source.header, key = place && placeKey(place);
    if (!panel.viewers.delete(avatar)) return;
    this.#outbox.reply(avatar.session, { type: "panelGone", id: panel.id });
    if (panel.viewers.size === 0) this.#live.delete(panel.id);
    if (!key) return panel.source.closed?.(avatar);
    if (this.#placed.get(key)?.every(({ viewers }) => viewers.size === 0)) this.#placed.delete(key);
    Object.assign(this.#watched.get(avatar)?.get(key) ?? {}, { isOpen: false, triedAt: -Infinity });
  }

  watch(avatar: Avatar, places: Place[]): void {
    const before = this.#watched.get(avatar);
    const wanted = new Map(
      places.map((
        place,
      ) => [placeKey(place), { triedAt: -Infinity, isOpen: false, ...before?.get(placeKey(place)), place }]),
    );
    this.#watched.set(avatar, wanted);
    for (const key of before?.keys() ?? []) {
      for (const panel of wanted.has(key) ? [] : this.#placed.get(key) ?? []) this.hide(panel, avatar);
    }
  }

  /** For a player who may have missed some news. */
  retell(avatar: Avatar): void {
    this.#greeted.delete(avatar);
    for (const { viewers } of this.#live.values()) delete viewers.get(avatar)?.tree;
  }

  /** For when a player has left. */
  drop(avatar: Avatar): void {
    this.#watched.delete(avatar);
    for (const panel of this.#live.values()) this.hide(panel, avatar);
  }

  /** Call it once all else of the tick has run. */
  advance(): void {
    const { clock: { tick }, guard } = this.#game(), deadline = performance.now() + VIEWING_BUDGET_MS;
    for (const panel of [...this.#live.values()]) {
      for (const avatar of [...panel.viewers.keys()]) if (!panel.source.isFor(avatar)) this.hide(panel, avatar);
    }
    for (const avatar of this.#watched.keys()) this.#openWatched(avatar, tick);
    const due = this.#live.values().filter((panel) => panel.isDue(tick)).toArray().sort((a, b) =>
      a.viewedAt - b.viewedAt || 0
    );
    for (const [i, panel] of due.entries()) {
      const { author, world } = panel.source;
      if (i >= NEW_PLACES_PER_TICK && performance.now() > deadline) break;
      this.#registries.situations.during({ world }, () => guard.attempt(author, () => panel.view(tick, this.#look)));
    }
  }

  finishTick(): void {
    const spent = new Map<Avatar, number>();
    // The client may still have the panels of the sim before this one.
    for (const avatar of this.#game().players.avatars.filter((avatar) => !this.#greeted.has(avatar))) {
      this.#greeted.add(avatar);
      this.#outbox.reply(avatar.session, { type: "panelGone", id: ALL_PANELS });
    }
    for (const panel of this.#live.values()) {
      panel.tell(this.#outbox, (avatar, length) => {
        const sum = spent.get(avatar) ?? 0;
        spent.set(avatar, sum + length);
        return sum < CHARACTERS_PER_TICK || panel.source.header.kind === "dialog";
      });
    }
  }

  #openWatched(avatar: Avatar, tick: number): void {
    const untried = this.#watched.get(avatar)!.entries().filter(([, { isOpen, triedAt }]) =>
      !isOpen && tick - triedAt >= RETRY_TICKS
    );
    for (const [key, wish] of untried.take(NEW_PLACES_PER_TICK)) {
      const panels = this.#placed.get(key) ??
        sourcesAt(wish.place, avatar, this.#game(), this.#registries).map((source) => this.create(source));
      wish.triedAt = tick;
      wish.isOpen = panels.length > 0 && panels.every(({ source }) => source.isFor(avatar));
      if (!wish.isOpen) continue;
      this.#placed.set(key, panels);
      for (const panel of panels) this.show(panel, avatar);
    }
  }

  readonly #look: BuilderTools["look"] = (container) => {
    if (container === undefined) return { size: INVENTORY_SLOTS };
    const { things, handles } = this.#game(), thing = handles.thingOf(container), holder = things.inside(thing);
    const { size, items } = containerView(holder, "", things.sizeOf(holder), this.#registries.blocks);
    if (size === 0) throw new TypeError(`a ${thing.record.template} is not a container: its template has no slots`);
    return { holder, size, items };
  };
}
