import type { DatagramOffer, Line, Transport, TransportListener } from "../net/transport.ts";

/** Datagrams that wait this long to be sent are of no more use. */
const MAX_AGE_MS = 200;

/** Safari has only the newer way to a writer. */
type Datagrams = WebTransport["datagrams"] & { createWritable?(): WritableStream };

/** Whatever goes wrong, it only stays silent: the server sees that, and does without. */
export function openDatagrams(
  page: URL,
  { port, key, certificateHash }: DatagramOffer,
  received: (frame: Uint8Array) => void,
): Line {
  let transport: WebTransport | undefined, writer: WritableStreamDefaultWriter | undefined, isClosed = false;
  const run = async (): Promise<void> => {
    const serverCertificateHashes = [{ algorithm: "sha-256", value: certificateHash.slice() }];
    transport = new WebTransport(`https://${page.hostname}:${port}/${key}`, { serverCertificateHashes });
    transport.closed.catch(() => {});
    await transport.ready;
    const datagrams: Datagrams = transport.datagrams;
    try {
      datagrams.outgoingMaxAge = MAX_AGE_MS;
    } catch {
      // Deno's setter throws.
    }
    writer = (datagrams.createWritable?.() ?? datagrams.writable).getWriter();
    for (const reader = datagrams.readable.getReader();;) {
      const { value, done } = await reader.read();
      if (done || isClosed) return;
      received(value);
    }
  };
  run().catch(() => {});
  return {
    send: (frame) => void writer?.write(frame).catch(() => {}),
    close(): void {
      isClosed = true;
      Promise.resolve().then(() => transport?.close()).catch(() => {});
    },
  };
}

/** A WebSocket alone. */
export function webSocketTransport(page: URL, listener: TransportListener): Transport {
  const socket = new WebSocket(
    Object.assign(new URL("socket", page), { protocol: page.protocol === "https:" ? "wss:" : "ws:" }),
  );
  socket.binaryType = "arraybuffer";
  socket.onopen = () => listener.opened();
  socket.onmessage = ({ data }) => listener.received(new Uint8Array(data));
  socket.onclose = () => listener.closed();
  return {
    send: (frame) => void (socket.readyState === WebSocket.OPEN && socket.send(frame)),
    close(): void {
      socket.onopen = socket.onmessage = socket.onclose = null;
      socket.close();
    },
  };
}

/** A WebSocket, with WebTransport datagrams where the browser and the network allow them. */
export function webTransports(page: URL, listener: TransportListener): Transport {
  return {
    ...webSocketTransport(page, listener),
    openDatagrams: (offer, received) => openDatagrams(page, offer, received),
  };
}
