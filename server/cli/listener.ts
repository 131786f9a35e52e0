import type { Config } from "../config/config.ts";
import type { Log } from "../host/log.ts";
import { readTlsFiles } from "./tls_files.ts";

type Handler = (request: Request, info: Deno.ServeHandlerInfo) => Response | Promise<Response>;

/** Deno and Hono would print the error by themselves, and not in the log's format. */
export function failureIn(log: Log): (error: unknown) => Response {
  return (error) => {
    log("error", `A request failed: ${(error as Error).stack}`);
    return new Response("The server could not answer.\n", { status: 500 });
  };
}

/** The server's port. Until it is given a handler, it says that the server is starting. */
export class Listener {
  handler: Handler = () => new Response("Hewn is starting.\n", { status: 503, headers: { Refresh: "1" } });
  readonly server: Deno.HttpServer<Deno.NetAddr>;
  readonly isSecure: boolean;

  constructor(config: Config, log: Log) {
    const { host, port } = config, tls = readTlsFiles(config, log);
    const options = { hostname: host, port, ...tls, onListen: () => {}, onError: failureIn(log) };
    this.isSecure = !!tls;
    try {
      this.server = Deno.serve(options, (request, info) => this.handler(request, info));
    } catch (error) {
      if (error instanceof Deno.errors.AddrInUse) throw new Error(`port ${port} is in use. Choose another with --port`);
      throw new Error(`cannot listen on ${host}, port ${port}: ${(error as Error).message}`);
    }
  }

  /** Last answers and goodbyes get a moment to leave. A stalled client must not hold up the exit. */
  async close(): Promise<void> {
    await Promise.race([this.server.shutdown(), new Promise((resolve) => setTimeout(resolve, 300))]);
  }
}
