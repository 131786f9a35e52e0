// Who may write to which shard. Only the database's clock decides when a lease is over.
import { PROTOCOL_VERSION } from "../../../common/net/protocol.ts";
import project from "../../../deno.json" with { type: "json" };
import type { Database } from "./database.ts";

export const LEASE_MS = 4000, RENEWAL_MS = 500;
/** Each member states it, since processes of two versions could misread each other. */
export const VERSION = `${project.version} (protocol ${PROTOCOL_VERSION})`;

/** What a process says of itself. A host adds its mods: see `server/cluster/agreement.ts`. */
export interface About {
  role: "server" | "gateway" | "host";
  mods?: { hash: string; each: Record<string, string> };
  /** The hash of the mods that it would run a shard with. */
  runs?: string;
}

export interface Outlook {
  /** Those whose lease lasts. */
  members: { id: string; about: About }[];
  shards: { name: string; owner: string | null }[];
  /** The hash of the mods that the hosts have agreed on. */
  mods: string | null;
}

/** The right to write to one shard. Each change of hands raises the fence, and a commit must name the present one. */
export interface Lease {
  readonly shard: string;
  readonly fence: number;
  /** Whether it has been seen to hold so lately that nobody else can have it. */
  isSure(): boolean;
}

/** One process's place among those of a database. All of its leases last for as long as it renews that. */
export class Leases {
  readonly #database: Database;
  #sureUntil = 0;
  #renewedAt = -Infinity;
  #owned = new Set<string>();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Call it every `RENEWAL_MS`. */
  async renew(about: About): Promise<void> {
    const { query, member } = this.#database, askedAt = performance.now();
    if (this.#renewedAt === -Infinity) await query("DELETE FROM hewn.members WHERE until < now() - interval '1 day'");
    await query(
      `INSERT INTO hewn.members VALUES ($1, now() + interval '${LEASE_MS} ms', $2)
        ON CONFLICT (id) DO UPDATE SET until = excluded.until, about = excluded.about`,
      member,
      JSON.stringify({ ...about, version: VERSION }),
    );
    this.#renewedAt = askedAt;
  }

  async look(): Promise<Outlook> {
    const { query, member } = this.#database, renewedAt = this.#renewedAt;
    const [outlook] = await query<Outlook>(`SELECT
      (SELECT coalesce(json_agg(m ORDER BY id), '[]') FROM (SELECT id, about FROM hewn.members WHERE until > now()) m) AS members,
      (SELECT json_agg(s ORDER BY name) FROM (SELECT name, owner FROM hewn.shards) s) AS shards,
      (SELECT value FROM hewn.cluster WHERE key = 'mods') AS mods`);
    this.#owned = new Set(outlook.shards.filter(({ owner }) => owner === member).map(({ name }) => name));
    this.#sureUntil = renewedAt + LEASE_MS;
    return outlook;
  }

  /** Returns undefined if another's lease lasts. */
  async take(shard: string): Promise<Lease | undefined> {
    const { query, member } = this.#database;
    const isFree = "NOT EXISTS (SELECT FROM hewn.members WHERE id = owner AND id <> $2 AND until > now())";
    // An owner that was paused in the middle of a commit would hold its locks for ever.
    await query(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity, hewn.shards WHERE name = $1 AND owner <> $2 AND ${isFree}
        AND application_name = owner AND usename = current_user AND xact_start IS NOT NULL`,
      shard,
      member,
    );
    const [row] = await query<{ fence: number }>(
      `UPDATE hewn.shards SET owner = $2, fence = fence + 1 WHERE name = $1 AND ${isFree} RETURNING fence`,
      shard,
      member,
    );
    if (!row) return undefined;
    this.#owned.add(shard);
    return { shard, fence: row.fence, isSure: () => this.#owned.has(shard) && performance.now() < this.#sureUntil };
  }

  async release(shard: string): Promise<void> {
    const { query, member } = this.#database;
    this.#owned.delete(shard);
    await query("UPDATE hewn.shards SET owner = NULL, fence = fence + 1 WHERE name = $1 AND owner = $2", shard, member);
  }

  /** Lets others go on at once. If the database is away, they wait for the lease to end instead. */
  async leave(): Promise<void> {
    const { query, member } = this.#database;
    await query("DELETE FROM hewn.members WHERE id = $1", member).catch(() => {});
  }
}
