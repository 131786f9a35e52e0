import type { Save } from "../../sim/frames.ts";
import { Damage } from "../damage.ts";
import { type AccessStore, Fenced, type WorldStore } from "../store.ts";
import { postgresAccess } from "./access.ts";
import type { Database } from "./database.ts";
import type { Lease } from "./leases.ts";
import { postgresReads } from "./reads.ts";
import { writeSave } from "./writes.ts";

/** One shard, for the process that has its lease. */
export function postgresStore(database: Database, lease: Lease): WorldStore & AccessStore {
  const { shard } = lease, damage = new Damage(), reads = postgresReads(database.query, shard, damage);
  let fence: number | undefined = lease.fence;

  /** A commit that was given up on may still be on its way. Behind a new fence, it has either happened or never will. */
  const raiseFence = async (): Promise<number> => {
    const [row] = await database.query<{ fence: number }>(
      "UPDATE hewn.shards SET fence = fence + 1 WHERE name = $1 AND owner = $2 RETURNING fence",
      shard,
      database.member,
    );
    if (!row) throw new Fenced(shard);
    return row.fence;
  };

  const commit = async (save: Save): Promise<void> => {
    // Even a tick that saves nothing is told of only by the true owner.
    if (fence !== undefined && lease.isSure() && Object.values(save).every((rows) => rows.length === 0)) return;
    const known = fence ?? await raiseFence(), { copies } = damage;
    fence = undefined;
    await database.transaction(async (query) => {
      // The row stays locked until the end, so the shard changes hands wholly before this commit or wholly after it.
      const [row] = await query<{ lastEntry: number }>(
        `UPDATE hewn.shards SET journal_id = journal_id + $3 WHERE name = $1 AND fence = $2 RETURNING journal_id AS "lastEntry"`,
        shard,
        known,
        save.journal.length,
      );
      if (!row) throw new Fenced(shard);
      await writeSave(query, shard, save, { ...row, copies });
    });
    fence = known;
    damage.confirmCopies(copies);
  };

  return {
    ...reads,
    ...postgresAccess(database, damage),
    readFoundation: async () => (fence ??= await raiseFence(), reads.readFoundation()),
    commit,
    tidy: () => Promise.resolve(),
    takeDamage: () => Promise.resolve(damage.takeNames()),
  };
}
