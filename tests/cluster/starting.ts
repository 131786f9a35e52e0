import * as jwt from "@nats-io/jwt";
import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Bot } from "hewn/client";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { Program } from "../../server/cluster/local/program.ts";
import { findProgram, freePort, localNats, localPostgres } from "../../server/cluster/local/servers.ts";
import { NatsWire } from "../../server/cluster/nats.ts";
import { openDatabase } from "../../server/store/postgres/schema.ts";
import { isAlive } from "../support/processes.ts";
import { FLAT, scratch, until } from "../support/server.ts";

Deno.test("the cluster task prints links that play, and leaves nothing behind", async () => {
  using folder = scratch();
  Deno.chmodSync(folder.path, 0o711);
  const args = ["task", "cluster", "--port", "0", ...FLAT];
  await using task = new Program("the task", Deno.execPath(), {
    args,
    cwd: PROJECT_ROOT,
    env: { NO_COLOR: "1", TMPDIR: folder.path },
  });
  await task.waitFor(/gone at the end/);
  const links = [...task.output.matchAll(/Play: +(\S+)/g)].map(([, link]) => link);
  const pids = [...task.output.matchAll(/process (\d+)/g)].map(([, pid]) => pid);
  const leftovers = () => [...Deno.readDirSync(folder.path)].filter(({ name }) => name.startsWith("hewn-cluster"));
  using ada = await Bot.connect(links[0], { name: "Ada" }), bob = await Bot.connect(links[1], { name: "Bob" });
  assertEquals(await ada.setBlock(0, 3, 0, "base:brick"), { ok: true });
  await bob.until(() => bob.getBlock(0, 3, 0) === "base:brick");
  assertEquals([pids.filter(isAlive).length, leftovers().length], [6, 1]);
  await task.stop();
  assertEquals([pids.filter(isAlive), leftovers()], [[], []]);
});

const WITH_OPENSSL = { ignore: !existsSync("/usr/bin/openssl") };

/** An authority, and from it a certificate for a server on loopback and one for a client. Returns the path of a file. */
function makeCertificates(folder) {
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1";
  const leaf =
    "-CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1,DNS:localhost -addext basicConstraints=CA:FALSE";
  for (const name of ["ca", "server", "client"]) {
    const args = `${request} -subj /CN=${name} -keyout ${name}.key -out ${name}.pem ${name === "ca" ? "" : leaf}`.trim()
      .split(" ");
    new Deno.Command("openssl", { args, cwd: folder.path }).outputSync();
  }
  return (name) => join(folder.path, name);
}

Deno.test(
  "PostgreSQL is reached with TLS, and a server that cannot prove itself is refused",
  WITH_OPENSSL,
  async () => {
    using folder = scratch();
    const path = makeCertificates(folder);
    Deno.chmodSync(folder.path, 0o711);
    if (Deno.uid() === 0) Deno.chownSync(path("server.key"), 65534, 65534);
    await using server = await localPostgres(path("postgres"), [
      "ssl=on",
      `ssl_cert_file=${path("server.pem")}`,
      `ssl_key_file=${path("server.key")}`,
    ]);
    await server.start();
    for (const query of ["sslmode=require", `sslmode=verify-full&sslrootcert=${path("ca.pem")}`]) {
      await using database = await openDatabase(`${server.url}?${query}`);
      assertEquals(await database.query("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"), [{ ssl: true }]);
    }
    await assertRejects(() => openDatabase(`${server.url}?sslmode=verify-full`), Error, "cannot open the world");
    await assertRejects(() => openDatabase(server.url.replace("@", "x@")), Error, "password authentication failed");
  },
);

Deno.test("NATS is reached with a password and TLS, and a wrong one of either is named", WITH_OPENSSL, async () => {
  using folder = scratch();
  const path = makeCertificates(folder);
  const tls = `tls { cert_file: "${path("server.pem")}", key_file: "${path("server.key")}", ca_file: "${
    path("ca.pem")
  }", verify: true }`;
  await using secure = localNats(folder.path, [tls]), plain = localNats(folder.path);
  await Promise.all([secure.start(), plain.start()]);
  const config = {
    url: secure.url.replace("nats:", "tls:"),
    ca: path("ca.pem"),
    cert: path("client.pem"),
    key: path("client.key"),
  };
  const open = (changes) => NatsWire.open({ ...config, ...changes }, "test", () => {}), heard = [];
  {
    await using speaker = await open(), listener = await open();
    listener.subscribe("news", (bytes) => heard.push(bytes[0]));
    await until(() => (speaker.publish("news", Uint8Array.of(7)), heard.includes(7)));
  }
  const faults = [
    [{ url: config.url.replace("@", "-wrong@") }, /authorization/i],
    [{ ca: undefined }, /certificate|issuer/i],
    [{ url: plain.url.replace("nats:", "tls:") }, /tls/i],
  ];
  for (const [changes, cause] of faults) {
    const { message } = await assertRejects(() => open(changes), Error, "cannot reach NATS at tls://127.0.0.1:");
    assertMatch(message.split(": ").slice(1).join(), cause);
    assert(![secure, plain].some(({ url }) => message.includes(new URL(url).password)), message);
  }
});

Deno.test("NATS is reached with a credentials file", async () => {
  const [operator, account, user] = [jwt.createOperator(), jwt.createAccount(), jwt.createUser()], port = freePort();
  const limits = { conn: -1, subs: -1, payload: -1, data: -1 };
  using folder = scratch({
    "hewn.creds": jwt.fmtCreds(await jwt.encodeUser("hewn", user, account), user),
    "nats.conf": `listen: "127.0.0.1:${port}"
      operator: "${await jwt.encodeOperator("operator", operator)}"
      resolver: MEMORY
      resolver_preload: { ${account.getPublicKey()}: "${await jwt.encodeAccount("games", account, { limits }, {
      signer: operator,
    })}" }`,
  });
  await using server = new Program("NATS", findProgram("nats-server"), { args: ["-c", "nats.conf"], cwd: folder.path });
  await server.waitFor(/Server is ready/);
  const open = (creds) => NatsWire.open({ url: `nats://127.0.0.1:${port}`, creds }, "test", () => {});
  await using wire = await open(join(folder.path, "hewn.creds"));
  assert(wire.isUp);
  await assertRejects(() => open(), Error, "Authorization");
});
