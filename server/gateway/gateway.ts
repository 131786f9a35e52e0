import { isDeepStrictEqual } from "node:util";
import { Emitter } from "../../common/app/emitter.ts";
import { CallError } from "../../common/net/calls.ts";
import { announceChannels } from "../../common/net/channels.ts";
import { nameKey } from "../../common/net/names.ts";
import type { ClientMessage } from "../../common/net/protocol.ts";
import { accountCalls } from "../access/account_calls.ts";
import type { Accounts } from "../access/accounts.ts";
import { Moderation } from "../access/moderation.ts";
import { isSameSecret } from "../access/secrets.ts";
import type { Limits } from "../config/config.ts";
import type { FromHost, GatewayEnd } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { Origin } from "../net/addresses.ts";
import { DatagramDesk } from "../net/datagram_desk.ts";
import { Traffic } from "../net/traffic.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import type { ModContent } from "../sim/frames.ts";
import { DiskFull } from "../store/store.ts";
import type { Converter } from "./converter.ts";
import { Courier } from "./courier.ts";
import { Door } from "./door.ts";
import { Guest } from "./guest.ts";
import type { Socket } from "./outflow.ts";
import { Peer } from "./peer.ts";
import { Roster } from "./roster.ts";
import { Showroom } from "./showroom.ts";
import { Switchboard } from "./switchboard.ts";
import { Transfers } from "./transfers.ts";

const MAX_WAITING_COMMANDS = 1000;
/** What a client sends before it is signed in waits for that. */
const MAX_EARLY_MESSAGES = 64;

type Hello = Extract<ClientMessage, { type: "hello" }>;

export interface GatewayParts {
  link: GatewayEnd;
  accounts: Accounts;
  converter: Converter;
  limits: Limits;
  log: Log;
  now?: () => number;
}

export interface GatewayEvents {
  /** All that the host says, once it has been passed on. */
  heard: FromHost;
  /** A connection has been ended before its player got in. */
  refused: { address: string; reason: string };
}

/** Holds the connections, signs players in, and passes on what they and the host say. It keeps no world of its own. */
export class Gateway extends Emitter<GatewayEvents> {
  readonly showroom: Showroom = new Showroom();
  readonly datagrams: DatagramDesk = new DatagramDesk();
  /** Of all clients so far. */
  readonly traffic: Traffic = new Traffic();
  readonly transfers: Transfers;
  /** Where players reach the game, for links. */
  url = "";
  readonly #parts: Required<GatewayParts>;
  readonly #door: Door;
  readonly #courier: Courier;
  readonly #moderation: Moderation;
  readonly #switchboard: Switchboard<Guest>;
  readonly #guests = new Map<number, Guest>();
  readonly #roster = new Roster();
  readonly #tickets = new Map<number, (result: CommandResult) => void>();
  #isClosed = false;
  #isRunning = false;
  #lastNumber = 0;

  constructor(parts: GatewayParts) {
    super();
    const { link, accounts, converter, limits, log, now } = this.#parts = { now: () => performance.now(), ...parts };
    this.transfers = new Transfers(this.showroom, converter, link);
    this.#door = new Door(limits, now);
    this.#courier = new Courier(this.#guests, this.showroom, this.transfers);
    this.#moderation = new Moderation(accounts, this, log);
    this.#switchboard = new Switchboard(accountCalls(accounts, log), log);
    link.listen((message) => this.#hear(message));
  }

  /** Whether the world's last tick was saved. */
  get isRunning(): boolean {
    return this.#isRunning;
  }

  get guests(): Guest[] {
    return [...this.#guests.values()];
  }

  guestNamed(name: string): Guest | undefined {
    const key = nameKey(name);
    return this.#guests.values().find(({ account }) => account.key === key);
  }

  guestWith(uploadKey: string): Guest | undefined {
    return this.#guests.values().find((guest) => isSameSecret(uploadKey, guest.uploadKey));
  }

  /** Takes an open socket. Pass on its frames to `receive`, and its close to `end`. */
  accept(socket: Socket, origin: Origin): Peer {
    const { limits, now } = this.#parts, early: ClientMessage[] = [];
    let guest: Guest | undefined, name = "";
    const greet = async (hello: Hello): Promise<void> => {
      name = hello.name;
      if (!(guest = await this.#signIn(peer, hello))) return;
      for (const message of early.splice(0)) this.#take(guest, message);
    };
    const peer = new Peer(socket, origin, {
      message: (message) => {
        if (guest) this.#take(guest, message);
        else if (message.type === "hello") greet(message);
        else if (early.push(message) > MAX_EARLY_MESSAGES) {
          peer.refuse(`More than ${MAX_EARLY_MESSAGES} messages came before the welcome.`);
        }
      },
      closed: (reason) => this.#forget(peer, name, reason),
    }, { limits, now, traffic: this.traffic });
    this.#door.enter(peer);
    return peer;
  }

  /** Runs a command as the console. Resolves once its effects are durable. */
  command(line: string): Promise<CommandResult> {
    if (!this.showroom.content || this.#isClosed) {
      return Promise.resolve({ ok: false, output: ["the world is not open"] });
    }
    if (Moderation.has(line)) return this.#moderation.run(line);
    if (this.#tickets.size >= MAX_WAITING_COMMANDS) {
      return Promise.resolve({ ok: false, output: [`${MAX_WAITING_COMMANDS} commands are waiting already`] });
    }
    const ticket = ++this.#lastNumber;
    this.#parts.link.send({ type: "command", ticket, line });
    return new Promise((resolve) => this.#tickets.set(ticket, resolve));
  }

  /** Call it about once a second. */
  checkPulses(): void {
    for (const peer of this.#door.all) peer.checkPulse();
    this.#roster.checkPings();
    this.datagrams.age();
  }

  /** Sends everyone away, and takes nobody new. Commands that are under way still get their answer. */
  close(): void {
    this.#isClosed = true;
    for (const peer of this.#door.all) peer.refuse("The server has stopped.", true);
  }

  #take(guest: Guest, message: ClientMessage): void {
    if (!guest.peer.isOpen) return;
    if (message.type === "call") this.#switchboard.answer(guest, message).then((answer) => guest.peer.queue(answer));
    else if (message.type !== "chat") guest.hear(message);
    else this.#chat(guest, guest.lineOf(message.text));
  }

  async #chat(guest: Guest, text: string | undefined): Promise<void> {
    if (!text) return;
    if (!text.startsWith("/") || !Moderation.has(text)) {
      return this.#parts.link.send({ type: "chat", session: guest.session, text });
    }
    const { ok, output } = await this.#moderation.run(text, guest);
    for (const line of output) guest.say(ok ? "notice" : "error", line);
  }

  async #signIn(peer: Peer, hello: Hello): Promise<Guest | undefined> {
    const { accounts, link, log } = this.#parts, { address } = peer.origin;
    const result = await accounts.signIn(hello, peer.origin).catch((error) => {
      if (!(error instanceof CallError)) log("error", `A player could not be signed in: ${error.message}`);
      peer.refuse(
        error instanceof CallError
          ? error.message
          : `The server cannot sign you in just now${error instanceof DiskFull ? ", because its disk is full" : ""}.`,
        !(error instanceof CallError),
      );
    });
    const { content, models } = this.showroom;
    if (!result || !peer.isOpen) return undefined;
    if (!content || this.#isClosed) return void peer.refuse("The world is not open.", true);
    const { identity, notices } = result, { name, role } = identity;
    this.guestNamed(name)?.peer.refuse("You joined from another window.");
    const crowded = this.#door.admit(peer, role === "admin");
    if (crowded) return void peer.refuse(crowded, true);

    const guest = new Guest(++this.#lastNumber, identity, peer, { link, models, now: accounts.now }, hello.viewRadius);
    const offer = this.datagrams.offer(peer);
    this.#guests.set(guest.session, guest);
    this.#roster.add(guest);
    link.send({ type: "join", session: guest.session, name, role, address });
    log("info", `${name} joined${role === "admin" ? " as an admin" : ""} from ${address}`);
    peer.queue({
      type: "welcome",
      name,
      role,
      uploadKey: guest.uploadKey,
      channels: announceChannels(!!offer),
      datagrams: offer ? [offer] : [],
    });
    guest.showContent(content);
    for (const notice of notices) guest.say("notice", notice);
    peer.flush();
    return guest;
  }

  #forget(peer: Peer, name: string, reason?: string): void {
    const { link, log } = this.#parts,
      { address } = peer.origin,
      guest = this.#guests.values().find((guest) => guest.peer === peer);
    this.#door.leave(peer);
    if (guest) {
      this.#guests.delete(guest.session);
      this.#roster.remove(guest);
      link.send({ type: "leave", session: guest.session });
      log("info", `${guest.account.name} left${reason ? ` (${reason})` : ""}`);
    } else if (reason) {
      log("info", `Refused ${name ? JSON.stringify(name) : "a connection"} from ${address}: ${reason}`);
      this.emit("refused", { address, reason });
    }
  }

  #hear(message: FromHost): void {
    if (message.type === "opened") this.#open(message.content, message.models);
    else this.#pass(message);
    this.emit("heard", message);
  }

  #pass(message: Exclude<FromHost, { type: "opened" }>): void {
    const { link, log } = this.#parts, { settled, chat, replies } = message.type === "tick" ? message.news : message;
    this.#isRunning = message.type === "tick" && !message.isDiskFull;
    if (message.type === "tick") {
      for (const { session, reason } of message.news.vetoed) this.#guests.get(session)?.peer.refuse(reason);
      for (const { by, line } of message.news.audit) log("info", `Admin action by ${by}: ${line}`);
      this.#courier.spread(message.tick, message.news);
    }
    for (const { session, ...result } of settled) this.#guests.get(session)?.peer.queue({ type: "settled", ...result });
    for (const { session, ...line } of chat) {
      const audience = session === undefined ? this.#guests.values() : [this.#guests.get(session)];
      for (const guest of audience) guest?.peer.queue({ type: "chat", ...line });
      if (line.kind === "player") log("info", `<${line.from}> ${line.text}`);
    }
    for (const { ticket, ...result } of replies) {
      this.#tickets.get(ticket)?.(result);
      this.#tickets.delete(ticket);
    }
    this.#roster.tell();
    for (const { peer } of this.#guests.values()) peer.flush();
    link.send({ type: "want", chunks: this.#courier.wantedChunks() });
    const tiles = this.#courier.wantedTiles();
    if (tiles.length > 0) link.send({ type: "wantTiles", tiles });
  }

  #open(made: ModContent, models: [number, Uint8Array][]): void {
    const before = this.showroom.content;
    this.showroom.open(made, models);
    const content = this.showroom.content!, isNew = !isDeepStrictEqual(content, before);
    for (const guest of this.#guests.values()) {
      if (isNew) guest.showContent(content);
      guest.chunks.retryClosedOff();
      guest.far.refresh();
    }
  }
}
