import type { Request } from "../../common/net/protocol.ts";
import type { News, Save, WorldEvent } from "../sim/frames.ts";
import { emptySave } from "../sim/outbox.ts";
import type { WorldStore } from "../store/store.ts";
import { type Excuse, isPassing } from "./attendance.ts";
import type { Log } from "./log.ts";

export const DISK_FULL: Excuse = {
  notDone: "The server's disk is full, so that was not done.",
  notFinished: "The server's disk is full. That has begun, and goes on when there is room.",
};

/** The world goes on once this much can be written, so that a few free bytes do not start and stop it by turns. */
const ROOM_BYTES = 2 ** 20;
const ROOM_KEY = "#room";
const LOOK_MS = 1000;
/** When room runs out again within this time, the wait for the next look doubles, up to half of it. */
const RELAPSE_MS = 60_000;

type Passage = Extract<WorldEvent, { type: "join" | "leave" }>;
type Answers = Pick<News, "settled" | "chat">;

const isPassage = (event: WorldEvent): event is Passage => event.type === "join" || event.type === "leave";

function isHarmless(request: Request): boolean {
  return isPassing(request) || ["hold", "closeContainer", "complete"].includes(request.type) ||
    (request.type === "panel" && request.kind === "close");
}

function isCommand(event: WorldEvent): boolean {
  return event.type === "command" || (event.type === "chat" && event.text.startsWith("/"));
}

/** Stands between a host and its store. While the disk is full, it lets through only what needs no saving. */
export class FullDisk {
  isFull = false;
  readonly #store: WorldStore;
  readonly #log: Log;
  /** Positions are the one thing that may be seen before it is saved. */
  readonly #poses = new Map<string, string>();
  /** Arrivals and departures that mods must save something for, and all that came after them. */
  #waiting: Passage[] = [];
  readonly #answers: Answers = { settled: [], chat: [] };
  #firstWaitMs = LOOK_MS;
  #untilLookMs = 0;
  #sinceRoomMs = Infinity;

  constructor(store: WorldStore, log: Log) {
    this.#store = store;
    this.#log = log;
  }

  /** A tick with these events found no room. Returns them, but for those that now wait for it. */
  noteFailure(events: WorldEvent[]): WorldEvent[] {
    if (this.isFull) {
      events.filter(isPassage).forEach((event) => this.#delay(event));
      return events.filter((event) => !isPassage(event));
    }
    this.isFull = true;
    this.#firstWaitMs = this.#sinceRoomMs < RELAPSE_MS ? Math.min(2 * this.#firstWaitMs, RELAPSE_MS / 2) : LOOK_MS;
    this.#untilLookMs = this.#firstWaitMs;
    this.#log("error", "The disk is full. Edits are refused until there is room. All that was saved is safe.");
    this.#say("error", "The server's disk is full. You can move and chat, but nothing can change until there is room.");
    return events;
  }

  async lookForRoom(elapsedMs: number): Promise<void> {
    this.#sinceRoomMs += elapsedMs;
    if (!this.isFull || (this.#untilLookMs -= elapsedMs) > 0) return;
    this.#untilLookMs = LOOK_MS;
    try {
      await this.#store.commit({ ...emptySave(), blobs: [{ key: ROOM_KEY, data: new Uint8Array(ROOM_BYTES) }] });
      await this.#store.commit({ ...emptySave(), blobs: [{ key: ROOM_KEY }] });
    } catch {
      return;
    }
    [this.isFull, this.#sinceRoomMs] = [false, 0];
    this.#log("info", "The disk has room again, and the world goes on.");
    this.#say("notice", "The server's disk has room again.");
  }

  /** The events that the sim is to get. Commands are let through, since many only read. */
  admit(events: WorldEvent[]): WorldEvent[] {
    if (!this.isFull) return [...this.#waiting.splice(0), ...events];
    return events.filter((event) => {
      if (event.type === "edit") {
        this.#answers.settled.push({ session: event.session, serial: event.serial, refusal: DISK_FULL.notDone });
      } else if (event.type === "file" || (event.type === "request" && !isHarmless(event.request))) {
        this.#say("error", DISK_FULL.notDone, event.session);
      } else if (isPassage(event) && this.#waiting.length > 0) this.#delay(event);
      else return true;
      return false;
    });
  }

  async commit(save: Save, events: WorldEvent[]): Promise<void> {
    // The journal has all that a checkpoint has. But what a command did must be durable, even if it only moved someone.
    const { chunks: _chunks, prunings: _prunings, ...changes } = save;
    const urgent = events.some(isCommand) ? changes : { ...changes, players: [] };
    if (this.isFull && Object.values(urgent).every((rows) => rows.length === 0)) {
      for (const { key, value } of save.players) this.#poses.set(key, value);
      return;
    }
    const earlier = [...this.#poses].map(([key, value]) => ({ key, value }));
    await this.#store.commit({ ...save, players: [...earlier, ...save.players] });
    this.#poses.clear();
  }

  async readPlayer(key: string): Promise<string | undefined> {
    return this.#poses.get(key) ?? await this.#store.readPlayer(key);
  }

  /** Adds what players have yet to be told. */
  tell({ settled, chat }: Answers): void {
    for (const answer of this.#answers.settled.splice(0)) settled.push(answer);
    for (const line of this.#answers.chat.splice(0)) chat.push(line);
  }

  #delay(event: Passage): void {
    const others = this.#waiting.filter(({ session }) => session !== event.session);
    // One who leaves before they have entered need not be heard of at all.
    this.#waiting = others.length < this.#waiting.length ? others : [...others, event];
    if (event.type === "join") {
      this.#say("error", "The server's disk is full. You enter the world as soon as there is room.", event.session);
    }
  }

  #say(kind: "error" | "notice", text: string, session?: number): void {
    const { chat } = this.#answers;
    if (!chat.some((line) => line.session === session && line.text === text)) {
      chat.push({ session, kind, from: "", text });
    }
  }
}
