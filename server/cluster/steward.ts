import { setTimeout as sleep } from "node:timers/promises";
import type { ModPackage } from "../modding/package.ts";
import type { LastGood } from "../modding/roster.ts";
import { LEASE_MS, Leases, type Outlook, RENEWAL_MS } from "../store/postgres/leases.ts";
import { setValue } from "../store/postgres/schema.ts";
import { Agreement } from "./agreement.ts";
import { dutiesOf } from "./placement.ts";
import { RunningShard, type ShardParts } from "./shard.ts";

/** After an outage, every lease may be over. The others get this long to renew theirs, before they count as dead. */
const GRACE_MS = 2000;

/** Keeps a host in the cluster: it renews its lease, takes shards that nobody runs, and drops those that it has lost. */
export class Steward {
  readonly shards: Map<string, RunningShard> = new Map();
  readonly agreement: Agreement;
  readonly #parts: ShardParts;
  readonly #leases: Leases;
  readonly #lastGood: LastGood = new Map();
  #renewedAt?: number;
  #graceUntil = 0;
  #trouble = "";

  constructor(mods: ModPackage[], parts: ShardParts) {
    this.#parts = parts;
    this.#leases = new Leases(parts.database);
    this.agreement = new Agreement(mods, parts.log);
  }

  /** Whether its lease lasts, and it could run a shard. */
  get isFit(): boolean {
    return !!this.agreement.mods && performance.now() < (this.#renewedAt ?? -Infinity) + LEASE_MS;
  }

  /** After the signal, it saves and hands over all that it has. */
  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const begunAt = performance.now();
      await this.#attend().then(() => this.#trouble = "", ({ message }) => {
        if (this.#trouble === "") this.#parts.log("error", `This host cannot keep its lease: ${message}.`);
        this.#trouble = message;
      });
      await sleep(Math.max(begunAt + RENEWAL_MS - performance.now(), 0), undefined, { signal }).catch(() => {});
    }
    await Promise.all(this.shards.keys().map((name) => this.#giveUp(name)));
    await this.#leases.leave();
  }

  async #attend(): Promise<void> {
    const { database, post, log } = this.#parts, { agreement } = this;
    // A host that no gateway can reach lets its lease run out, so that one which they can reach takes over.
    const outlook = post.isUp ? await this.#renew() : await this.#leases.look();
    for (const [name, shard] of this.shards) {
      if (shard.isStopping || outlook.shards.some((entry) => entry.name === name && entry.owner === database.member)) {
        continue;
      }
      log("warn", `Another host has taken over the world "${name}", because this one's lease was over.`);
      this.#giveUp(name);
    }
    if (!post.isUp) return;
    const isSettled = performance.now() > this.#graceUntil, proposal = isSettled && agreement.proposal(outlook);
    if (proposal) await setValue(database.query, "mods", outlook.mods = proposal);
    agreement.follow(outlook);
    const { mods } = agreement;
    if (!mods) return this.shards.keys().forEach((name) => void this.#giveUp(name));
    // A host that has run nothing yet can still fall back on the first version that it saw.
    for (const mod of mods) if ("source" in mod) this.#lastGood.getOrInsert(mod.id, mod);
    for (const shard of this.shards.values()) shard.setMods(mods);
    await this.#place(outlook, mods, isSettled);
  }

  async #renew(): Promise<Outlook> {
    const askedAt = performance.now();
    await this.#leases.renew({ role: "host", ...this.agreement.about });
    const now = performance.now();
    if (now - (this.#renewedAt ?? now) > LEASE_MS / 2) this.#graceUntil = now + GRACE_MS;
    this.#renewedAt = askedAt;
    return this.#leases.look();
  }

  async #place(outlook: Outlook, mods: ModPackage[], isSettled: boolean): Promise<void> {
    const { database: { member }, log } = this.#parts, { take, hasTooMany } = dutiesOf(member, outlook);
    // One of its own may not be running if the answer to taking or releasing it was lost.
    const due = [
      ...take.filter(({ owner }) => isSettled || !owner),
      ...outlook.shards.filter(({ owner }) => owner === member),
    ];
    for (const { name } of due.filter(({ name }) => !this.shards.has(name))) {
      const lease = await this.#leases.take(name);
      if (!lease) continue;
      log("info", `This host runs the world "${name}" now.`);
      this.shards.set(name, new RunningShard(lease, mods, { ...this.#parts, lastGood: this.#lastGood }));
    }
    if (!hasTooMany || !isSettled || this.shards.values().some(({ isStopping }) => isStopping)) return;
    const [[name]] = [...this.shards].reverse().sort(([, a], [, b]) => a.players - b.players);
    log("info", `The world "${name}" goes to a host that has fewer.`);
    this.#giveUp(name);
  }

  /** Never rejects. */
  async #giveUp(name: string): Promise<void> {
    const shard = this.shards.get(name)!, isFirst = !shard.isStopping;
    await shard.stop();
    if (!isFirst) return;
    await this.#leases.release(name).catch(() => {});
    this.shards.delete(name);
  }
}
