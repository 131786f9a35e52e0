import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { secureHeaders } from "hono/secure-headers";
import * as v from "valibot";
import { isSameSecret } from "./accounts.ts";
import type { Gateway } from "./gateway.ts";
import type { Peer } from "./peer.ts";
import { staticFile } from "./static_files.ts";

const MAX_COMMAND_BYTES = 16 * 1024;

const commandRequest = v.pipe(v.string(), v.parseJson(), v.object({ command: v.string() }));

function refuse(context: Context, status: 400 | 401 | 413, reason: string): Response {
  return context.json({ ok: false, output: [reason] }, status);
}

function upgrade(request: Request, gateway: Gateway): Response {
  // The gateway has its own pings, which also measure the round trip.
  const { socket, response } = Deno.upgradeWebSocket(request, { idleTimeout: 0 });
  let peer: Peer | undefined;
  socket.binaryType = "arraybuffer";
  socket.onopen = () => {
    peer = gateway.accept({
      get bufferedAmount(): number {
        return socket.bufferedAmount;
      },
      send: (frame) => socket.readyState === WebSocket.OPEN && socket.send(frame),
      close: () => socket.close(),
    });
  };
  socket.onmessage = ({ data }) => peer?.receive(data);
  socket.onclose = socket.onerror = () => peer?.end();
  return response;
}

/** Every route. Pages refer to each other by relative paths, so the game also works under a proxy's sub-path. */
export function createHttpApp(
  gateway: Gateway,
  files: Record<string, Uint8Array<ArrayBuffer>>,
  adminToken: string,
): Hono {
  const app = new Hono();
  app.get("/socket", (context) => {
    try {
      return upgrade(context.req.raw, gateway);
    } catch {
      return context.text("This address takes WebSocket connections only.\n", 426);
    }
  });

  app.use(secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: ["'self'"],
      scriptSrc: ["'self'", "'wasm-unsafe-eval'"],
      connectSrc: ["'self'", "ws:", "wss:"],
    },
    // Browsers complain of these on a page that is not served securely.
    crossOriginOpenerPolicy: false,
    originAgentCluster: false,
    strictTransportSecurity: false,
  }));
  for (const [name, bytes] of Object.entries(files)) {
    app.get(name === "index.html" ? "/" : `/${name}`, staticFile(name, bytes));
  }

  app.get(
    "/healthz",
    (context) => gateway.isRunning ? context.text("ok\n") : context.text("The world is not running.\n", 503),
  );

  app.post(
    "/api/command",
    (context, next) => {
      const token = context.req.header("Authorization")?.match(/^Bearer +(.+)$/i)?.[1];
      if (token && isSameSecret(token, adminToken)) return next();
      context.header("WWW-Authenticate", "Bearer");
      return Promise.resolve(refuse(context, 401, "send the admin token as Authorization: Bearer <token>"));
    },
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
