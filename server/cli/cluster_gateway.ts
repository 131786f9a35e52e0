import { setTimeout as sleep } from "node:timers/promises";
import { ClusterNeighbourhood } from "../cluster/cluster_neighbourhood.ts";
import { joinCluster } from "../cluster/join.ts";
import { FIRST_SHARD } from "../sim/frames.ts";
import { Damage } from "../store/damage.ts";
import { postgresAccess } from "../store/postgres/access.ts";
import { Leases, RENEWAL_MS } from "../store/postgres/leases.ts";
import { postgresReads } from "../store/postgres/reads.ts";
import { adminTokenOf } from "../store/postgres/schema.ts";
import { stopSignal } from "./lifetime.ts";
import type { Listener } from "./listener.ts";
import type { Beginning } from "./serve.ts";
import { serveGateway } from "./serve_gateway.ts";

export async function serveClusterGateway(beginning: Beginning, listener: Listener): Promise<void> {
  await using cluster = await joinCluster(beginning.options, beginning.terminal.log);
  const { database, post } = cluster, leases = new Leases(database), signal = stopSignal();
  const store = { ...postgresAccess(database), ...postgresReads(database.query, FIRST_SHARD, new Damage()) };
  using neighbourhood = new ClusterNeighbourhood(post, database);
  using front = await serveGateway(
    beginning,
    listener,
    { store, adminToken: () => adminTokenOf(database) },
    neighbourhood,
  );
  await front.accounts.shareAdminCode();
  front.open();
  neighbourhood.join(front.gateway, front.accounts);
  while (!signal.aborted) {
    // It holds no shard. This only shows that the database is in use.
    await leases.renew({ role: "gateway" }).catch(() => {});
    await sleep(2 * RENEWAL_MS, undefined, { signal }).catch(() => {});
  }
  front.close();
  // The hosts hear of those who have left in the meantime.
  await Promise.all([listener.close(), leases.leave(), sleep(50)]);
}
