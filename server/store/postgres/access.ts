import { FIRST_SHARD } from "../../sim/frames.ts";
import { checksumOf } from "../checksum.ts";
import { Damage } from "../damage.ts";
import type { AccessStore } from "../store.ts";
import { TABLES } from "../tables.ts";
import type { Database, Query } from "./database.ts";
import { storable, WHEREABOUTS } from "./writes.ts";

type AccessRow = { kind: string; key: string; value: string; checksum: number };

async function read(query: Query, damage: Damage, kind: string, key: string): Promise<string | undefined> {
  const [row] = await query<AccessRow>("SELECT * FROM hewn.access WHERE kind = $1 AND key = $2", kind, storable(key));
  if (!row || damage.verify("access", row)) return row?.value;
  throw new Error(`${TABLES.access.describe({ kind, key })} is damaged`);
}

/**
 * The shard that has a player and all that they carry, unless nobody has that name. Neither record is verified, since
 * damage to one must not stop a world.
 */
export async function readWhereabouts(query: Query, key: string): Promise<string | undefined> {
  const [{ shard }] = await query<{ shard: string | null }>(
    `SELECT coalesce(
      (SELECT value FROM hewn.access JOIN hewn.shards ON name = value WHERE kind = $1 AND key = $2),
      (SELECT $3::text FROM hewn.access WHERE kind = 'account' AND key = $2)) AS shard`,
    WHEREABOUTS,
    storable(key),
    FIRST_SHARD,
  );
  return shard ?? undefined;
}

/** Accounts, bans and invitations. Any number of gateways may change them at once. */
export function postgresAccess(database: Database, damage: Damage = new Damage()): AccessStore {
  return {
    readAccess: (kind, key) => read(database.query, damage, kind, key),
    listAccess: async (kind) =>
      (await database.query<AccessRow>("SELECT * FROM hewn.access WHERE kind = $1 ORDER BY key", kind))
        .filter((row) => damage.verify("access", row)).map(({ key, value }) => [key, value]),
    swapAccess: (kind, key, before, after) =>
      database.transaction(async (query) => {
        if (await read(query, damage, kind, key) !== before) return false;
        if (before === after) return true;
        // Each of these finds out if another gateway has come in between.
        const next = after === undefined ? [] : [after, checksumOf([kind, key, after])];
        const [sql, ...values] = before === undefined
          ? ["INSERT INTO hewn.access VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING", ...next]
          : after === undefined
          ? ["DELETE FROM hewn.access WHERE kind = $1 AND key = $2 AND value = $3", before]
          : [
            "UPDATE hewn.access SET value = $4, checksum = $5 WHERE kind = $1 AND key = $2 AND value = $3",
            before,
            ...next,
          ];
        return (await query(`${sql} RETURNING 1`, kind, storable(key), ...values)).length > 0;
      }),
  };
}
