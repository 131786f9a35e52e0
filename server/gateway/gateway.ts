import { Emitter } from "../../common/app/emitter.ts";
import { CallError } from "../../common/net/calls.ts";
import { announceChannels } from "../../common/net/channels.ts";
import { nameKey } from "../../common/net/names.ts";
import type { ClientMessage } from "../../common/net/protocol.ts";
import { accountCalls } from "../access/account_calls.ts";
import type { Accounts } from "../access/accounts.ts";
import { Moderation } from "../access/moderation.ts";
import { obey, type Order } from "../access/orders.ts";
import { isSameSecret } from "../access/secrets.ts";
import type { Limits } from "../config/config.ts";
import { type FromHost, JOINED_AGAIN } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { Origin } from "../net/addresses.ts";
import { DatagramDesk } from "../net/datagram_desk.ts";
import { Traffic } from "../net/traffic.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import { DiskFull, StoreAway } from "../store/store.ts";
import { AssetShelf } from "./asset_shelf.ts";
import type { Converter } from "./converter.ts";
import { Door } from "./door.ts";
import { Guest } from "./guest.ts";
import type { Neighbourhood } from "./neighbourhood.ts";
import type { Socket } from "./outflow.ts";
import { Peer } from "./peer.ts";
import { Roster } from "./roster.ts";
import { Switchboard } from "./switchboard.ts";
import { Venues } from "./venues.ts";

/** What a client sends before it is signed in waits for that. */
const MAX_EARLY_MESSAGES = 64;

type Hello = Extract<ClientMessage, { type: "hello" }>;

export interface GatewayParts {
  neighbourhood: Neighbourhood;
  accounts: Accounts;
  converter: Converter;
  limits: Limits;
  log: Log;
  now?: () => number;
}

export interface GatewayEvents {
  /** All that the first shard's host says, once it has been passed on. A tick's time then includes that. */
  heard: FromHost;
  /** A connection has been ended before its player got in. */
  refused: { address: string; reason: string };
  joined: Guest;
  left: Guest;
}

function excuseFor(error: unknown): string {
  const cause = error instanceof DiskFull ? "its disk is full" : error instanceof StoreAway && "its database is away";
  return `The server cannot sign you in just now${cause ? `, because ${cause}` : ""}.`;
}

/** Holds the connections, signs players in, and passes on what they and their hosts say. It keeps no world of its own. */
export class Gateway extends Emitter<GatewayEvents> {
  readonly assets: AssetShelf = new AssetShelf();
  readonly datagrams: DatagramDesk = new DatagramDesk();
  /** Of all clients so far. */
  readonly traffic: Traffic = new Traffic();
  readonly roster: Roster = new Roster();
  readonly neighbourhood: Neighbourhood;
  readonly venues: Venues;
  /** Where players reach the game, for links. */
  url = "";
  readonly #parts: Required<GatewayParts>;
  readonly #door: Door;
  readonly #moderation: Moderation;
  readonly #switchboard: Switchboard<Guest>;
  /** By the key of their name. */
  readonly #guests = new Map<string, Guest>();
  #isClosed = false;

  constructor(parts: GatewayParts) {
    super();
    const { neighbourhood, accounts, converter, limits, log, now } = this.#parts = {
      now: () => performance.now(),
      ...parts,
    };
    this.neighbourhood = neighbourhood;
    this.#door = new Door(limits, now);
    this.#moderation = new Moderation(accounts, this, log);
    this.#switchboard = new Switchboard(accountCalls(accounts, log), log);
    this.venues = new Venues((shard) => neighbourhood.linkTo(shard), {
      assets: this.assets,
      converter,
      log,
      beforeFrames: () => this.#tellRoster(),
      heard: (message) => this.emit("heard", message),
    });
  }

  /** Whether the first shard's last tick was saved. */
  get isRunning(): boolean {
    return this.venues.first.isRunning;
  }

  get guests(): Guest[] {
    return [...this.#guests.values()];
  }

  guestNamed(name: string): Guest | undefined {
    return this.#guests.get(nameKey(name));
  }

  guestWith(uploadKey: string): Guest | undefined {
    return this.#guests.values().find((guest) => isSameSecret(uploadKey, guest.uploadKey));
  }

  addressOf(name: string): string | undefined {
    return this.guestNamed(name)?.peer.origin.address ?? this.neighbourhood.addressOf(name);
  }

  give(order: Order): void {
    const guest = this.guestNamed(order.name);
    if (guest) obey(guest, order);
    this.neighbourhood.give(order);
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
    if (this.#isClosed) return Promise.resolve({ ok: false, output: ["the world is not open"] });
    return Moderation.has(line) ? this.#moderation.run(line) : this.venues.command(line);
  }

  /** Call it about once a second. */
  checkPulses(): void {
    for (const peer of this.#door.all) peer.checkPulse();
    this.roster.checkPings();
    this.datagrams.age();
    this.venues.checkPulses();
  }

  /** Sends everyone away, and takes nobody new. Commands that are under way still get their answer. */
  close(): void {
    this.#isClosed = true;
    for (const peer of this.#door.all) peer.refuse("The server has stopped.", true);
  }

  #take(guest: Guest, message: ClientMessage): void {
    if (!guest.peer.isOpen) return;
    if (message.type === "call") this.#switchboard.answer(guest, message).then((answer) => guest.peer.queue(answer));
    else if (message.type === "moved") this.venues.arrive(guest);
    else if (message.type !== "chat") guest.hear(message);
    else this.#chat(guest, guest.lineOf(message.text));
  }

  async #chat(guest: Guest, text: string | undefined): Promise<void> {
    if (!text) return;
    if (!text.startsWith("/") || !Moderation.has(text)) return guest.chat(text);
    const { ok, output } = await this.#moderation.run(text, guest);
    for (const line of output) guest.say(ok ? "notice" : "error", line);
  }

  async #signIn(peer: Peer, hello: Hello): Promise<Guest | undefined> {
    const { accounts, log } = this.#parts, { address } = peer.origin;
    const result = await accounts.signIn(hello, peer.origin)
      .then(async (known) => ({ ...known, ...await this.neighbourhood.seat(known.identity.key) }))
      .catch((error) => {
        if (error instanceof CallError) return peer.refuse(error.message);
        log("error", `A player could not be signed in: ${error.message}`);
        peer.refuse(excuseFor(error), true);
      });
    if (!result || !peer.isOpen) return undefined;
    if (this.#isClosed) return void peer.refuse("The world is not open.", true);
    const { identity, notices, session, shard } = result, { name, role } = identity;
    this.guestNamed(name)?.peer.refuse(JOINED_AGAIN);
    const crowded = this.#door.admit(peer, role === "admin");
    if (crowded) return void peer.refuse(crowded, true);

    const guest = new Guest(session, identity, peer, accounts.now, hello.viewRadius),
      offer = this.datagrams.offer(peer);
    this.#guests.set(identity.key, guest);
    this.roster.add(guest);
    log("info", `${name} joined${role === "admin" ? " as an admin" : ""} from ${address}`);
    peer.queue({
      type: "welcome",
      name,
      role,
      uploadKey: guest.uploadKey,
      channels: announceChannels(!!offer),
      datagrams: offer ? [offer] : [],
    });
    this.venues.add(guest, shard);
    this.emit("joined", guest);
    for (const notice of notices) guest.say("notice", notice);
    peer.flush();
    return guest;
  }

  #forget(peer: Peer, name: string, reason?: string): void {
    const { log } = this.#parts, { address } = peer.origin;
    const guest = this.#guests.values().find((guest) => guest.peer === peer);
    this.#door.leave(peer);
    if (guest) {
      this.#guests.delete(guest.account.key);
      this.roster.remove(guest);
      this.venues.remove(guest);
      this.emit("left", guest);
      log("info", `${guest.account.name} left${reason ? ` (${reason})` : ""}`);
    } else if (reason) {
      log("info", `Refused ${name ? JSON.stringify(name) : "a connection"} from ${address}: ${reason}`);
      this.emit("refused", { address, reason });
    }
  }

  #tellRoster(): void {
    const newsFor = this.roster.takeNews();
    for (const guest of newsFor ? this.#guests.values() : []) guest.peer.queue(newsFor!(guest));
  }
}
