import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { type Events, Refusal, type Vetoable } from "../../modding/api/mod.ts";
import { checkFunction } from "../options.ts";
import { toLine } from "../outbox.ts";
import type { Situation, Situations } from "../situation.ts";
import { unknownName } from "../suggest.ts";
import type { Author, Guard } from "./guard.ts";

const MAX_LISTENERS = 100_000;

type VetoableName = { [Name in keyof Events]: Events[Name] extends Vetoable ? Name : never }[keyof Events];

interface Listener<Event> {
  author: Author;
  handler(event: Event): unknown;
}

interface Timer extends Listener<void> {
  situation: Situation;
  due: number;
  period?: number;
}

/** Calls mods' event handlers and timers, in the order that they were added. */
export class EventBus {
  readonly #guard: Guard;
  readonly #situations: Situations;
  readonly #listeners: { [Name in keyof Events]: Set<Listener<Events[Name]>> } = {
    worldOpened: new Set(),
    tick: new Set(),
    playerJoining: new Set(),
    playerJoined: new Set(),
    playerLeft: new Set(),
    playerArrived: new Set(),
    playerLanded: new Set(),
    blocksDropped: new Set(),
    using: new Set(),
    chat: new Set(),
    blockChanging: new Set(),
    blockChanged: new Set(),
    gridBlockChanging: new Set(),
    gridBlockChanged: new Set(),
    areaChanging: new Set(),
    areaChanged: new Set(),
    settingChanged: new Set(),
    fileDropped: new Set(),
    placementChosen: new Set(),
  };
  readonly #timers = new Set<Timer>();
  #tick = 0;

  constructor(guard: Guard, situations: Situations) {
    this.#situations = situations;
    this.#guard = guard;
  }

  on<Name extends keyof Events>(author: Author, name: Name, handler: (event: Events[Name]) => unknown): () => void {
    if (!Object.hasOwn(this.#listeners, name)) throw unknownName("event", name, Object.keys(this.#listeners));
    return add(this.#listeners[name], { author, handler: checkFunction(`event "${name}"`, handler) });
  }

  /** A timer waits at least one tick. */
  schedule(author: Author, seconds: number, handler: () => unknown, repeats: boolean): () => void {
    if (!(typeof seconds === "number" && seconds >= 0)) {
      throw new RangeError("a timer takes a number of seconds, and then a function");
    }
    const ticks = Math.max(Math.round(seconds * TICKS_PER_SECOND), 1);
    return add(this.#timers, {
      author,
      handler: checkFunction("a timer", handler),
      situation: this.#situations.aftermath,
      due: this.#tick + ticks,
      period: repeats ? ticks : undefined,
    });
  }

  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    for (const listener of this.#eachOf(name)) {
      this.#guard.attempt(listener.author, () => listener.handler({ ...event }));
    }
  }

  /** Returns the reason if a handler vetoes the event, or throws a `Refusal`. */
  ask<Name extends VetoableName>(
    name: Name,
    event: Omit<Events[Name], keyof Vetoable>,
  ): string | undefined {
    if (this.#listeners[name].size === 0) return undefined;
    let reason: string | undefined;
    const veto = (text?: string): void => void (reason ??= toLine(text || "That is not allowed here."));
    for (const listener of this.#eachOf(name)) {
      this.#guard.attempt(listener.author, () => {
        try {
          return listener.handler({ ...event, veto } as Events[Name]);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          veto(error.message);
        }
      });
      if (reason !== undefined) return reason;
    }
  }

  advance(): void {
    this.#tick++;
    for (const timer of this.#timers) {
      if (timer.due > this.#tick) continue;
      if (timer.period) timer.due += timer.period;
      else this.#timers.delete(timer);
      this.#situations.during(timer.situation, () => this.#guard.attempt(timer.author, () => timer.handler()));
    }
    this.emit("tick", {});
  }

  forget(author: Author): void {
    for (const set of [...Object.values(this.#listeners), this.#timers] as Set<{ author: Author }>[]) {
      for (const entry of set) if (entry.author === author) set.delete(entry);
    }
  }

  /** Those that are there now, unless they have been stopped when their turn comes. */
  #eachOf<Name extends keyof Events>(name: Name): Iterable<Listener<Events[Name]>> {
    const listeners = this.#listeners[name];
    return [...listeners].values().filter((listener) => listeners.has(listener));
  }
}

function add<Entry>(set: Set<Entry>, entry: Entry): () => void {
  if (set.size >= MAX_LISTENERS) {
    throw new RangeError(`there can be ${MAX_LISTENERS} timers, and as many handlers of each event`);
  }
  set.add(entry);
  return () => void set.delete(entry);
}
