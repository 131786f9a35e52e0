import { connect, type ConnectionOptions, credsAuthenticator, type NatsConnection } from "@nats-io/transport-node";
import type { Config } from "../config/config.ts";
import { readSmallFile } from "../config/small_file.ts";
import { shownPlace } from "../config/urls.ts";
import type { Log } from "../host/log.ts";
import type { Wire } from "./post.ts";

const MAX_FILE_BYTES = 256 * 1024;
/** Smaller parts let the server pass the first on while the rest are on their way. */
const MOST_PART_BYTES = 512 * 1024;

const PERSISTENCE = {
  maxReconnectAttempts: -1,
  reconnectTimeWait: 250,
  reconnectJitterTLS: 100,
  ignoreAuthErrorAbort: true,
  pingInterval: 2000,
  maxPingOut: 3,
  timeout: 5000,
};

/** The login of the first URL is that for all. A name alone is a token. */
function optionsOf({ url, creds, ca, cert, key }: Config["nats"]): ConnectionOptions {
  const urls = url!.split(",").map((text) => new URL(text)),
    [user, pass] = [urls[0].username, urls[0].password].map(decodeURIComponent);
  const pem = (path: string | undefined, what: string): string | undefined =>
    path && new TextDecoder().decode(readSmallFile(path, what, MAX_FILE_BYTES));
  const isSecure = urls.some(({ protocol }) => protocol === "tls:") || ca || cert;
  return {
    servers: urls.map(({ host }) => host),
    ...pass ? { user, pass } : user && { token: user },
    ...creds && { authenticator: credsAuthenticator(readSmallFile(creds, "NATS credentials", MAX_FILE_BYTES)) },
    ...isSecure &&
      { tls: { ca: pem(ca, "NATS authority"), cert: pem(cert, "NATS certificate"), key: pem(key, "NATS key") } },
  };
}

/** A connection to NATS, which is made again for as long as it takes. */
export class NatsWire implements Wire, AsyncDisposable {
  isUp = true;
  readonly #connection: NatsConnection;
  readonly #log: Log;

  private constructor(connection: NatsConnection, log: Log) {
    this.#connection = connection;
    this.#log = log;
    this.#follow();
  }

  static async open(config: Config["nats"], name: string, log: Log): Promise<NatsWire> {
    const options = { ...optionsOf(config), ...PERSISTENCE, name, noEcho: true };
    try {
      return new NatsWire(await connect(options), log);
    } catch (error) {
      throw new Error(`cannot reach NATS at ${shownPlace(config.url!.split(",")[0])}: ${(error as Error).message}`);
    }
  }

  get maxBytes(): number {
    return Math.min(this.#connection.info?.max_payload ?? Infinity, MOST_PART_BYTES);
  }

  publish(subject: string, bytes: Uint8Array): void {
    if (!this.#connection.isClosed()) this.#connection.publish(subject, bytes);
  }

  subscribe(subject: string, listener: (bytes: Uint8Array) => void): () => void {
    if (this.#connection.isClosed()) return () => {};
    const subscription = this.#connection.subscribe(subject, {
      callback: (error, message) => error ? this.#log("error", `NATS: ${error.message}`) : listener(message.data),
    });
    return () => subscription.unsubscribe();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    // What was said last gets a moment to leave.
    const { promise, resolve } = Promise.withResolvers<void>(), timer = setTimeout(resolve, this.isUp ? 300 : 0);
    await Promise.race([promise, this.#connection.flush().catch(() => {})]);
    clearTimeout(timer);
    await this.#connection.close();
  }

  async #follow(): Promise<void> {
    let lastError = "";
    for await (const status of this.#connection.status()) {
      if (status.type === "disconnect" && this.isUp) {
        this.#log("error", "NATS is out of reach. Edits are refused until it is back.");
      }
      if (status.type === "reconnect") this.#log("info", "NATS is back.");
      if (["disconnect", "reconnect", "close"].includes(status.type)) this.isUp = status.type === "reconnect";
      if (status.type === "error" && lastError !== (lastError = status.error.message)) {
        this.#log("error", `NATS: ${lastError}`);
      }
    }
  }
}
