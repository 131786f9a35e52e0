import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { cors } from "hono/cors";
import { secureHeaders } from "hono/secure-headers";
import * as v from "valibot";
import { MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { MAX_OTHER_GATEWAYS } from "../../common/net/protocol.ts";
import type { Origin } from "../net/addresses.ts";
import type { Gateway } from "./gateway.ts";
import { bearerOf, type Guards, refuse } from "./guards.ts";
import type { Sibling } from "./neighbourhood.ts";
import type { Peer } from "./peer.ts";
import { staticFile } from "./static_files.ts";

const MAX_COMMAND_BYTES = 16 * 1024;

const commandRequest = v.pipe(v.string(), v.parseJson(), v.object({ command: v.string() }));

/** Reads no further than the limit, whatever length was declared. */
async function readFile({ body }: Request): Promise<Uint8Array> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const part of body ?? []) {
    if ((length += part.length) > MAX_FILE_BYTES) throw new RangeError("too large");
    parts.push(part);
  }
  return new Blob(parts).bytes();
}

async function importFile(context: Context, gateway: Gateway): Promise<Response> {
  const key = bearerOf(context) ?? "", name = context.req.query("name") ?? "", guest = gateway.guestWith(key);
  const read = (): Promise<Uint8Array> => readFile(context.req.raw);
  try {
    const result = await (guest
      ? gateway.venues.of(guest).transfers.upload(guest, name, read)
      : gateway.neighbourhood.upload(key, name, read));
    if (!result) {
      return refuse(context, 401, "Only a player who is in the game can import a file.");
    }
    const { status, reason = "" } = result;
    return status === 200 ? context.json({ ok: true, output: [] }) : refuse(context, status, reason);
  } catch (error) {
    if (error instanceof RangeError) return refuse(context, 413, `A file has at most ${MAX_FILE_BYTES} bytes.`);
    return refuse(context, 400, "The file did not arrive whole.");
  }
}

function upgrade(request: Request, origin: Origin, gateway: Gateway): Response {
  // The gateway has its own pings, which also measure the round trip.
  const { socket, response } = Deno.upgradeWebSocket(request, { idleTimeout: 0 });
  let peer: Peer | undefined;
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    peer = gateway.accept({
      get bufferedAmount(): number {
        return socket.bufferedAmount;
      },
      copies: true,
      send: (frame) => socket.readyState === WebSocket.OPEN && socket.send(frame),
      close: () => socket.close(),
    }, origin);
  };
  socket.onmessage = ({ data }) => peer?.receive(data);
  socket.onclose = socket.onerror = () => peer?.end();
  return response;
}

/** All that a page needs of another gateway, to go on there. */
function originsOf({ link, datagramPort }: Sibling): string[] {
  const { origin, hostname } = new URL(link);
  return [origin, origin.replace(/^http/, "ws"), ...datagramPort ? [`https://${hostname}:${datagramPort}`] : []];
}

/** Nothing runs or loads that is not the game's own. Datagrams have a port of their own, and so another origin. */
function policyFor(others: string[]): string {
  return [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "worker-src 'self'",
    "style-src 'self'",
    "img-src 'self' blob:",
    ["connect-src 'self'", ...others].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Every route. Pages refer to each other by relative paths, so the game also works under a proxy's sub-path. */
export function createHttpApp(gateway: Gateway, guards: Guards, files: Record<string, Uint8Array<ArrayBuffer>>): Hono {
  const app = new Hono();
  app.use(guards.sameOrigin);
  app.get("/socket", (context) => {
    try {
      return upgrade(context.req.raw, guards.originOf(context), gateway);
    } catch {
      return context.text("This address takes WebSocket connections only.\n", 426);
    }
  });

  app.use(async (context, next) => {
    const { port } = gateway.datagrams.listening ?? {},
      names = guards.hostnamesOf(context).filter((name) => /^[\w.-]+$/.test(name));
    await next();
    const own = port ? names.map((name) => `https://${name}:${port}`) : [];
    const siblings = gateway.neighbourhood.siblings.slice(0, MAX_OTHER_GATEWAYS).flatMap(originsOf);
    context.header("Content-Security-Policy", policyFor([...own, ...siblings]));
  });
  // Only an origin that may connect gets this far.
  for (const path of ["/assets/*", "/api/import"]) app.use(path, cors({ origin: (origin) => origin }));
  // Browsers complain of these on a page that is not served securely.
  app.use(secureHeaders({ crossOriginOpenerPolicy: false, originAgentCluster: false, strictTransportSecurity: false }));
  for (const [name, bytes] of Object.entries(files)) {
    app.get(name === "index.html" ? "/" : `/${name}`, staticFile(name, bytes));
  }

  app.get("/assets/:hash", async (context) => {
    const hash = context.req.param("hash"),
      bytes = gateway.assets.get(hash) ?? await gateway.neighbourhood.findAsset(hash);
    if (!bytes) return context.text("There is no asset with that hash.\n", 404, { "Cache-Control": "no-store" });
    const caching = "public, max-age=31536000, immutable";
    return context.body(bytes, 200, { "Content-Type": "application/octet-stream", "Cache-Control": caching });
  });
  app.post("/api/import", (context) => importFile(context, gateway));

  app.get(
    "/healthz",
    (context) => gateway.isRunning ? context.text("ok\n") : context.text("The world is not running.\n", 503),
  );

  app.post(
    "/api/command",
    guards.adminOnly,
    bodyLimit({
      maxSize: MAX_COMMAND_BYTES,
      onError: (context) => refuse(context, 413, `the body is over the limit of ${MAX_COMMAND_BYTES} bytes`),
    }),
    async (context) => {
      const request = v.safeParse(commandRequest, await context.req.text());
      if (!request.success) return refuse(context, 400, `the body must be JSON in UTF-8, like {"command": "help"}`);
      return context.json(await gateway.command(request.output.command));
    },
  );
  return app;
}
