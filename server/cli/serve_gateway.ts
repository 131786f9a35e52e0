import { Accounts } from "../access/accounts.ts";
import { Monitor } from "../admin/monitor.ts";
import { type AdminParts, createAdminApp } from "../admin/routes.ts";
import { stopBundler } from "../build/bundle.ts";
import { buildWeb } from "../build/game.ts";
import { adminToken } from "../config/fallbacks.ts";
import { Converter } from "../gateway/converter.ts";
import { Gateway } from "../gateway/gateway.ts";
import { Guards } from "../gateway/guards.ts";
import { createHttpApp } from "../gateway/http.ts";
import type { Neighbourhood } from "../gateway/neighbourhood.ts";
import { listenForDatagrams } from "../net/web_transport.ts";
import type { AccessStore } from "../store/store.ts";
import { announce, linksTo } from "./banner.ts";
import { failureIn, type Listener } from "./listener.ts";
import type { Beginning } from "./serve.ts";

/** The side of a server that players and admins see. */
export interface Front extends Disposable {
  readonly gateway: Gateway;
  readonly accounts: Accounts;
  /** For once the world is open. */
  open(): void;
  close(): void;
}

export async function serveGateway(
  beginning: Beginning,
  listener: Listener,
  world: { store: AccessStore & AdminParts["store"]; adminToken(): Promise<string> },
  neighbourhood: Neighbourhood,
): Promise<Front> {
  const { options, terminal, cache, core, converterPath } = beginning, { log } = terminal;
  const { web, admin } = await buildWeb(cache, core).finally(stopBundler);
  const { store } = world, { addr } = listener.server, accounts = new Accounts(store, options);
  const gateway = new Gateway({
    neighbourhood,
    accounts,
    converter: new Converter(converterPath),
    limits: options.limits,
    log,
  });
  const guards = new Guards(
    options,
    await adminToken(() => world.adminToken()),
    log,
    (origin) => neighbourhood.isSibling(origin),
  );
  const monitor = new Monitor(gateway);
  const adminParts = { gateway, guards, store, monitor, logTail: terminal.tail, config: options, files: admin };
  const app = createHttpApp(gateway, guards, web).route("/", createAdminApp(adminParts)).onError(failureIn(log));
  const { enabled, host: datagramHost = addr.hostname, port: datagramPort = addr.port } = options.datagrams;
  const datagrams = enabled ? listenForDatagrams(gateway.datagrams, datagramHost, datagramPort, log) : undefined;
  let pulse: ReturnType<typeof setInterval> | undefined;
  return {
    gateway,
    accounts,
    open(): void {
      pulse = setInterval(() => (gateway.checkPulses(), monitor.sample()), 1000);
      listener.handler = app.fetch;
      const links = linksTo({ ...addr, isSecure: listener.isSecure, url: options.url }, Deno.networkInterfaces);
      gateway.url = links.shared;
      announce(terminal, links, accounts.adminCode);
      terminal.readCommands((line) => gateway.command(line));
    },
    close(): void {
      clearInterval(pulse);
      gateway.close();
    },
    [Symbol.dispose]: () => datagrams?.[Symbol.dispose](),
  };
}
