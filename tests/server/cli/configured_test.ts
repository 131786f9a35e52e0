import { assert, assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Bot } from "../../../common/client/mod.ts";
import { PROJECT_ROOT } from "../../../server/build/cache.ts";
import { runDeno, scratch, spawnServer, startServer, until } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

function entriesOf({ output }) {
  const entries = output.trimEnd().split("\n").map((line) => JSON.parse(line));
  for (const { time, level, message } of entries) {
    assert(Math.abs(Date.parse(time) - Date.now()) < 600_000 && typeof message === "string");
    assertMatch(level, /^(info|warn|error)$/);
  }
  return entries;
}

Deno.test("a server follows its config, and in JSON every line is one object with users' text as it was", async () => {
  const loud = `\x1b[2J%c\u009b\u2028"}\n{"level":"error","message":"forged"}`;
  using folder = scratch({
    "etc/drop/loud.js": modText(`console.log(${JSON.stringify(loud)});`),
    "etc/my.jsonc":
      `{ "port": 1, "world": "land", "mods": "drop", "disabledMods": ["campfire"], "log": { "format": "json" },
      "generator": "base:flat", "metrics": { "public": true } }`,
  });
  await using server = await startServer(folder, ["--config", "etc/my.jsonc"], {
    env: { HEWN_LIMITS_PLAYERS: "1", HEWN_PROT: "1" },
  });
  assert(existsSync(join(folder.path, "etc/land/world.db")));
  const mods = await server.run("mods");
  assertEquals([/^loud/m.test(mods), /^campfire/m.test(mods)], [true, false]);
  using _ada = await Bot.connect(server.url, { name: "Ada" });
  assertMatch(await Bot.connect(server.url, { name: "Bob" }).catch(({ message }) => message), /full/);
  assertMatch(await (await fetch(`${server.url}metrics`)).text(), /^hewn_players 1$/m);
  await server.type("getblock 0 90 0\nnonsense");
  await until(() => server.output.includes("unknown command"));
  assertEquals(await server.stop("SIGTERM"), 0);

  const entries = entriesOf(server), levelOf = (text) => entries.find(({ message }) => message.includes(text))?.level;
  assertEquals([loud, "HEWN_PORT?", "unknown command", "is saved"].map(levelOf), ["info", "warn", "error", "info"]);
  assertEquals(entries.find(({ command }) => command === "getblock 0 90 0").message, "air");
  assertEquals(entries.find(({ adminUrl }) => adminUrl).url, server.url);
  assert(!/[^\P{Cc}\n]|\u2028/u.test(server.output));
});

Deno.test("a start that fails says why in JSON too", async () => {
  using folder = scratch({ "hewn.jsonc": `{\n"prot": 1 }` });
  for (const [args, reason] of [[[], /^hewn\.jsonc:2: unknown key/], [["--sed", "1"], /^unknown option/]]) {
    const server = spawnServer(folder, [...args, "--log", "json"]);
    assertEquals(await server.ended, 1);
    assertMatch(entriesOf(server).map(({ message }) => message).join(), reason);
  }
});

Deno.test("new-config writes a file once, which config and the mod commands then read", async () => {
  using folder = scratch();
  const hewn = (...args) => runDeno(["run", "-A", join(PROJECT_ROOT, "main.ts"), ...args], folder.path);
  assert((await hewn("new-config")).success);
  const text = Deno.readTextFileSync(join(folder.path, "hewn.jsonc")).replace(`// "mods": "mods"`, `"mods": "extras"`);
  folder.write({ "hewn.jsonc": text });
  assertMatch((await hewn("new-config")).output, /^error: hewn\.jsonc exists already/);
  const line = text.split("\n").findIndex((line) => line.includes("extras")) + 1;
  assertMatch(
    (await hewn("config", "--port", "9")).output,
    new RegExp(`^port +9 +\\(--port\\)[^]*"extras" +\\(hewn.jsonc:${line}\\)`),
  );
  await hewn("new-mod", "tent");
  assert(existsSync(join(folder.path, "extras/tent/mod.ts")));
});
