import type { Request } from "../../common/net/protocol.ts";
import type { News, PlayerEvent, PresentPlayer, WorldEvent } from "../sim/frames.ts";
import type { FromHost } from "./link.ts";

/** Why a request was not done, and why one that has begun is not finished. */
export interface Excuse {
  notDone: string;
  notFinished: string;
}

export const RESTARTING: Excuse = {
  notDone: "The world is restarting, so that was not done.",
  notFinished: "The world is restarting. That has begun, and goes on afterwards.",
};

export const DATABASE_AWAY: Excuse = {
  notDone: "The server's database is away, so that was not done.",
  notFinished: "The server's database is away. That has begun, and goes on when it is back.",
};

/** For the one tick whose commit was cut off. */
export const COMMIT_UNSURE: Excuse = {
  ...DATABASE_AWAY,
  notDone: "The server's database went away, so that may not have been done.",
};

type Edit = Extract<PlayerEvent, { type: "edit" }>;

/** What a client says by itself, so that its player would not know what was not done. */
export function isPassing(request: Request): boolean {
  return request.type === "hover" || request.type === "watch" || (request.type === "control" && request.amount === 0);
}

/** What the host must know of players to carry them from one sim to the next. */
export class Attendance {
  readonly #present = new Map<number, PresentPlayer>();
  /** Edits that the sim has taken, but has not answered: they wait behind their player's steps. */
  #unsettled: Edit[] = [];

  /** Commands that the sim will answer once their work is done. */
  readonly #tickets = new Set<number>();

  get count(): number {
    return this.#present.size;
  }

  /** As of the last saved tick. */
  get players(): PresentPlayer[] {
    return [...this.#present.values()];
  }

  /** Takes note of a saved tick. */
  record(events: WorldEvent[], news: News): void {
    for (const event of events) {
      if (event.type === "join") {
        this.#present.getOrInsert(event.session, { session: event.session, name: event.name, role: event.role });
      }
      if (event.type === "leave") this.#present.delete(event.session);
      if (event.type === "edit") this.#unsettled.push(event);
      if (event.type === "command") this.#tickets.add(event.ticket);
    }
    for (const { session } of [...news.vetoed, ...news.departed]) this.#present.delete(session);
    for (const { ticket } of news.replies) this.#tickets.delete(ticket);
    for (const last of news.players) {
      const player = this.#present.get(last.session);
      if (player) player.last = last;
    }
    const settled = new Set(news.settled.map(({ session, serial }) => `${session} ${serial}`));
    this.#unsettled = this.#unsettled.filter(({ session, serial }) =>
      this.#present.has(session) && !settled.has(`${session} ${serial}`)
    );
  }

  /** For when the sim is gone: the answers to what it will never do, and the events that the next one must still get. */
  abandon(
    events: WorldEvent[],
    { notDone, notFinished }: Excuse,
  ): { answers: Extract<FromHost, { type: "stalled" }>; kept: WorldEvent[] } {
    const answers: Extract<FromHost, { type: "stalled" }> = { type: "stalled", settled: [], chat: [], replies: [] };
    const kept: WorldEvent[] = [], latest = new Map<string, WorldEvent>();
    for (const event of [...this.#unsettled.splice(0), ...events]) {
      if (event.type === "wantTiles") continue;
      if (event.type === "edit") {
        answers.settled.push({ session: event.session, serial: event.serial, refusal: notDone });
      } else if (event.type === "command") {
        answers.replies.push({ ticket: event.ticket, ok: false, output: [notDone] });
      } else if (event.type === "join" || event.type === "leave" || event.type === "mods") kept.push(event);
      // A client stops sending when too many steps are unconfirmed, and never says twice which slot it holds.
      else if (event.type === "inputs" || (event.type === "request" && event.request.type === "hold")) {
        latest.set(`${event.type} ${event.session}`, event);
      } else if (!(event.type === "request" && isPassing(event.request))) {
        answers.chat.push({ session: event.session, kind: "error", from: "", text: notDone });
      }
    }
    for (const ticket of this.#tickets) answers.replies.push({ ticket, ok: false, output: [notFinished] });
    this.#tickets.clear();
    return { answers, kept: [...kept, ...latest.values()] };
  }
}
