// `deno task test:package`. It needs npm's registry and git, so its name keeps it out of `deno task test`.
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync, globSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { isAlive } from "../support/processes.ts";
import { FLAT, scratch, until } from "../support/server.ts";
import { fingerprints, install, namesIn, tool } from "./installation.ts";

const EMBER = `import { defineMod } from "hewn";
export default defineMod((mod) => void mod.block("stone", { color: "#ff6a00" }));`;

const MASON = `import { Bot } from "hewn/client";
const [url, flag]: string[] = Deno.args;
using bot = await Bot.connect(url, { name: "Mason" });
console.log(flag, (await bot.setBlock(2, 0, 0, "ember:stone")).ok);
Deno.exitCode = 7;`;

/** What a host does on the first day. It ends with the server running again. */
async function hostAWorld(site) {
  const first = await site.serve(["--port", "0", ...FLAT]);
  assertEquals(await (await fetch(`${first.url}healthz`)).text(), "ok\n");
  assertStringIncludes(await (await fetch(`${first.url}game.js`)).text(), "webgl2");
  assertEquals(namesIn(site.folder), ["mods", "world"]);
  first.type("setblock 1 2 3 base:brick");
  await until(async () => await first.post("getblock 1 2 3") === "base:brick");

  site.write("mods/ember.ts", EMBER);
  await until(async () => /ember.*running/.test(await first.post("mods")));
  site.write("mason.ts", MASON);
  assertEquals(await site.run(["bot", "mason.ts", first.url, "--tall"]), { code: 7, output: "--tall true\n" });

  Deno.kill(first.pid, "SIGTERM");
  assertEquals(await first.ended, 0);
  assertStringIncludes(first.output, "The world is saved.");
  assertEquals(namesIn(site.folder), ["mason.ts", "mods", "world"]);

  const second = await site.serve(["run", "--port", first.port]);
  assertEquals([await second.post("getblock 1 2 3"), await second.post("getblock 2 0 0")], [
    "base:brick",
    "ember:stone",
  ]);
  assert(!second.output.includes("Building"), second.output);
  return second;
}

function assertOnlyTheProduct(site) {
  assertEquals(
    namesIn(site.root).filter((name) => name !== "node_modules").join(" "),
    "README.md bin common core-as deno.json docs main.ts mods package.json server web",
  );
  assertEquals(globSync("{common,mods,server,web}/**/{*_test.ts,probe}", { cwd: site.root }), []);
}

Deno.test("the tarball works from a read-only global install", async (test) => {
  using packed = scratch();
  const name = (await tool("npm", ["pack", "--silent", "--pack-destination", packed.path], PROJECT_ROOT)).trim();
  await using site = await install(join(packed.path, name), { isGlobal: true });
  assertOnlyTheProduct(site);
  const before = fingerprints(site.prefix), server = await hostAWorld(site);

  await test.step("Ctrl+C, which the whole group gets, saves", async () => {
    Deno.kill(-server.pid, "SIGINT");
    assertEquals(await server.ended, 0);
    assertStringIncludes(server.output, "The world is saved.");
  });

  await test.step("a mod is made, tested and packed", async () => {
    assertMatch(await site.hewn("new-mod", "magic"), /Test it: +hewn test-mod magic/);
    assertMatch(await site.hewn("test-mod", "magic"), /1 passed/);
    assertMatch(await site.hewn("pack-mod", "magic"), /Wrote magic.zip/);
    const mod = join(site.folder, "mods/magic"),
      { paths } = JSON.parse(Deno.readTextFileSync(join(mod, "tsconfig.json"))).compilerOptions;
    assertEquals(join(mod, paths.hewn[0]), join(site.root, "server/modding/api/mod.ts"));
  });

  await test.step("a file is converted and inspected", async () => {
    site.write("roof.obj", "v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3\n");
    await site.hewn("convert", "roof.obj", "roof.vox");
    assertMatch(await site.hewn("inspect", "roof.vox"), /\b32\b/);
  });

  await test.step("a world is extended, backed up, checked and restored", async () => {
    await site.hewn("pregen", "16");
    await site.hewn("backup", "first.hewn");
    await site.hewn("check", "first.hewn");
    await site.hewn("restore", "first.hewn", "--world", "copy");
    // Scheduled backups run in a worker, which has to find its own imports.
    site.write("hewn.jsonc", JSON.stringify({ world: "copy", backups: { folder: "backups" } }));
    const copy = await site.serve(["--port", "0"]);
    assertEquals(await copy.post("getblock 2 0 0"), "ember:stone");
    await until(() => /backed up/i.test(copy.output));
    Deno.kill(copy.pid, "SIGTERM");
    assertEquals(await copy.ended, 0);
  });

  await test.step("errors name their cause, and set the exit code", async () => {
    const cases = [
      [["inspekt"], {}, /unknown command 'inspekt'/],
      [["bot", "nobody.ts"], {}, /there is no script nobody.ts/],
      [["--help"], { HEWN_CACHE: "roof.obj" }, /cannot keep Hewn's cache in .*roof.obj.*HEWN_CACHE/],
    ];
    for (const [args, env, expected] of cases) {
      const { code, output } = await site.run(args, { env });
      assertEquals(code, 1);
      assertMatch(output, expected);
    }
  });

  assertEquals(fingerprints(site.prefix), before);
  assertEquals(namesIn(join(site.home, ".cache")), ["hewn"]);
});

Deno.test("the last commit works when it is installed from git", async (test) => {
  await using site = await install(`git+${pathToFileURL(PROJECT_ROOT)}`, { isGlobal: false });
  assertOnlyTheProduct(site);
  const before = fingerprints(site.prefix), server = await hostAWorld(site);

  await test.step("when the launcher is killed, the port and the world are free", async () => {
    Deno.kill(server.pid, "SIGKILL");
    // The server shares the launcher's pipes, so they close only once it has ended too.
    await until(() => server.hasEnded, 10_000);
    const next = await site.serve(["--port", server.port]);
    assertEquals(await next.post("getblock 1 2 3"), "base:brick");
    Deno.kill(next.pid, "SIGTERM");
    await next.ended;
  });

  await test.step("a bot ends with its launcher", async () => {
    site.write("idle.ts", `console.log(Deno.pid); setInterval(() => {}, 1000);`);
    for (const signal of ["SIGTERM", "SIGKILL"]) {
      const bot = site.start(["bot", "idle.ts"]), pid = await until(() => parseInt(bot.output));
      Deno.kill(bot.pid, signal);
      await until(() => bot.hasEnded && !isAlive(pid), 10_000);
    }
  });

  await test.step("a copy in the cache that has lost a file is made again", async () => {
    const [lost] = globSync(join(site.home, ".cache/hewn/*/server/cli/cli.ts"));
    Deno.removeSync(lost);
    assertMatch(await site.hewn("--help"), /Usage: hewn/);
    assert(existsSync(lost));
    assertEquals(namesIn(join(site.home, ".cache/hewn")).length, 1);
  });

  assertEquals(fingerprints(site.prefix), before);

  await test.step("a missing peer dependency is named", async () => {
    Deno.removeSync(join(site.prefix, "node_modules/deno"), { recursive: true });
    assertMatch((await site.run(["--help"])).output, /^error: .*npm install deno@\d/);
  });
});
