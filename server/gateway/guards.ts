// What stands in front of the routes.
import type { Context, MiddlewareHandler } from "hono";
import { isSameSecret } from "../access/secrets.ts";
import type { Config } from "../config/config.ts";
import type { Log } from "../host/log.ts";
import { networkOf, type Origin, Proxies } from "../net/addresses.ts";
import { Attempts } from "../net/attempts.ts";

export function refuse(context: Context, status: 400 | 401 | 403 | 413 | 422 | 429, reason: string): Response {
  return context.json({ ok: false, output: [reason] }, status);
}

export function bearerOf(context: Context): string | undefined {
  return context.req.header("Authorization")?.match(/^Bearer +(.+)$/i)?.[1];
}

function socketAddressOf(context: Context): string {
  return (context.env as Deno.ServeHandlerInfo<Deno.NetAddr> | undefined)?.remoteAddr.hostname ?? "";
}

export class Guards {
  readonly #isSibling: (origin: string) => boolean;
  readonly #proxies: Proxies;
  readonly #origins: string[];
  readonly #adminToken: string;
  readonly #failures: Attempts;
  readonly #log: Log;

  constructor(
    { proxies, origins, url, limits }: Config,
    adminToken: string,
    log: Log,
    isSibling: (origin: string) => boolean = () => false,
  ) {
    this.#isSibling = isSibling;
    this.#proxies = new Proxies(proxies);
    this.#origins = [...origins, ...url ? [url] : []].map((origin) => new URL(origin).origin);
    this.#adminToken = adminToken;
    this.#failures = new Attempts(limits.failedLoginsPerMinute, () => performance.now());
    this.#log = log;
  }

  originOf(context: Context): Origin {
    return this.#proxies.originOf(context.req.raw, socketAddressOf(context));
  }

  /** The names that the page may have been asked for by, without their ports. */
  hostnamesOf(context: Context): string[] {
    const asked = URL.parse(`http://${this.#proxies.hostOf(context.req.raw, socketAddressOf(context))}`);
    return [
      ...new Set([asked ?? [], this.#origins.map((origin) => new URL(origin))].flat().map(({ hostname }) => hostname)),
    ];
  }

  /** Another site's page must not act in a visitor's name, or reach into their network. Programs name no origin. */
  readonly sameOrigin: MiddlewareHandler = async (context, next) => {
    const origin = context.req.header("Origin"), host = this.#proxies.hostOf(context.req.raw, socketAddressOf(context));
    const { protocol, host: named } = URL.parse(origin ?? "") ?? {};
    if (
      origin === undefined || this.#origins.includes(origin) || this.#isSibling(origin) ||
      (named && named === URL.parse(`${protocol}//${host}`)?.host)
    ) return await next();
    const reason = `a page of ${JSON.stringify(origin.slice(0, 200))} may not connect to ${host.slice(0, 200)}`;
    this.#log(
      "info",
      `Refused a request from ${
        this.originOf(context).address
      }: ${reason}. If it is yours, set "url" or "origins" in the config`,
    );
    return refuse(context, 403, reason);
  };

  /** Once an address has given too many wrong tokens, even the right one must wait. */
  readonly adminOnly: MiddlewareHandler = async (context, next) => {
    const token = bearerOf(context), { address } = this.originOf(context), network = networkOf(address);
    if (token && !this.#failures.take(network)) {
      return refuse(context, 429, "too many wrong tokens: try again in a minute");
    }
    if (token && isSameSecret(token, this.#adminToken)) return (this.#failures.giveBack(network), await next());
    if (token) this.#log("info", `Refused a request from ${address}: it has a wrong admin token`);
    context.header("WWW-Authenticate", "Bearer");
    return refuse(context, 401, "send the admin token as Authorization: Bearer <token>");
  };
}
