import type { RosterEntry } from "../../common/net/protocol.ts";
import { encode, type Encoded } from "./encoded.ts";

const PULSES_PER_REFRESH = 10;
/** A ping is told again once it is off by both of these. */
const NOTABLE = { ms: 20, share: 0.25 };
/** Everyone hears of every change, so the cost would otherwise grow with the square of the crowd. */
const MOST_PINGS_PER_REFRESH = 32;

export interface Member {
  readonly account: Pick<RosterEntry, "name" | "role">;
  readonly peer: { readonly pingMs: number };
}

/** Tells everyone who is on the server: a newcomer gets the whole list once, and after that only differences. */
export class Roster {
  readonly #entries = new Map<Member, RosterEntry>();
  readonly #newcomers = new Set<Member>();
  readonly #changed = new Set<RosterEntry>();
  readonly #gone = new Set<string>();
  #pulses = 0;

  add(member: Member): void {
    const entry = { name: member.account.name, role: member.account.role, pingMs: member.peer.pingMs };
    this.#entries.set(member, entry);
    this.#newcomers.add(member);
    this.#changed.add(entry);
  }

  remove(member: Member): void {
    const entry = this.#entries.get(member);
    if (!entry) return;
    this.#entries.delete(member);
    this.#changed.delete(entry);
    if (!this.#newcomers.delete(member)) this.#gone.add(entry.name);
  }

  /** Call it about once a second. A player's first ping does not wait for a refresh. */
  checkPings(): void {
    const isRefresh = ++this.#pulses % PULSES_PER_REFRESH === 0;
    const stale = [...this.#entries]
      .map(([{ peer: { pingMs } }, entry]) => ({ entry, pingMs, error: Math.abs(pingMs - entry.pingMs) }))
      .filter(({ entry, error }) =>
        entry.pingMs === 0 ? error > 0 : isRefresh && error >= Math.max(NOTABLE.ms, entry.pingMs * NOTABLE.share)
      );
    for (const { entry, pingMs } of stale.sort((a, b) => b.error - a.error).slice(0, MOST_PINGS_PER_REFRESH)) {
      entry.pingMs = pingMs;
      this.#changed.add(entry);
    }
  }

  /** Gives the one message that each member is to get, unless nothing has changed. */
  takeNews(): ((member: Member) => Encoded) | undefined {
    if (this.#changed.size + this.#gone.size === 0) return undefined;
    const newcomers = new Set(this.#newcomers), present = newcomers.size > 0 ? [...this.#entries.values()] : [];
    const difference = encode({ type: "roster", present: [...this.#changed], gone: [...this.#gone] });
    const whole = encode({ type: "roster", present, gone: [] });
    for (const set of [this.#newcomers, this.#changed, this.#gone]) set.clear();
    return (member) => newcomers.has(member) ? whole : difference;
  }
}
