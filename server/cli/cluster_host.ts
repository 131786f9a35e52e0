import { Hono } from "hono";
import { family, histogram, PROMETHEUS_TYPE } from "../admin/prometheus.ts";
import { Timings } from "../admin/timings.ts";
import { joinCluster } from "../cluster/join.ts";
import { Steward } from "../cluster/steward.ts";
import { adminToken, newWorldOf } from "../config/fallbacks.ts";
import { Guards } from "../gateway/guards.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import { adminTokenOf } from "../store/postgres/schema.ts";
import { linksTo } from "./banner.ts";
import { stopSignal } from "./lifetime.ts";
import { failureIn, type Listener } from "./listener.ts";
import type { Beginning } from "./serve.ts";

function metricsOf({ shards }: Steward, ticks: Timings, commits: Timings): string {
  const running = [...shards];
  return [
    family(
      "hewn_shard_running",
      "Whether a shard's last tick was saved.",
      running.map(([shard, { isRunning }]) => [{ shard }, Number(isRunning)]),
    ),
    family(
      "hewn_shard_players",
      "Players in a shard of this host.",
      running.map(([shard, { players }]) => [{ shard }, players]),
    ),
    histogram("hewn_tick_seconds", "The time of a tick of any shard, until its news is published.", ticks),
    histogram("hewn_commit_seconds", "The time that it takes to save a tick.", commits),
    family("process_resident_memory_bytes", "The memory of the host, without its simulations.", Deno.memoryUsage().rss),
  ].join("");
}

/** A host has no players of its own to listen for. With a port, it answers `/healthz` and `/metrics` there. */
export async function serveClusterHost(
  { options, terminal, core, simPath }: Beginning,
  listener?: Listener,
): Promise<void> {
  const { log } = terminal, modFolders = modFoldersOf(options), mods = await modFolders.read();
  await using cluster = await joinCluster(options, log);
  const { database, post } = cluster, ticks = new Timings(), commits = new Timings(), signal = stopSignal();
  const { seed, generator } = newWorldOf(options);
  const steward = new Steward(mods, {
    ...{ database, post, log, core, simPath, seed, generator },
    ticked: ({ tickMs, commitMs }) => (ticks.add(tickMs), commits.add(commitMs)),
  });
  if (listener) {
    const guards = new Guards(options, await adminToken(() => adminTokenOf(database)), log);
    const app = new Hono().onError(failureIn(log));
    app.get(
      "/healthz",
      (context) => steward.isFit ? context.text("ok\n") : context.text("This host cannot run a world.\n", 503),
    );
    if (!options.metrics.public) app.use("/metrics", guards.adminOnly);
    app.get(
      "/metrics",
      (context) => context.body(metricsOf(steward, ticks, commits), 200, { "Content-Type": PROMETHEUS_TYPE }),
    );
    listener.handler = app.fetch;
  }
  const link = listener && linksTo({ ...listener.server.addr, isSecure: listener.isSecure }, () => []).local;
  log("info", `The host ${database.member} is running${link ? `, with its status at ${link}healthz` : ""}`);
  const watching = modFolders.watch((mods) => steward.agreement.offer(mods), (text) => log("error", text), signal);
  await Promise.all([steward.run(signal), watching]);
  await listener?.close();
  log("info", "This host has handed over its worlds.");
}
