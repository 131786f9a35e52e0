import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Bot } from "../../../common/client/mod.ts";
import { PROJECT_ROOT } from "../../../server/build/cache.ts";
import { printable } from "../../../server/cli/printable.ts";
import { freePort } from "../../../server/cluster/local/servers.ts";
import { childrenOf, isAlive, ON_LINUX } from "../../support/processes.ts";
import { FLAT, runDeno, scratch, spawnServer, startServer, TOKEN, until } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

async function assertOneLine(folder, args, reason) {
  const server = spawnServer(folder, args);
  assertEquals(await server.ended, 1);
  assertMatch(server.output, /^error: [^\n]+\n$/);
  assertMatch(server.output, reason);
}

Deno.test("a bad flag gets one clear line, and makes nothing", async () => {
  using folder = scratch();
  await assertOneLine(folder, ["--prot", "1"], /unknown option '--prot'.*Did you mean --port/);
  await assertOneLine(folder, ["--port", "http"], /--port.*0 to 65535/);
  await assertOneLine(folder, ["--seed", "1.5"], /--seed.*whole number/);
  await assertOneLine(folder, ["--world"], /--world.*missing/);
  await assertOneLine(folder, ["--role", "host", "--nats", "nats://a"], /a host needs a world in PostgreSQL/);
  await assertOneLine(folder, ["--nats", "nats://a"], /Give --role gateway or --role host/);
  assertEquals([...Deno.readDirSync(folder.path)], []);
});

Deno.test("no password of a URL is printed, however it is given or mistyped", async () => {
  using folder = scratch();
  const closed = `127.0.0.1:${freePort()}`, url = `postgres://user:sec-ret@${closed}/db`;
  const lines = [
    ["run", "--port", "0", "--log", "json", "--world", url],
    ["run", `--wrold=${url}`],
    ["run", url],
    ["run", "--world", url.replace("//", "/")],
    ["run", "--world", "host=a password=sec-ret"],
    ["config", "--world", `postgres://${closed}/db?password=sec-ret`, "--nats", `tls://sec-ret@${closed}`],
    ["migrate", url.replace("sec-", "sec/"), "there"],
    ["check", url],
  ];
  for (const args of lines) {
    const { output } = await runDeno(["run", "-A", join(PROJECT_ROOT, "main.ts"), ...args], folder.path);
    assertMatch(output, /postgres/);
    assert(!/sec.ret|ret@/.test(output), output);
  }
});

Deno.test("a busy port and a busy world each get one clear line", async () => {
  using folder = scratch({ "a-file": "" });
  await using server = await startServer(folder);
  await assertOneLine(folder, ["--port", server.port, "--world", "other"], new RegExp(`port ${server.port} is in use`));
  assert(!existsSync(join(folder.path, "other")));
  await assertOneLine(folder, [], /another Hewn server has it open/);
  await assertOneLine(folder, ["--world", "a-file"], /cannot open the world in a-file/);
  await assertOneLine(folder, ["--world", "other", "--mods", "a-file"], /a-file is a file/);
});

Deno.test("Ctrl+C reaches every process, and the server saves, exits and leaves no child", ON_LINUX, async () => {
  using folder = scratch();
  await using server = await startServer(folder, FLAT, { detached: true });
  using ada = await Bot.connect(server.url, { name: "Ada" });
  ada.controls.forward = 1;
  await ada.until(() => ada.position.z < -2);
  ada.controls.forward = 0;
  const [, , z] = await server.where("Ada"), children = childrenOf(server.pid);
  assertEquals(children.length, 1);
  Deno.kill(-server.pid, "SIGINT");
  assertEquals([await server.ended, children.filter(isAlive)], [0, []]);
  assertMatch(server.output, /Ada left \(The server has stopped.\)\n.*The world is saved.\n$/);
  assert(!existsSync(join(folder.path, "world/world.db-wal")));

  await using again = await startServer(folder, ["--seed", "5"]);
  assert((await again.where("Ada"))[2] <= z);
  assertMatch(again.output, /--seed counts only for a new world/);
});

Deno.test("the sim dies with a killed server, even in an endless loop", ON_LINUX, async () => {
  using folder = scratch({
    "mods/spin.js": modText(`mod.command("spin", { run() { console.log("spinning"); while (true); } });`),
  });
  for (const command of ["help", "spin"]) {
    await using server = await startServer(folder);
    const [sim] = childrenOf(server.pid);
    await server.type(command);
    await until(() => /spinning|List the mods/.test(server.output));
    await server.stop("SIGKILL");
    await until(() => !isAlive(sim), 5000);
  }
});

Deno.test("killing `deno task run` ends the server too", ON_LINUX, async () => {
  using folder = scratch();
  const args = ["task", "run", "--port", "0", "--world", join(folder.path, "world"), ...FLAT];
  const task = new Deno.Command(Deno.execPath(), {
    args,
    cwd: PROJECT_ROOT,
    stdin: "null",
    stdout: "null",
    stderr: "null",
  }).spawn();
  await until(() => existsSync(join(folder.path, "world/world.db")));
  const [server] = childrenOf(task.pid);
  task.kill("SIGKILL");
  await task.status;
  await until(() => !isAlive(server), 20_000);
});

Deno.test("the terminal runs commands, and shows users' text as text", async () => {
  using folder = scratch({ "mods/loud.js": modText(`console.log("\\x1b[2J%c\\n00:00:00 forged");`) });
  await using server = await startServer(folder);
  await server.type("setblock 1 2 3 base:brick\r\n\n/getblock 1 2 3\nnonsense");
  await until(() => server.output.includes("unknown command") && server.output.includes("\nbase:brick\n"));
  assert(server.output.includes("\\u{1b}[2J%c\n    00:00:00 forged"));
  assertEquals(printable("a\u009b\u202e\r日本"), "a\\u{9b}\\u{202e}\\u{d}日本");
});

Deno.test("--debug-core logs the allocator's calls, and a session leaks nothing", async () => {
  using folder = scratch();
  await using server = await startServer(folder, [...FLAT, "--debug-core"]);
  await server.run("fill 0 0 0 40 3 3 base:brick");
  assertEquals(await server.stop("SIGTERM"), 0);
  const calls = (name) => server.output.split(`core: ${name} `).length - 1;
  assert(calls("allocate") > 5);
  assertEquals([calls("free"), calls("leaked")], [calls("allocate"), 0]);
});

Deno.test("/api/command needs the token, wherever a request seems to come from, and refuses bad bodies", async () => {
  using folder = scratch();
  await using server = await startServer(folder, FLAT, { env: { HEWN_ADMIN_TOKEN: "" } });
  const token = Deno.readTextFileSync(join(folder.path, "world/admin-token")).trim();
  const post = async (body, headers = { Authorization: `Bearer ${token}` }) => {
    const response = await fetch(`${server.url}api/command`, { method: "POST", headers, body });
    return [response.status, await response.json()];
  };
  const command = JSON.stringify({ command: "setblock 1 2 3 base:stone" });
  const strangers = [{}, { Authorization: "Bearer " }, { Authorization: `Bearer ${TOKEN}` }, {
    "X-Forwarded-For": "127.0.0.1",
  }];
  for (const headers of strangers) assertEquals((await post(command, headers))[0], 401);
  for (const body of ["", "{", "[]", `{"command": 5}`]) assertEquals((await post(body))[0], 400);
  assertEquals((await post(JSON.stringify({ command: "x".repeat(20_000) })))[0], 413);
  assertEquals(await post(`{"command": "getblock 1 2 3"}`), [200, { ok: true, output: ["air"] }]);
  assertEquals((await post(command))[1].ok, true);
  assertEquals((await post(`{"command": "fly"}`))[1].ok, false);
  assert(!server.output.includes(token));

  await server.stop();
  await using again = await startServer(folder, [], { env: { HEWN_ADMIN_TOKEN: "" } });
  server.url = again.url;
  assertEquals(await post(`{"command": "getblock 1 2 3"}`), [200, { ok: true, output: ["base:stone"] }]);
});

Deno.test("pages are served, revalidated, and limited to the game's own files", async () => {
  using folder = scratch();
  await using server = await startServer(folder);
  const get = async (path, headers) => {
    const response = await fetch(server.url + path, { headers });
    await response.arrayBuffer();
    return response;
  };
  const statuses = await Promise.all(
    ["", "healthz", "core.wasm", "socket", "deno.json", "world/admin-token"].map((path) => get(path)),
  );
  assertEquals(statuses.map(({ status }) => status), [200, 200, 200, 426, 404, 404]);
  assertEquals((await get("core.wasm", { "If-None-Match": statuses[2].headers.get("ETag") })).status, 304);
});
