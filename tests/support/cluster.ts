// Real PostgreSQL and NATS servers, with hosts and gateways as processes of their own.
import { join } from "node:path";
import { LocalCluster } from "../../server/cluster/local/local_cluster.ts";
import { localPostgres } from "../../server/cluster/local/servers.ts";
import { Database } from "../../server/store/postgres/database.ts";
import { consoleOf, FLAT, scratch, TOKEN, until } from "./server.ts";

/** `files` are written to a folder whose `mods` all hosts load. */
export async function startCluster({ hosts = 2, gateways = 2, files = {}, args = FLAT, env, natsSettings } = {}) {
  await using undo = new AsyncDisposableStack();
  const folder = undo.use(scratch(files)), log = [];
  const local = undo.use(
    await LocalCluster.start({
      args: ["--mods", join(folder.path, "mods"), ...args],
      env: { HEWN_ADMIN_TOKEN: TOKEN, ...env },
      natsSettings,
      onLine: (name, line) => log.push(`${name}: ${line}`),
    }),
  );
  const database = undo.use(new Database(local.postgres.url)), alive = (all) => all.filter(({ hasEnded }) => !hasEnded);
  await Promise.all([
    ...Array.from({ length: hosts }, () => local.addHost()),
    ...Array.from({ length: gateways }, () => local.addGateway()),
  ]);
  const cluster = {
    local,
    folder,
    log,
    query: database.query,
    ...consoleOf(() => alive(local.gateways)[0].url),
    /** The living host that has a shard's lease. */
    async ownerOf(shard) {
      const [row] = await database.query("SELECT owner FROM hewn.shards WHERE name = $1", shard);
      return alive(local.hosts).find(({ id }) => id === row?.owner);
    },
    /** Runs a command until it succeeds. */
    eventually: (command) => until(async () => (await cluster.post(command)).ok),
    /** A failure is told with all that the processes have said. */
    explained: (work) =>
      Promise.try(work).catch((error) => {
        throw new Error(`${error.message}\n${log.slice(-50).join("\n")}`, { cause: error });
      }),
  };
  if (gateways > 0) await cluster.explained(() => cluster.eventually("time"));
  const held = undo.move();
  return Object.assign(cluster, { [Symbol.asyncDispose]: () => held.disposeAsync() });
}

/** One server, on which `newDatabase` gives the URL of an empty database each time. */
export async function startPostgres() {
  const folder = scratch();
  Deno.chmodSync(folder.path, 0o711);
  const server = await localPostgres(join(folder.path, "postgres"));
  let count = 0;
  await server.start();
  return {
    server,
    password: new URL(server.url).password,
    async newDatabase(options = "") {
      const name = `world_${++count}`;
      await using database = new Database(server.url);
      await database.query(`CREATE DATABASE ${name} ${options}`);
      return server.url.replace(/postgres$/, name);
    },
    [Symbol.asyncDispose]: () => server[Symbol.asyncDispose]().finally(folder[Symbol.dispose]),
  };
}
