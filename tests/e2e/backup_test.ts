import { assert, assertEquals, assertMatch } from "@std/assert";
import { Bot } from "../../common/client/mod.ts";
import { FLAT, scratch, startServer, until } from "../support/server.ts";
import { ON_LINUX } from "../support/processes.ts";
import { hewn, MAIN, query, sampleFolder } from "../support/worlds.ts";

async function expect(folder, args, success, pattern) {
  const result = await hewn(folder, ...args);
  assertEquals(result.success, success, result.output);
  assertMatch(result.output, pattern);
}

Deno.test("a backup taken during edits restores, passes check, and has every edit that came before it", async () => {
  using folder = scratch();
  const placeOf = (n) => [n % 48 - 24, 1 + Math.floor(n / 48 ** 2), Math.floor(n / 48) % 48 - 24];
  let acknowledged = 0, before, isEditing = true;
  {
    await using server = await startServer(folder);
    using _ada = await Bot.connect(server.url, { name: "Ada", token: "the-token-of-ada" });
    const editing = (async () => {
      for (; isEditing; acknowledged++) await server.run(`setblock ${placeOf(acknowledged).join(" ")} base:brick`);
    })();
    // Its failure, as the server is stopped, would hide the one that stopped it.
    editing.catch(() => {});
    await until(() => acknowledged >= 10);
    before = acknowledged;
    await expect(folder, ["backup", "b.hewn"], true, /Backed up [\d,]+ records to b.hewn[^]*Copying records: 100%/);
    await Promise.all([
      expect(folder, ["check"], true, /world is sound/),
      expect(folder, ["restore", "b.hewn"], false, /another Hewn server has it open/),
      expect(folder, ["pregen", "10"], false, /another Hewn server has it open/),
    ]);
    isEditing = false;
    await editing;
    await server.run("setblock 0 40 0 base:lamp");
  }
  await expect(folder, ["restore", "b.hewn"], true, /The world that was there is kept in world.replaced-\d{4}/);
  await Promise.all([
    expect(folder, ["check"], true, /is sound/),
    expect(folder, ["check", "b.hewn"], true, /is sound/),
  ]);

  await using server = await startServer(folder);
  const found = [];
  for (let first = 0; first < acknowledged; first += 100) {
    const lines = Array.from({ length: 100 }, (_, i) => `getblock ${placeOf(first + i).join(" ")}`);
    found.push(...await Promise.all(lines.map(server.run)));
  }
  const kept = found.filter((id) => id === "base:brick").length;
  assert(kept >= before, `${kept} of ${before}`);
  assertEquals([found.lastIndexOf("base:brick"), await server.run("getblock 0 40 0")], [kept - 1, "air"]);
  using ada = await Bot.connect(server.url, { name: "ada", token: "the-token-of-ada" });
  assertEquals(ada.name, "Ada");
});

Deno.test("check names damage and fails, and bad arguments are explained", async () => {
  using folder = sampleFolder();
  query(folder.file, "UPDATE players SET value = ''");
  await expect(folder, ["check"], false, /damaged: the position of player "ada"\ndamaged: .*"eve"[^]*2 faults/);
  await expect(folder, ["pregen", "9000"], false, /from 0 to 8192/);
  await expect(folder, ["pregen", "9", "--at", "1,2000000000"], false, /Give X,Z or X,Y,Z/);
});

Deno.test("Ctrl+C ends a pregen with its land saved", ON_LINUX, async () => {
  using folder = sampleFolder();
  const count = () => query(folder.file, "SELECT count(*) AS n FROM chunks")[0].n, before = count();
  const child = new Deno.Command(Deno.execPath(), {
    args: [...MAIN, "pregen", "4000", "--at", "-50000,50000", ...FLAT],
    cwd: folder.path,
    stdout: "null",
    stderr: "piped",
  }).spawn();
  try {
    await until(() => folder.list("world").includes("world.db-wal") && count() > before, 120_000);
  } finally {
    child.kill("SIGINT");
  }
  const { code, stderr } = await child.output();
  assertEquals([code, /stopped. The land made so far is saved/.test(new TextDecoder().decode(stderr))], [1, true]);
  await expect(folder, ["check"], true, /is sound/);
});
