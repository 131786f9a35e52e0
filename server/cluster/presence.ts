import { nameKey } from "../../common/net/names.ts";
import type { RosterEntry } from "../../common/net/protocol.ts";
import { missedOrder, obey, type Order } from "../access/orders.ts";
import type { Accounts } from "../access/accounts.ts";
import type { Gateway } from "../gateway/gateway.ts";
import type { Guest } from "../gateway/guest.ts";
import type { Sibling } from "../gateway/neighbourhood.ts";
import type { Member } from "../gateway/roster.ts";
import type { Post } from "./post.ts";

const SUBJECT = "presence";
const PULSE_MS = 250;
/** In pulses: how often a gateway speaks at least, how often it lists all, and when a silent one is forgotten. */
const QUIET_PULSES = 4, WHOLE_PULSES = 40, PATIENT_PULSES = 20;
/** Of the players on other gateways, so many are in the player list. Commands find all. */
export const MOST_LISTED = 2000;

type Entry = RosterEntry & { session: number; address: string };

interface Report extends Sibling {
  gateway: string;
  number: number;
  /** Whether `present` is all, and not only who is new. */
  isWhole: boolean;
  present: Entry[];
  gone: number[];
  orders: Order[];
  /** The gateways of which the sender has missed something. */
  asks: string[];
}

interface Other extends Sibling {
  number: number;
  silentPulses: number;
  players: Map<number, Member & { key: string; address: string; peer: { pingMs: number } }>;
}

function entryOf({ session, account: { name, role }, peer }: Guest): Entry {
  return { session, name, role, pingMs: peer.pingMs, address: peer.origin.address };
}

/** Gateways tell each other where they are, who is with them, and what moderators have ordered. */
export class Presence implements Disposable {
  /** The origins of all that have been seen. A page may be from one that is long gone. */
  readonly origins: Set<string> = new Set();
  readonly #post: Post;
  readonly #gateway: Gateway;
  readonly #accounts: Accounts;
  readonly #own: Sibling & { gateway: string };
  readonly #others = new Map<string, Other>();
  readonly #listed = new Set<Member>();
  readonly #unsubscribe: () => void;
  readonly #pulse = setInterval(() => this.#checkPulses(), PULSE_MS);
  #next: Pick<Report, "present" | "gone" | "orders" | "asks"> = { present: [], gone: [], orders: [], asks: [] };
  #number = 0;
  #pulses = 0;
  #owesWhole = true;
  /** An order may have been lost, so the store has to be asked about every guest. */
  #recheck: "no" | "due" | "running" = "no";

  constructor(post: Post, own: Sibling & { gateway: string }, gateway: Gateway, accounts: Accounts) {
    this.#post = post;
    this.#own = own;
    this.#gateway = gateway;
    this.#accounts = accounts;
    this.#unsubscribe = post.subscribe<Report>(SUBJECT, (report) => this.#hear(report));
    gateway.on("joined", (guest) => this.#next.present.push(entryOf(guest)));
    gateway.on("left", ({ session }) => this.#next.gone.push(session));
    this.#report();
  }

  /** Those that are reached by another link than this one. */
  get siblings(): Sibling[] {
    const byLink = new Map(this.#others.values().map(({ link, datagramPort }) => [link, { link, datagramPort }]));
    byLink.delete(this.#own.link);
    return [...byLink.values()].sort((a, b) => a.link < b.link ? -1 : 1);
  }

  addressOf(name: string): string | undefined {
    const key = nameKey(name);
    return this.#others.values().flatMap(({ players }) => players.values()).find((player) => player.key === key)
      ?.address;
  }

  give(order: Order): void {
    this.#next.orders.push(order);
    this.#report();
  }

  [Symbol.dispose](): void {
    clearInterval(this.#pulse);
    this.#report();
    this.#unsubscribe();
  }

  #report(): void {
    const isWhole = this.#owesWhole, whole = isWhole && { present: this.#gateway.guests.map(entryOf) };
    this.#post.publish<Report>(SUBJECT, { ...this.#own, number: ++this.#number, isWhole, ...this.#next, ...whole });
    [this.#next, this.#owesWhole] = [{ present: [], gone: [], orders: [], asks: [] }, false];
  }

  #checkPulses(): void {
    this.#owesWhole ||= ++this.#pulses % WHOLE_PULSES === 0;
    const hasNews = this.#owesWhole || Object.values(this.#next).some((list) => list.length > 0);
    if (hasNews || this.#pulses % QUIET_PULSES === 0) this.#report();
    for (const [id, other] of this.#others) {
      if (++other.silentPulses <= PATIENT_PULSES) continue;
      for (const session of other.players.keys()) this.#remove(other, session);
      this.#others.delete(id);
      this.#recheck = "due";
    }
    if (this.#recheck === "due" && this.#pulses % QUIET_PULSES === 0) this.#checkGuests();
  }

  #hear({ gateway, link, datagramPort, number, isWhole, present, gone, orders, asks }: Report): void {
    const other = this.#others.getOrInsert(gateway, {
      link,
      datagramPort,
      number: 0,
      silentPulses: 0,
      players: new Map(),
    });
    if (number !== other.number + 1) this.#recheck = "due";
    if (number !== other.number + 1 && !isWhole) this.#next.asks.push(gateway);
    this.#owesWhole ||= other.number === 0 || asks.includes(this.#own.gateway);
    [other.number, other.silentPulses] = [number, 0];
    this.origins.add(new URL(link).origin);
    const staying = new Set(present.map(({ session }) => session));
    for (const entry of present) this.#put(other, entry);
    for (const session of isWhole ? other.players.keys().filter((known) => !staying.has(known)) : gone) {
      this.#remove(other, session);
    }
    for (const order of orders) {
      const guest = this.#gateway.guestNamed(order.name);
      if (guest) obey(guest, order);
    }
  }

  #put({ players }: Other, { session, name, role, pingMs, address }: Entry): void {
    const player = players.getOrInsertComputed(
      session,
      () => ({ key: nameKey(name), address, account: { name, role }, peer: { pingMs } }),
    );
    player.peer.pingMs = pingMs;
    if (this.#listed.has(player) || this.#listed.size >= MOST_LISTED) return;
    this.#listed.add(player);
    this.#gateway.roster.add(player, true);
  }

  #remove({ players }: Other, session: number): void {
    const player = players.get(session);
    players.delete(session);
    if (player && this.#listed.delete(player)) this.#gateway.roster.remove(player);
  }

  async #checkGuests(): Promise<void> {
    this.#recheck = "running";
    try {
      for (const guest of this.#gateway.guests) {
        const order = await missedOrder(guest, this.#accounts);
        if (order) obey(guest, order);
      }
      if (this.#recheck === "running") this.#recheck = "no";
    } catch {
      this.#recheck = "due";
    }
  }
}
