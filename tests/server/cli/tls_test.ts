import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { generateKeyPairSync } from "node:crypto";
import { join } from "node:path";
import tls from "node:tls";
import { readTlsFiles } from "../../../server/cli/tls_files.ts";
import { createCertificate } from "../../../server/net/certificate.ts";
import { FLAT, scratch, startServer } from "../../support/server.ts";

const { cert, key, hash } = createCertificate("hewn.test");

Deno.test("--cert and --key serve https with that certificate", async () => {
  using folder = scratch({ "both.pem": `\ufeffA note\n${key}${cert}`.replaceAll("\n", "\r\n") });
  await using server = await startServer(folder, [...FLAT, "--cert", "both.pem", "--key", "both.pem"]);
  assertMatch(server.url, /^https:\/\/127\.0\.0\.1:\d+\/$/);
  const socket = tls.connect({ host: "127.0.0.1", port: Number(server.port), rejectUnauthorized: false });
  await new Promise((resolve, reject) => socket.on("secureConnect", resolve).on("error", reject));
  assertEquals(socket.getPeerCertificate().fingerprint256.replaceAll(":", "").toLowerCase(), hash.toHex());
  socket.write("GET /healthz HTTP/1.1\r\nHost: hewn.test\r\nConnection: close\r\n\r\n");
  assertMatch((await Array.fromAsync(socket)).join(""), /^HTTP\/1\.1 200/);
});

Deno.test("files that cannot serve are named, with the cause", () => {
  const rsa = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;
  using folder = scratch({
    cert,
    key,
    other: createCertificate("hewn.test").key,
    rsa: rsa.export({ type: "pkcs1", format: "pem" }),
    locked: key.replaceAll("PRIVATE", "ENCRYPTED PRIVATE"),
    cut: cert.replace(/\n.*\n/, "\n"),
    "cut-key": key.replace(/\n.*\n/, "\n"),
    der: Uint8Array.fromBase64(cert.replace(/-.*-|\s/g, "")),
    empty: "",
  });
  const warnings = [];
  const read = (cert, key, now) =>
    readTlsFiles({ cert: join(folder.path, cert), key: join(folder.path, key) }, (_, text) => warnings.push(text), now);
  const cases = [
    ["none", "key", /cannot read the certificate .*none: there is nothing at/],
    ["cert", ".", /cannot read the private key .*: it is a folder/],
    ["key", "cert", /swapped/],
    ["cert", "other", /other does not belong to the first certificate/],
    ["cert", "rsa", /rsa does not belong/],
    ["cert", "locked", /passphrase/],
    ["cut", "key", /certificate in .*cut is damaged/],
    ["cert", "cut-key", /key in .*cut-key is damaged/],
    ["der", "key", /der is binary/],
    ["empty", "key", /empty holds no certificate/],
  ];
  for (const [cert, key, reason] of cases) assertMatch(assertThrows(() => read(cert, key)).message, reason);
  assertEquals([read("cert", "key"), warnings], [{ cert, key }, []]);
  read("cert", "key", Date.now() + 30 * 86_400_000);
  assertMatch(warnings.join(), /ran out on/);
});
