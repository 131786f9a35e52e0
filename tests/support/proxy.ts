// What can stand between a client and the server, on loopback: a slow line, and a reverse proxy with TLS.
import { generateKeyPairSync, sign } from "node:crypto";
import net from "node:net";
import tls from "node:tls";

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

/** The smallest self-signed certificate that a browser reads. */
function certificate() {
  const der = (tag, ...parts) => {
    const body = parts.flat(), { length } = body;
    return [
      tag,
      ...length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 255],
      ...body,
    ];
  };
  const ascii = (tag, text) => der(tag, [...new TextEncoder().encode(text)]),
    sequence = (...parts) => der(0x30, ...parts);
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const algorithm = sequence(der(6, [0x2a, 0x86, 0x48, 0xce, 0x3d, 4, 3, 2]));
  const name = sequence(der(0x31, sequence(der(6, [0x55, 4, 3]), ascii(12, "hewn.test"))));
  const validity = sequence(ascii(23, "200101000000Z"), ascii(23, "491231000000Z"));
  const key = [...publicKey.export({ type: "spki", format: "der" })];
  const body = sequence(der(0xa0, der(2, [2])), der(2, [1]), algorithm, name, validity, name, key);
  const whole = sequence(body, algorithm, der(3, [0, ...sign("sha256", new Uint8Array(body), privateKey)]));
  const lines = new Uint8Array(whole).toBase64().replace(/.{1,64}/g, "$&\n");
  return {
    cert: `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`,
    key: privateKey.export({ type: "pkcs8", format: "pem" }),
  };
}

/** Serves the game under a path, and nothing outside it. */
export function tlsProxy(port, prefix) {
  const sockets = [],
    relay = (data, to, isRequest) => {
      const text = data.toString("latin1");
      if (!isRequest || !text.startsWith("GET /")) return to.write(data);
      to.write(text.startsWith(`GET ${prefix}`) ? text.replace(prefix, "/") : text.replace("/", "/outside/"), "latin1");
    };
  return serve(tls.createServer(certificate(), bridge(port, sockets, relay)).on("tlsClientError", () => {}), sockets);
}
