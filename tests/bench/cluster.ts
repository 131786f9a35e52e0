// The bots of `load` in one world: on a server by itself, and then on a cluster. `ms` is the mean time until an edit is
// acknowledged, beside that of the server with SQLite.
import { join } from "node:path";
import { databasePlace } from "../../server/store/migration/database_place.ts";
import { folderPlace } from "../../server/store/migration/folder_place.ts";
import { migrate } from "../../server/store/migration/migrate.ts";
import { freePort } from "../../server/cluster/local/servers.ts";
import { startCluster } from "../support/cluster.ts";
import { childrenOf, cpuSecondsOf, isAlive, megabytesOf } from "../support/processes.ts";
import { scratch, sleep, until } from "../support/server.ts";
import { homeOf, VIEW_RADIUS } from "./load.ts";
import { LIMITS, round, startLandscape, Swarm } from "./load/swarm.ts";

const TAKEOVERS = 3;

/** `others` names more processes to measure. `during` gets the bots while they still run. */
async function measure(server, { players, seconds, others = () => ({}), counters = () => ({}) }, during) {
  using swarm = new Swarm(server, VIEW_RADIUS);
  await swarm.grow(players, homeOf);
  await swarm.settle();
  const groups = Object.entries(others()), sum = (pids, of) => pids.reduce((sum, pid) => sum + of(pid), 0);
  // A process that ends meanwhile, as an idle connection's does, counts as far as it was last seen.
  const seen = new Map(), secondsOf = (pid) => (isAlive(pid) && seen.set(pid, cpuSecondsOf(pid)), seen.get(pid) ?? 0);
  const cpu = () => groups.map(([, pids]) => sum(pids, secondsOf));
  const [before, counted, startedAt] = [cpu(), await counters(), performance.now()],
    result = await swarm.measure(seconds);
  const perPlayer = (amount) => round(1000 * amount / players / (performance.now() - startedAt), 5);
  const { ackMeanMs: ms, ackP99Ms, tickMeanMs, commitMeanMs, ticksPerSecond, hostCores, simCores, rssMb, kBPerPlayer } =
    result;
  const figures = { ms, ackP99Ms, players, tickMeanMs, commitMeanMs, ticksPerSecond, rssMb, kBPerPlayer };
  Object.assign(figures, {
    hostCpuMs: round(1000 * hostCores / players, 2),
    simCpuMs: round(1000 * simCores / players, 2),
  });
  for (const [i, seconds] of cpu().entries()) {
    figures[`${groups[i][0]}CpuMs`] = round(1000 * perPlayer(seconds - before[i]), 2);
  }
  for (const [name, count] of Object.entries(await counters())) {
    figures[name] = round(perPlayer(count - counted[name]), 2);
  }
  const gateways = others().gateways;
  return {
    ...figures,
    ...gateways && { gatewaysMb: Math.round(sum(gateways, megabytesOf)) },
    ...await during?.(swarm),
  };
}

/** From the kill until a command is saved again. The bots stay connected, or the swarm fails. */
async function timeTakeovers(cluster, swarm) {
  const times = [];
  while (times.length < TAKEOVERS) {
    await cluster.local.addHost();
    await sleep(2000);
    const owner = await cluster.ownerOf("main"), killedAt = performance.now();
    await owner.stop("harshly");
    await cluster.eventually(`setblock 0 200 ${times.length} base:brick`);
    times.push(Math.round(performance.now() - killedAt));
    await until(() => swarm.bots.every(({ waits }) => waits.every((ms) => ms < 200)));
  }
  if (swarm.bots.some(({ failure }) => failure)) throw new Error("a bot was disconnected by a takeover");
  return { takeoverMs: times.sort((a, b) => a - b)[TAKEOVERS >> 1], worstTakeoverMs: times.at(-1) };
}

export async function benchCluster({ players = 200, seconds = 30 }) {
  using folder = scratch();
  const results = {}, monitor = freePort(), natsSettings = [`http: "127.0.0.1:${monitor}"`];
  {
    await using server = await startLandscape(folder);
    results["alone, SQLite"] = await measure(server, { players, seconds });
    await server.stop("SIGINT");
  }
  await using cluster = await startCluster({ hosts: 0, gateways: 0, args: [], env: LIMITS, natsSettings });
  const { local } = cluster, postgres = () => [local.postgres.program.pid, ...childrenOf(local.postgres.program.pid)];
  await migrate(folderPlace(join(folder.path, "world")), databasePlace(local.postgres.url));
  {
    await using server = await startLandscape(folder, ["--world", local.postgres.url]);
    results["alone, PostgreSQL"] = await measure(server, {
      players,
      seconds,
      others: () => ({ postgres: postgres() }),
    });
    await server.stop("SIGINT");
  }

  const { pid, url } = await local.addHost();
  const others = () => ({
    gateways: local.gateways.map(({ pid }) => pid),
    nats: [local.nats.program.pid],
    postgres: postgres(),
  });
  const counters = async () => {
    const { in_bytes, in_msgs } = await (await fetch(`http://127.0.0.1:${monitor}/varz`)).json();
    return { publishedKB: in_bytes / 1000, publishedMessages: in_msgs };
  };
  for (const name of ["one gateway", "two gateways"]) {
    await local.addGateway();
    await cluster.eventually("time");
    const urlFor = (number) => local.gateways[number % local.gateways.length].url;
    const server = { pid, url, urlFor, run: cluster.run, output: "" }, isLast = local.gateways.length === 2;
    const during = (swarm) => isLast ? timeTakeovers(cluster, swarm) : {};
    results[name] = await cluster.explained(() => measure(server, { players, seconds, others, counters }, during));
  }
  const baselineMs = results["alone, SQLite"].ms;
  for (const result of Object.values(results)) {
    Object.assign(result, { baselineMs, addedMs: round(result.ms - baselineMs) });
  }
  return results;
}
