import { setTimeout as sleep } from "node:timers/promises";
import { FIRST_SHARD } from "../../sim/frames.ts";
import { Fenced, type HeldWorld } from "../store.ts";
import type { Database } from "./database.ts";
import { LEASE_MS, Leases, RENEWAL_MS } from "./leases.ts";
import { postgresStore } from "./postgres_store.ts";
import { readShards } from "./reads.ts";
import { adminTokenOf, openDatabase } from "./schema.ts";

export const IN_USE = "another Hewn server or a cluster has it open. Stop that first";

/** Returns whether no other process uses it. One that was killed a moment ago still has its lease, so this waits that out. */
export async function becomesIdle(database: Database): Promise<boolean> {
  const leases = new Leases(database);
  for (const end = performance.now() + LEASE_MS + RENEWAL_MS; performance.now() < end; await sleep(100)) {
    if ((await leases.look()).members.length === 0) return true;
  }
  return false;
}

/** Holds the shard that has a world, for a process that runs by itself. */
export async function holdDatabaseWorld(url: string, warn: (text: string) => void, world?: string): Promise<HeldWorld> {
  await using undo = new AsyncDisposableStack();
  const database = undo.use(await openDatabase(url, { warn })), leases = new Leases(database);
  const shards = await readShards(database.query),
    { name: shard = FIRST_SHARD } = shards.find(({ name }) => name === world) ?? {};
  undo.defer(() => leases.leave());
  const lease = await becomesIdle(database) && (await leases.renew({ role: "server" }), await leases.take(shard));
  if (!lease) throw new Error(`cannot open the world in ${database.place}: ${IN_USE}`);
  const others = shards.filter(({ name }) => name !== shard).map(({ name }) => name);
  if (others.length > 0 && !world) {
    warn(`Only a cluster runs these worlds, and what players carry there stays there: ${others.join(", ")}.`);
  }

  const end = new AbortController(), lost = new AbortController();
  const keep = async (): Promise<void> => {
    while (!end.signal.aborted) {
      // If the database is away, the next commit says so.
      const outlook = await leases.renew({ role: "server" }).then(() => leases.look()).catch(() => undefined);
      if (outlook?.shards.some(({ name, owner }) => name === shard && owner !== database.member)) {
        return lost.abort(new Fenced(shard));
      }
      await sleep(RENEWAL_MS, undefined, end).catch(() => {});
    }
  };
  undo.adopt(keep(), (keeping) => (end.abort(), keeping));
  const held = undo.move(), close = (): Promise<void> => held.disposeAsync();
  return {
    store: { ...postgresStore(database, lease), close },
    lost: lost.signal,
    adminToken: () => adminTokenOf(database),
    [Symbol.asyncDispose]: close,
  };
}
