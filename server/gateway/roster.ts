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
  readonly #byName = new Map<string, Member[]>();
  /** The names that clients have heard of. */
  readonly #told = new Set<string>();
  readonly #newcomers = new Set<Member>();
  readonly #changed = new Set<RosterEntry>();
  readonly #gone = new Set<string>();
  #pulses = 0;

  /** One who is `isElsewhere` is only listed. While two have one name, the later is. */
  add(member: Member, isElsewhere: boolean = false): void {
    const namesakes = this.#byName.getOrInsert(member.account.name, []);
    this.#unlist(namesakes.at(-1));
    namesakes.push(member);
    this.#list(member);
    if (!isElsewhere) this.#newcomers.add(member);
  }

  remove(member: Member): void {
    const { name } = member.account, rest = this.#byName.get(name)?.filter((other) => other !== member) ?? [];
    const wasListed = this.#unlist(member);
    this.#newcomers.delete(member);
    if (rest.length > 0) this.#byName.set(name, rest);
    else this.#byName.delete(name);
    if (wasListed && rest.length > 0) this.#list(rest.at(-1)!);
    else if (wasListed && this.#told.delete(name)) this.#gone.add(name);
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
    if (this.#changed.size + this.#gone.size + this.#newcomers.size === 0) return undefined;
    const newcomers = new Set(this.#newcomers), present = newcomers.size > 0 ? [...this.#entries.values()] : [];
    const difference = encode({ type: "roster", present: [...this.#changed], gone: [...this.#gone] });
    const whole = encode({ type: "roster", present, gone: [] });
    for (const { name } of this.#changed) this.#told.add(name);
    for (const set of [this.#newcomers, this.#changed, this.#gone]) set.clear();
    return (member) => newcomers.has(member) ? whole : difference;
  }

  #list(member: Member): void {
    const entry = { name: member.account.name, role: member.account.role, pingMs: member.peer.pingMs };
    this.#entries.set(member, entry);
    this.#changed.add(entry);
  }

  /** Returns whether they were listed. */
  #unlist(member: Member | undefined): boolean {
    const entry = member && this.#entries.get(member);
    return !!entry && (this.#changed.delete(entry), this.#entries.delete(member));
  }
}
