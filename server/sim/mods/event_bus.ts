import { TICKS_PER_SECOND } from "../../../common/net/protocol.ts";
import { type BlockEventName, type BlockFilter, type Events, Refusal, type Vetoable } from "../../modding/api/mod.ts";
import { checkFunction } from "../options.ts";
import { toLine } from "../outbox.ts";
import type { Situation, Situations } from "../situation.ts";
import { unknownName } from "../suggest.ts";
import type { Author, Guard } from "./guard.ts";
import { type Audience, type Listener, Listeners } from "./listeners.ts";

const MAX_LISTENERS = 100_000;

type VetoableName = { [Name in keyof Events]: Events[Name] extends Vetoable ? Name : never }[keyof Events];

interface Timer extends Listener<void> {
  situation: Situation;
  due: number;
  period?: number;
}

/** Calls mods' event handlers and timers, in the order that they were added. */
export class EventBus {
  readonly #guard: Guard;
  readonly #situations: Situations;
  readonly #listeners: { [Name in keyof Events]: Listeners<Events[Name]> } = {
    worldOpened: new Listeners(),
    tick: new Listeners(),
    playerJoining: new Listeners(),
    playerJoined: new Listeners(),
    playerLeft: new Listeners(),
    playerArrived: new Listeners(),
    playerLanded: new Listeners(),
    blocksDropped: new Listeners(),
    using: new Listeners(),
    chat: new Listeners(),
    blockChanging: new Listeners(),
    blockChanged: new Listeners(),
    gridBlockChanging: new Listeners(),
    gridBlockChanged: new Listeners(),
    areaChanging: new Listeners(),
    areaChanged: new Listeners(),
    settingChanged: new Listeners(),
    fileDropped: new Listeners(),
    placementChosen: new Listeners(),
  };
  readonly #timers = new Set<Timer>();
  #tick = 0;

  constructor(guard: Guard, situations: Situations) {
    this.#situations = situations;
    this.#guard = guard;
  }

  on<Name extends keyof Events>(
    author: Author,
    name: Name,
    handler: (event: Events[Name]) => unknown,
    filter?: BlockFilter,
  ): () => void {
    if (!Object.hasOwn(this.#listeners, name)) throw unknownName("event", name, Object.keys(this.#listeners));
    return add(this.#listeners[name], { author, handler: checkFunction(`event "${name}"`, handler), filter });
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

  /** Who is to hear of a block's change. Where that is nobody, the event need not be made. */
  audienceOf<Name extends BlockEventName>(
    name: Name,
    before: string,
    after: string,
    isTraced: boolean,
  ): Audience<Events[Name]> {
    return this.#listeners[name].audienceOf(before, after, isTraced);
  }

  /** To those who listen now, unless they have been stopped when their turn comes. */
  emit<Name extends keyof Events>(name: Name, event: Events[Name], audience?: Audience<Events[Name]>): void {
    const listeners: Listeners<Events[Name]> = this.#listeners[name];
    for (const listener of audience ?? listeners.all) {
      if (listeners.has(listener)) this.#guard.attempt(listener.author, () => listener.handler({ ...event }));
    }
  }

  /** Returns the reason if a handler vetoes the event, or throws a `Refusal`. */
  ask<Name extends VetoableName>(
    name: Name,
    event: Omit<Events[Name], keyof Vetoable>,
    audience?: Audience<Events[Name]>,
  ): string | undefined {
    const listeners: Listeners<Events[Name]> = this.#listeners[name];
    let reason: string | undefined;
    const veto = (text?: string): void => void (reason ??= toLine(text || "That is not allowed here."));
    for (const listener of audience ?? listeners.all) {
      if (!listeners.has(listener)) continue;
      this.#guard.attempt(listener.author, () => {
        try {
          return listener.handler({ veto, ...event } as Events[Name]);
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
    for (const listeners of Object.values(this.#listeners) as Listeners<unknown>[]) {
      for (const listener of listeners.all) if (listener.author === author) listeners.delete(listener);
    }
    for (const timer of this.#timers) if (timer.author === author) this.#timers.delete(timer);
  }
}

function add<Entry>(
  set: { size: number; add(entry: Entry): void; delete(entry: Entry): void },
  entry: Entry,
): () => void {
  if (set.size >= MAX_LISTENERS) {
    throw new RangeError(`there can be ${MAX_LISTENERS} timers, and as many handlers of each event`);
  }
  set.add(entry);
  return () => void set.delete(entry);
}
