import { isDeepStrictEqual } from "node:util";
import { areaOf } from "../host/areas.ts";
import type { FromHost, GatewayEnd } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import type { ModContent, News } from "../sim/frames.ts";
import type { AssetShelf } from "./asset_shelf.ts";
import type { Converter } from "./converter.ts";
import { Courier } from "./courier.ts";
import { encode } from "./encoded.ts";
import { type Guest, INTERRUPTED } from "./guest.ts";
import { Showroom } from "./showroom.ts";
import { Transfers } from "./transfers.ts";

const MAX_WAITING_COMMANDS = 1000;

export interface VenueParts {
  assets: AssetShelf;
  converter: Converter;
  log: Log;
  /** Called before each tick's frames leave. */
  beforeFrames(): void;
  /** The guest has left this venue. */
  departed(guest: Guest, shard: string): void;
  heard?(message: FromHost): void;
}

/** One shard as a gateway has it: the link to its host, what it shows, and the guests who are in its worlds. */
export class Venue {
  readonly showroom: Showroom;
  readonly transfers: Transfers;
  /** Whether its last tick was saved. */
  isRunning = false;
  readonly #link: GatewayEnd;
  readonly #parts: VenueParts;
  readonly #courier: Courier;
  readonly #guests = new Map<number, Guest>();
  readonly #tickets = new Map<number, (result: CommandResult) => void>();
  #lastTicket = 0;

  constructor(link: GatewayEnd, parts: VenueParts) {
    this.#link = link;
    this.#parts = parts;
    this.showroom = new Showroom(parts.assets);
    this.transfers = new Transfers(this.showroom, parts.converter, link);
    this.#courier = new Courier(this.#guests, this.showroom, this.transfers);
    link.listen((message) => this.#hear(message));
  }

  get isIdle(): boolean {
    return this.#guests.size + this.#tickets.size === 0;
  }

  add(guest: Guest): void {
    const { content, models } = this.showroom;
    this.#guests.set(guest.session, guest);
    guest.enter(this.#link, models);
    if (content) guest.showContent(content);
  }

  remove(guest: Guest): void {
    if (this.#guests.delete(guest.session)) guest.leave();
  }

  command(line: string): Promise<CommandResult> {
    if (this.#tickets.size >= MAX_WAITING_COMMANDS) {
      return Promise.resolve({ ok: false, output: [`${MAX_WAITING_COMMANDS} commands are waiting already`] });
    }
    return new Promise((resolve) => {
      this.#tickets.set(++this.#lastTicket, resolve);
      this.#link.send({ type: "command", ticket: this.#lastTicket, line });
    });
  }

  close(): void {
    this.#link.close?.();
    this.showroom.close();
  }

  #hear(message: FromHost): void {
    const heardAt = performance.now();
    if (message.type === "opened") this.#open(message.content, message.models);
    else if (message.type === "served") this.#stock(message.served);
    else if (message.type === "lost") this.#resynchronize();
    else if (message.type === "unwatched") this.#forget(new Set(message.areas));
    else this.#pass(message);
    if (message.type === "tick") message.tickMs += performance.now() - heardAt;
    this.#parts.heard?.(message);
  }

  #stock(served: News["served"]): void {
    this.#courier.cache.add(served);
    this.#link.send({ type: "want", chunks: this.#courier.wantedChunks() });
  }

  #forget(areas: Set<string>): void {
    this.#courier.cache.forget((chunk) => areas.has(areaOf(chunk)));
  }

  #resynchronize(): void {
    this.#courier.cache.clear();
    for (const resolve of this.#tickets.values()) resolve({ ok: false, output: [INTERRUPTED] });
    this.#tickets.clear();
    for (const guest of this.#guests.values()) guest.resynchronize();
  }

  #pass(message: Extract<FromHost, { type: "tick" | "stalled" }>): void {
    const { log } = this.#parts, { settled, chat, replies } = message.type === "tick" ? message.news : message;
    this.isRunning = message.type === "tick" && !message.isDiskFull;
    if (message.type === "tick") {
      for (const { session, reason } of message.news.vetoed) this.#guests.get(session)?.peer.refuse(reason);
      for (const { by, line } of message.news.audit) log("info", `Admin action by ${by}: ${line}`);
    }
    for (const { kind, from, text } of chat) if (kind === "player") log("info", `<${from}> ${text}`);
    for (const { ticket, ...result } of replies) {
      this.#tickets.get(ticket)?.(result);
      this.#tickets.delete(ticket);
    }
    this.#parts.beforeFrames();
    const tell = message.type === "tick"
      ? this.#courier.spread(message.tick, message.news, message.strangers)
      : undefined;
    const answers = Map.groupBy(settled, ({ session }) => session);
    const lines = chat.map(({ session, ...line }) => ({
      ...line,
      session,
      encoded: encode({ type: "chat", ...line }),
    }));
    const departed = new Map(
      message.type === "tick" ? message.news.departed.map(({ session, shard }) => [session, shard]) : [],
    );
    // All for one guest is done at once: with hundreds, each pass over them waits on memory for longer than it works.
    for (const guest of this.#guests.values()) {
      const { peer, session } = guest;
      tell?.(guest);
      answers.get(session)?.forEach(({ serial, refusal }) => guest.settle(serial, refusal));
      for (const line of lines) {
        // What is announced here, such as that they have left, is not for one who goes.
        if (line.session ? line.session === session : line.kind === "player" || !departed.has(session)) {
          peer.queue(line.encoded);
        }
      }
      peer.flush();
    }
    for (const [session, shard] of departed) {
      const guest = this.#guests.get(session);
      if (guest) this.remove(guest), this.#parts.departed(guest, shard);
    }
    this.#link.send({ type: "want", chunks: this.#courier.wantedChunks() });
    const tiles = this.#courier.wantedTiles();
    if (tiles.length > 0) this.#link.send({ type: "wantTiles", tiles });
  }

  #open(made: ModContent, models: [number, Uint8Array][]): void {
    const before = this.showroom.content;
    this.#courier.cache.clear();
    this.showroom.open(made, models);
    const content = this.showroom.content!, isNew = !isDeepStrictEqual(content, before);
    for (const guest of this.#guests.values()) {
      if (isNew) guest.showContent(content);
      guest.chunks.retryClosedOff();
      guest.far.refresh();
    }
  }
}
