import { assert, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { createPrivateKey, X509Certificate } from "node:crypto";
import { BlockList } from "node:net";
import { openDatagrams } from "../../../common/client/web_transports.ts";
import { networkOf, Proxies } from "../../../server/net/addresses.ts";
import { Attempts } from "../../../server/net/attempts.ts";
import { createCertificate } from "../../../server/net/certificate.ts";
import { DatagramDesk } from "../../../server/net/datagram_desk.ts";
import { listenForDatagrams } from "../../../server/net/web_transport.ts";
import { until } from "../../support/server.ts";

Deno.test("the client is the last address that no known proxy has", () => {
  const proxies = new Proxies(["127.0.0.1", "10.0.0.0/8", "fd00::/8"]);
  const cases = [
    ["192.0.2.9", "198.51.100.1", "192.0.2.9"],
    ["127.0.0.2", "198.51.100.1", "127.0.0.2"],
    ["127.0.0.1", "", "127.0.0.1"],
    ["127.0.0.1", "not an address", "127.0.0.1"],
    ["::ffff:127.0.0.1", "127.0.0.1, 198.51.100.1", "198.51.100.1"],
    ["127.0.0.1", "203.0.113.5, 198.51.100.1:4711, 10.1.2.3", "198.51.100.1"],
    ["fd00::1", "[2001:DB8::1]:443", "2001:db8::1"],
  ];
  for (const [socket, header, client] of cases) {
    const request = new Request("http://game.test/", { headers: { "X-Forwarded-For": header } });
    assertEquals(proxies.originOf(request, socket).address, client);
  }
  for (const range of ["proxy.test", "10.0.0.0/33", "10.0.0.0/", ""]) {
    assertThrows(() => new Proxies([range]), Error, "no address or range");
  }
});

Deno.test("an IPv6 address lies in the network that it is counted under", async () => {
  await fc.assert(
    fc.property(fc.ipV6(), (address) => {
      const list = new BlockList();
      list.addSubnet(networkOf(address).replace("/64", ""), 64, "ipv6");
      assert(list.check(address, "ipv6"));
      assertEquals(networkOf(networkOf(address).replace("/64", "1")), networkOf(address));
    }),
    { seed: 1 },
  );
});

Deno.test("in any stretch of time, a key gets its burst and its rate and no more", async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(9000), fc.constantFrom("a", "b")), { size: "large" }), (events) => {
      let now = 0;
      const attempts = new Attempts(5, () => now), taken = [];
      for (const [wait, key] of events) {
        now += wait;
        const own = taken.filter((entry) => entry.key === key);
        const hasRoom = own.every(({ at }, i) => own.length - i + 1 <= 5 + (now - at + 1) / 12_000);
        assertEquals(attempts.take(key), hasRoom);
        if (hasRoom) taken.push({ key, at: now });
      }
    }),
    { seed: 1 },
  );
});

Deno.test("a certificate is signed by its key, and lasts no longer than browsers allow", () => {
  const { cert, key, hash } = createCertificate("game.test"), parsed = new X509Certificate(cert);
  assert(parsed.verify(parsed.publicKey) && parsed.checkPrivateKey(createPrivateKey(key)));
  assertEquals([parsed.subjectAltName, parsed.fingerprint256.replaceAll(":", "").toLowerCase()], [
    "DNS:game.test",
    hash.toHex(),
  ]);
  const [from, to] = [parsed.validFrom, parsed.validTo].map(Date.parse);
  assert(from < Date.now() && Date.now() < to && to - from < 14 * 86_400_000);
});

Deno.test("real datagrams need a fresh key, and outlive the renewal of the certificate", async () => {
  const desk = new DatagramDesk(), logs = [], lines = [], page = new URL("http://127.0.0.1/");
  using listener = listenForDatagrams(desk, "127.0.0.1", 0, (_level, text) => logs.push(text));
  const echoing = () => {
    const owner = { attachDatagrams: (line) => owner.line = line, receiveDatagram: (frame) => owner.line.send(frame) };
    return desk.offer(owner);
  };
  const open = (offer) => {
    let echoes = 0;
    const line = openDatagrams(page, offer, () => echoes++);
    lines.push(line);
    const ping = () => (line.send(Uint8Array.of(1)), echoes);
    return { ping, echoes: (before = echoes) => until(() => ping() > before) };
  };
  const offer = echoing(), first = open(offer);
  await first.echoes();
  const spare = echoing(), thief = open(offer);
  await open(spare).echoes();
  listener.renew();
  for (const later of [echoing(), echoing()]) {
    assertNotEquals(later.certificateHash, offer.certificateHash);
    await open(later).echoes();
  }
  for (let i = 0; i < 5; i++) thief.ping(), await first.echoes();
  assertEquals([thief.ping(), logs], [0, []]);
  for (const line of lines) line.close();
});
