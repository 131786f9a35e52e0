// The server's end of WebTransport, of which only the datagrams are used.
import type { Log } from "../host/log.ts";
import { CERTIFICATE_DAYS, createCertificate } from "./certificate.ts";
import type { DatagramDesk } from "./datagram_desk.ts";

const MAX_HANDSHAKES = 128;
const HANDSHAKE_MS = 5000;
const RENEWAL_MS = CERTIFICATE_DAYS / 2 * 86_400_000;

/** Resolves once it is tied to a connection. It is closed if it has no key, or takes too long. */
async function welcome(incoming: Deno.QuicIncoming, desk: DatagramDesk): Promise<void> {
  const { promise: late, reject } = Promise.withResolvers<never>(), timer = setTimeout(reject, HANDSHAKE_MS);
  const accepting = incoming.accept<false>(),
    close = (): void => void accepting.then((connection) => connection.close()).catch(() => {});
  try {
    const connection = await Promise.race([accepting, late]);
    const session = await Promise.race([Deno.upgradeWebTransport(connection), late]);
    for (const ending of [session.ready, session.closed]) ending.catch(() => {});
    const owner = desk.redeem(new URL(session.url).pathname.slice(1)), writer = session.datagrams.writable.getWriter();
    if (!owner) return close();
    owner.attachDatagrams({ send: (frame) => void writer.write(frame).catch(() => {}), close });
    session.datagrams.readable.pipeTo(new WritableStream({ write: (frame) => owner.receiveDatagram(frame) })).catch(
      () => {},
    );
  } catch {
    close();
  } finally {
    clearTimeout(timer);
  }
}

/** The game runs without datagrams too, so a port that cannot be had is only a warning. */
export function listenForDatagrams(
  desk: DatagramDesk,
  hostname: string,
  port: number,
  log: Log,
): Disposable & { renew(): void } {
  const stack = new DisposableStack();
  // When a listener is collected, Deno stops its whole endpoint. So the old ones are kept.
  const listeners: Deno.QuicListener[] = [];
  let handshakes = 0, renew = (): void => {};
  const listen = async (endpoint: Deno.QuicEndpoint): Promise<void> => {
    const { cert, key, hash } = createCertificate("hewn");
    // Nothing but the session's own request needs a stream, and HTTP/3 its three.
    const streams = { maxConcurrentBidirectionalStreams: 1, maxConcurrentUnidirectionalStreams: 4 };
    const listener = endpoint.listen({ cert, key, alpnProtocols: ["h3"], ...streams });
    listeners.push(listener);
    desk.listening = { port: endpoint.addr.port, certificateHash: hash };
    for await (const incoming of listener) {
      if (!desk.isExpecting || handshakes >= MAX_HANDSHAKES) incoming.ignore();
      else handshakes++, welcome(incoming, desk).finally(() => handshakes--);
    }
  };
  const warn = (error: Error): void => {
    if (!stack.disposed) log("warn", `No datagrams on UDP port ${port}, so all goes by WebSocket: ${error.message}`);
    desk.listening = undefined;
  };
  try {
    const endpoint = stack.adopt(new Deno.QuicEndpoint({ hostname, port }), (endpoint) => endpoint.close());
    renew = () => void listen(endpoint).catch(warn);
    renew();
    stack.adopt(setInterval(renew, RENEWAL_MS), clearInterval);
  } catch (error) {
    warn(error as Error);
  }
  return Object.assign(stack, { renew });
}
