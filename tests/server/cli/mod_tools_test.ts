import { assert, assertEquals, assertMatch } from "@std/assert";
import { unzipSync } from "fflate";
import { join } from "node:path";
import { openTestWorld } from "hewn/testing";
import { PROJECT_ROOT } from "../../../server/build/cache.ts";
import { runDeno, scratch } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

const hewn = (folder, ...args) => runDeno(["run", "-A", join(PROJECT_ROOT, "main.ts"), ...args], folder.path);

Deno.test("new-mod makes a mod whose test passes and whose types resolve, and pack-mod makes a zip that works", async () => {
  using folder = scratch();
  assertMatch((await hewn(folder, "new-mod", "magic")).output, /Made mods.magic/);
  const tested = await hewn(folder, "test-mod", "magic");
  assert(tested.success && /1 passed/.test(tested.output), tested.output);

  const checked = await runDeno(["check", "--config", join(PROJECT_ROOT, "deno.json"), "mods/magic"], folder.path);
  assert(checked.success, checked.output);
  const { paths } = JSON.parse(Deno.readTextFileSync(join(folder.path, "mods/magic/tsconfig.json"))).compilerOptions;
  assertEquals(
    Deno.realPathSync(join(folder.path, "mods/magic", paths.hewn[0])),
    join(PROJECT_ROOT, "server/modding/api/mod.ts"),
  );

  assertMatch((await hewn(folder, "pack-mod", "magic")).output, /Wrote magic.zip: magic 0.1.0/);
  assertEquals(Object.keys(unzipSync(Deno.readFileSync(join(folder.path, "magic.zip")))), ["mod.json", "mod.ts"]);
  const ada = (await openTestWorld(join(folder.path, "magic.zip"))).join("Ada");
  ada.say("/magic-wand");
  assert(ada.player.inventory.has("magic:wand"));

  const source = join(folder.path, "mods/magic/mod.ts");
  Deno.writeTextFileSync(source, Deno.readTextFileSync(source).replace("light:", "lihgt:"));
  const broken = await hewn(folder, "test-mod", "magic");
  assert(!broken.success && /lihgt/.test(broken.output), broken.output);
});

Deno.test("a single script packs under its own id, and the tools refuse in one line", async () => {
  using folder = scratch({
    "mods/solo.js": modText(`mod.block("b", {});`),
    "mods/broken.ts": modText("let = = 1"),
    "mods/typo.ts": modText(`mod.block("b", { colour: "#fff" });`),
  });
  await hewn(folder, "pack-mod", "solo", "--out", "renamed.zip");
  assert((await openTestWorld(join(folder.path, "renamed.zip"))).setBlock(0, 0, 0, "solo:b"));
  const cases = [
    [["new-mod", "solo"], /solo.js exists already/],
    [["new-mod", "campfire"], /campfire exists already/],
    [["pack-mod", "typo"], /typo\.ts:3: .*Did you mean "color"/],
    [["test-mod", "solo"], /no tests. Write them in mods.solo_test.ts/],
    [["new-mod", "My Mod"], /cannot be the id of a mod/],
    [["pack-mod", "sollo"], /Did you mean "solo"/],
    [["pack-mod", "broken"], /broken\.ts:3: /],
  ];
  for (const [args, reason] of cases) {
    const { success, output } = await hewn(folder, ...args);
    assert(!success && reason.test(output) && /^error: [^\n]+\n$/.test(output), output);
  }
  folder.write({ "mods/solo_test.ts": `Deno.test("it", () => { throw new Error("it did run"); });` });
  const { success, output } = await hewn(folder, "test-mod", "solo");
  assert(!success && output.includes("it did run"), output);
});
