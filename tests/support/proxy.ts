// What can stand between a client and the server, on loopback: a slow line, and a reverse proxy with TLS.
import net from "node:net";
import tls from "node:tls";
import { createCertificate } from "../../server/net/certificate.ts";

function serve(server, sockets) {
  return new Promise((resolve) =>
    server.listen(0, "127.0.0.1", () =>
      resolve({
        port: server.address().port,
        cut: () => sockets.splice(0).forEach((socket) => socket.destroy()),
        [Symbol.dispose]() {
          this.cut();
          server.close();
        },
      }))
  );
}

/** Joins a client to the target port. `relay` gets each piece of data, where it goes, and whether it is the client's. */
function bridge(port, sockets, relay) {
  return (client) => {
    const upstream = net.connect(Number(port), "127.0.0.1");
    sockets.push(client, upstream);
    for (const [from, to] of [[client, upstream], [upstream, client]]) {
      from.setNoDelay(true).on("data", (data) => relay(data, to, from === client)).on("error", () => {});
      from.on("close", () => to.end());
    }
  };
}

/** Delays each direction by half of the round trip. */
export async function slowLine(port, roundTripMs) {
  const sockets = [], relay = (data, to) => setTimeout(() => to.writable && to.write(data), roundTripMs / 2);
  const line = await serve(net.createServer(bridge(port, sockets, relay)), sockets);
  return Object.assign(line, { url: `http://127.0.0.1:${line.port}/` });
}

/** Counts the `bytes` of both directions. It can hide from the server that the client takes compressed files. */
export async function countingLine(port, isCompressed = true) {
  const sockets = [],
    relay = (data, to, isRequest) => {
      const header = isRequest && !isCompressed ? data.indexOf("Accept-Encoding:") : -1;
      if (header >= 0) data.write("Hidden", header);
      line.bytes += data.length;
      if (to.writable) to.write(data);
    };
  const line = Object.assign(await serve(net.createServer(bridge(port, sockets, relay)), sockets), { bytes: 0 });
  return line;
}

/** Serves the game under a path, and nothing outside it. */
export function tlsProxy(port, prefix) {
  const sockets = [],
    relay = (data, to, isRequest) => {
      const text = data.toString("latin1");
      if (!isRequest || !/^(GET|POST) \//.test(text)) return to.write(data);
      to.write(
        text.split(" ")[1].startsWith(prefix) ? text.replace(prefix, "/") : text.replace("/", "/outside/"),
        "latin1",
      );
    };
  return serve(
    tls.createServer(createCertificate("hewn.test"), bridge(port, sockets, relay)).on("tlsClientError", () => {}),
    sockets,
  );
}
