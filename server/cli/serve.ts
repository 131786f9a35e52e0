import { Accounts } from "../access/accounts.ts";
import { Monitor } from "../admin/monitor.ts";
import { createAdminApp } from "../admin/routes.ts";
import { stopBundler } from "../build/bundle.ts";
import { defaultCache } from "../build/cache.ts";
import { buildGame } from "../build/game.ts";
import type { Config } from "../config/config.ts";
import { Converter } from "../gateway/converter.ts";
import { Gateway } from "../gateway/gateway.ts";
import { Guards } from "../gateway/guards.ts";
import { createHttpApp } from "../gateway/http.ts";
import { driveTicks } from "../host/clock.ts";
import { Host } from "../host/host.ts";
import { localLink } from "../host/link.ts";
import type { Log } from "../host/log.ts";
import { modFoldersOf } from "../modding/mod_folders.ts";
import { listenForDatagrams } from "../net/web_transport.ts";
import { scheduleBackups } from "../store/scheduled_backups.ts";
import type { WorldStore } from "../store/store.ts";
import { WorldFolder } from "../store/world_folder.ts";
import { announce, linksTo } from "./banner.ts";
import type { Terminal } from "./terminal.ts";
import { readTlsFiles, type TlsFiles } from "./tls_files.ts";

export type ServeOptions = Config & { debugCore?: boolean };

type Handler = (request: Request, info: Deno.ServeHandlerInfo) => Response | Promise<Response>;

/** Deno and Hono would print the error by themselves, and not in the log's format. */
function failureIn(log: Log): (error: unknown) => Response {
  return (error) => {
    log("error", `A request failed: ${(error as Error).stack}`);
    return new Response("The server could not answer.\n", { status: 500 });
  };
}

function listen(
  { host, port }: ServeOptions,
  tls: TlsFiles | undefined,
  handler: Handler,
  log: Log,
): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: host, port, ...tls, onListen: () => {}, onError: failureIn(log) }, handler);
  } catch (error) {
    if (error instanceof Deno.errors.AddrInUse) throw new Error(`port ${port} is in use. Choose another with --port`);
    throw new Error(`cannot listen on ${host}, port ${port}: ${(error as Error).message}`);
  }
}

function stopSignal(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => controller.abort());
  }
  return controller.signal;
}

/** To a host, the process of `deno task` is the server. When that is killed, this one must free the port and the world. */
function dieWithTask(): void {
  const launcher = Deno.ppid, isUnderTask = Deno.env.has("INIT_CWD");
  if (isUnderTask) setInterval(() => Deno.ppid === launcher || Deno.exit(1), 25);
}

async function warnOfIgnoredFlags(store: WorldStore, options: ServeOptions, log: Log): Promise<void> {
  const { properties: saved } = await store.readFoundation();
  for (const flag of ["seed", "generator"] as const) {
    if (options[flag] === undefined || !(flag in saved) || saved[flag] === JSON.stringify(options[flag])) continue;
    log("warn", `--${flag} counts only for a new world. This one keeps its own: ${saved[flag]}.`);
  }
}

/** Runs gateway and host in this process until Ctrl+C. */
export async function serve(options: ServeOptions, terminal: Terminal): Promise<void> {
  const { log } = terminal, tls = readTlsFiles(options, log);
  terminal.isUnlimited = options.debugCore ?? false;
  terminal.reportCrashes();
  dieWithTask();
  // The port is taken first, so that a busy one is known before anything is built or made.
  let handler: Handler = () => new Response("Hewn is starting.\n", { status: 503, headers: { Refresh: "1" } });
  const server = listen(options, tls, (request, info) => handler(request, info), log);
  await using folder = new WorldFolder(options.world);
  const { store } = folder;
  await warnOfIgnoredFlags(store, options, log);

  const cache = defaultCache((name) => log("info", `Building ${name}`));
  const modFolders = modFoldersOf(options);
  const { core, simPath, converterPath, web, admin } = await buildGame(cache, options.debugCore ?? false).finally(
    stopBundler,
  );
  const mods = await modFolders.read();
  // It is made only to show where mods go, so a failure is no matter.
  await Deno.mkdir(options.mods).catch(() => {});

  const link = localLink(), accounts = new Accounts(store, options);
  const gateway = new Gateway({
    link: link.gateway,
    accounts,
    converter: new Converter(converterPath),
    limits: options.limits,
    log,
  });
  const seed = options.seed ?? crypto.getRandomValues(new Int32Array(1))[0];
  const host = new Host({ store, link: link.host, log, core, simPath, mods, seed, generator: options.generator });
  const givenToken = Deno.env.get("HEWN_ADMIN_TOKEN")?.trim();
  const guards = new Guards(options, givenToken || await folder.adminToken(), log);
  const monitor = new Monitor(gateway);
  const adminParts = { gateway, guards, store, monitor, logTail: terminal.tail, config: options, files: admin };
  const app = createHttpApp(gateway, guards, web).route("/", createAdminApp(adminParts)).onError(failureIn(log));
  const { enabled, host: datagramHost = server.addr.hostname, port: datagramPort = server.addr.port } =
    options.datagrams;
  using _datagrams = enabled ? listenForDatagrams(gateway.datagrams, datagramHost, datagramPort, log) : undefined;
  await host.open();
  const signal = stopSignal(), pulse = setInterval(() => (gateway.checkPulses(), monitor.sample()), 1000);
  handler = app.fetch;

  const links = linksTo({ ...server.addr, isSecure: !!tls, url: options.url }, Deno.networkInterfaces);
  gateway.url = links.shared;
  announce(terminal, links, accounts.adminCode);
  terminal.readCommands((line) => gateway.command(line));

  const watching = modFolders.watch((mods) => host.setMods(mods), (text) => log("error", text), signal);
  const backingUp = scheduleBackups(options, log, signal);
  await driveTicks(host, signal);
  clearInterval(pulse);
  gateway.close();
  await Promise.all([host.close(), watching, backingUp]);
  // Last answers and goodbyes get a moment to leave. A stalled client must not hold up the exit.
  await Promise.race([server.shutdown(), new Promise((resolve) => setTimeout(resolve, 300))]);
  log("info", "The world is saved.");
}
