import { isDeepStrictEqual } from "node:util";
import { type ClientMessage, CREATURE_OFFSET, EMPTY_HAND } from "../../common/net/protocol.ts";
import { type Address, keyOf } from "../../common/voxel/coordinates.ts";
import type { FromHost, GatewayEnd } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import type { CommandResult } from "../sim/commands/commands.ts";
import type { ModContent, News } from "../sim/frames.ts";
import { type Accounts, isSameSecret } from "./accounts.ts";
import type { ChunkData } from "./chunk_stream.ts";
import type { Converter } from "./converter.ts";
import { Crowd, type Entity, entityOf } from "./crowd.ts";
import { type Bulletin, Guest } from "./guest.ts";
import { Peer, type Socket } from "./peer.ts";
import { Roster } from "./roster.ts";
import { Showroom } from "./showroom.ts";
import { Transfers } from "./transfers.ts";

const MAX_CONNECTIONS = 1000;
const MAX_WAITING_COMMANDS = 1000;
const MOST_WANTED_CHUNKS = 256;

type Hello = Extract<ClientMessage, { type: "hello" }>;

function byKey<Entry extends News["replaced"][number]>(chunks: Entry[]): ChunkData<Entry> {
  return new Map(chunks.map((entry) => [keyOf(entry.chunk), entry]));
}

/** Holds the sockets, signs players in, and shares out each tick's news. It keeps no world of its own. */
export class Gateway {
  readonly showroom: Showroom = new Showroom();
  readonly transfers: Transfers;
  readonly #link: GatewayEnd;
  readonly #accounts: Accounts;
  readonly #log: Log;
  readonly #now: () => number;
  readonly #peers = new Set<Peer>();
  readonly #guests = new Map<number, Guest>();
  readonly #roster = new Roster();
  readonly #tickets = new Map<number, (result: CommandResult) => void>();
  #creatures = new Map<number, Entity>();
  #isClosed = false;
  #isRunning = false;
  #lastNumber = 0;
  #turn = 0;

  constructor(
    link: GatewayEnd,
    accounts: Accounts,
    converter: Converter,
    log: Log,
    now: () => number = () => performance.now(),
  ) {
    this.transfers = new Transfers(this.showroom, converter, link);
    this.#link = link;
    this.#accounts = accounts;
    this.#log = log;
    this.#now = now;
    link.listen((message) => this.#hear(message));
  }

  /** Whether the world's last tick was saved. */
  get isRunning(): boolean {
    return this.#isRunning;
  }

  /** Takes an open socket. Pass on its frames to `receive`, and its close to `end`. */
  accept(socket: Socket): Peer {
    let guest: Guest | undefined;
    const peer = new Peer(socket, {
      message: (message) => {
        if (message.type !== "hello") return guest?.hear(message);
        this.#signIn(peer, message).then((admitted) => guest = admitted, (error) => {
          this.#log("error", `A player could not be signed in: ${error.message}`);
          peer.refuse("The server cannot sign you in just now.", true);
        });
      },
      closed: (reason) => this.#forget(peer, reason),
    }, this.#now);
    this.#peers.add(peer);
    if (this.#peers.size > MAX_CONNECTIONS) peer.refuse("The server is full.", true);
    return peer;
  }

  /** Runs a command as the console. Resolves once its effects are durable. */
  command(line: string): Promise<CommandResult> {
    if (!this.showroom.content || this.#isClosed) {
      return Promise.resolve({ ok: false, output: ["the world is not open"] });
    }
    if (this.#tickets.size >= MAX_WAITING_COMMANDS) {
      return Promise.resolve({ ok: false, output: [`${MAX_WAITING_COMMANDS} commands are waiting already`] });
    }
    const ticket = ++this.#lastNumber;
    this.#link.send({ type: "command", ticket, line });
    return new Promise((resolve) => this.#tickets.set(ticket, resolve));
  }

  guestWith(uploadKey: string): Guest | undefined {
    return this.#guests.values().find((guest) => isSameSecret(uploadKey, guest.uploadKey));
  }

  /** Call it about once a second. */
  checkPulses(): void {
    for (const peer of this.#peers) peer.checkPulse();
    this.#roster.checkPings();
  }

  /** Sends everyone away, and takes nobody new. Commands that are under way still get their answer. */
  close(): void {
    this.#isClosed = true;
    for (const peer of this.#peers) peer.refuse("The server has stopped.", true);
  }

  async #signIn(peer: Peer, { name, token, adminCode, viewRadius }: Hello): Promise<Guest | undefined> {
    const result = await this.#accounts.signIn(name, token, adminCode);
    if ("refusal" in result) return void peer.refuse(result.refusal);
    const { content, models } = this.showroom;
    if (!content || this.#isClosed) return void peer.refuse("The world is not open.", true);
    if (!peer.isOpen) return undefined;
    const { account, notice } = result;
    for (const other of this.#guests.values()) {
      if (other.account.key === account.key) other.peer.refuse("You joined from another window.");
    }
    const guest = new Guest(++this.#lastNumber, account, peer, this.#link, models, viewRadius);
    this.#guests.set(guest.session, guest);
    this.#roster.add(guest);
    this.#link.send({ type: "join", session: guest.session, name: account.name, isAdmin: account.isAdmin });
    this.#log("info", `${account.name} joined${account.isAdmin ? " as an admin" : ""}`);
    peer.queue({ type: "welcome", name: account.name, isAdmin: account.isAdmin, uploadKey: guest.uploadKey });
    guest.showContent(content);
    if (notice) peer.queue({ type: "chat", kind: "notice", from: "", text: notice });
    peer.flush();
    return guest;
  }

  #forget(peer: Peer, reason?: string): void {
    this.#peers.delete(peer);
    const guest = this.#guests.values().find((guest) => guest.peer === peer);
    if (!guest) return;
    this.#guests.delete(guest.session);
    this.#roster.remove(guest);
    this.#link.send({ type: "leave", session: guest.session });
    this.#log("info", `${guest.account.name} left${reason ? ` (${reason})` : ""}`);
  }

  #hear(message: FromHost): void {
    if (message.type === "opened") return this.#open(message.content, message.models);
    this.#isRunning = message.type === "tick";
    if (message.type === "tick") this.#spread(message.tick, message.news);
    const { settled, chat, replies } = message.type === "tick" ? message.news : message;
    for (const { session, ...result } of settled) this.#guests.get(session)?.peer.queue({ type: "settled", ...result });
    for (const { session, ...line } of chat) {
      const audience = session === undefined ? this.#guests.values() : [this.#guests.get(session)];
      for (const guest of audience) guest?.peer.queue({ type: "chat", ...line });
      if (line.kind === "player") this.#log("info", `<${line.from}> ${line.text}`);
    }
    for (const { ticket, ...result } of replies) {
      this.#tickets.get(ticket)?.(result);
      this.#tickets.delete(ticket);
    }
    this.#roster.tell();
    for (const { peer } of this.#guests.values()) peer.flush();
    this.#link.send({ type: "want", chunks: this.#wantedChunks() });
  }

  #open(made: ModContent, models: [number, Uint8Array][]): void {
    const before = this.showroom.content;
    this.showroom.open(made, models);
    const content = this.showroom.content!, isNew = !isDeepStrictEqual(content, before);
    for (const guest of this.#guests.values()) {
      if (isNew) guest.showContent(content);
      guest.chunks.retryClosedOff();
    }
  }

  #spread(
    tick: number,
    { time, players, changes, replaced, served, objects, direct, models, downloads, grids, creatures }: News,
  ): void {
    this.showroom.updateModels(models);
    const present = players.flatMap((own) => {
      const guest = this.#guests.get(own.session);
      return guest ? [{ guest, own }] : [];
    });
    this.#creatures = new Map(creatures.map(({ id, body: { carrier, x, y, z, stance }, yaw, pitch, ...rest }) => {
      const pose = { id: id + CREATURE_OFFSET, carrier, x, y, z, yaw, pitch, stance };
      return [id, entityOf({ ...rest, pose, held: EMPTY_HAND }, this.#creatures.get(id))];
    }));
    const bulletin: Bulletin = {
      tick,
      time,
      crowd: new Crowd([...present.map(({ guest, own }) => guest.appear(own)), ...this.#creatures.values()]),
      grids,
      changes: changes.map((change) => ({ ...change, key: keyOf(change.chunk) })),
      replaced: byKey(replaced),
      served: byKey(served),
      objects: objects.map((entry) => ({ ...entry, key: keyOf(entry.chunk) })),
      removedModels: models.removed,
    };
    for (const { guest, own } of present) guest.tell(own, bulletin);
    for (const { session, reply, file } of direct) {
      this.#guests.get(session)?.pass(
        file && "hash" in reply ? { ...reply, hash: this.showroom.assets.lend(file) } : reply,
      );
    }
    for (const download of downloads) {
      const guest = this.#guests.get(download.session);
      if (guest) this.transfers.download(guest, download);
    }
  }

  /** Everyone's nearest missing chunk, then everyone's second nearest, and so on. Who comes first takes turns. */
  #wantedChunks(): Address[] {
    const lists = [...this.#guests.values()].map((guest) => [...guest.grids.wanted, ...guest.chunks.wanted]).filter((
      list,
    ) => list.length > 0);
    lists.push(...lists.splice(0, this.#turn++ % lists.length));
    const wanted = new Map<string, Address>();
    for (let rank = 0; lists.some((list) => rank < list.length); rank++) {
      for (const list of lists) {
        if (wanted.size >= MOST_WANTED_CHUNKS) return [...wanted.values()];
        if (rank < list.length) wanted.set(keyOf(list[rank]), list[rank]);
      }
    }
    return [...wanted.values()];
  }
}
