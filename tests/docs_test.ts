// The manual's examples. One whose first line is a comment with a path is that file, and together they are a mods folder.
import { assert, assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { join } from "node:path";
import { Bot } from "hewn/client";
import { PROJECT_ROOT } from "../server/build/cache.ts";
import { runDeno, scratch, startServer } from "./support/server.ts";
import { COMMAND, PAGE, shaderReference } from "./support/shader_reference.ts";
import { CORPUS } from "./support/volumes.ts";

const CONFIG = ["--config", join(PROJECT_ROOT, "deno.json")];

function examplesOf(path) {
  return [...Deno.readTextFileSync(path).matchAll(/^```(?:ts|jsonc|glsl)\n([^]*?)^```/gm)].map(([, code]) => code);
}

/** The folder's files at each step. A later example of the same file is its next step. */
function stepsOf(page) {
  const steps = [];
  for (const code of examplesOf(join(PROJECT_ROOT, page))) {
    const [, path] = code.match(/^\/\/ (\S+\.\w+)\n/) ?? [];
    assert(path, `an example of ${page} lacks its path:\n${code}`);
    steps.push({ ...path in (steps.at(-1) ?? {}) ? steps.at(-1) : steps.pop(), [path]: code });
  }
  return steps;
}

const pages = ["README.md", ...globSync("docs/*.md", { cwd: PROJECT_ROOT })]
  .filter((page) => examplesOf(join(PROJECT_ROOT, page)).length > 0);

// One run for all, since most of its time goes into the types of `hewn` itself.
Deno.test("the examples of every page type-check, at each step", async () => {
  const files = pages.flatMap((page) =>
    stepsOf(page).flatMap((files, step) =>
      Object.entries(files).map(([path, code]) => [`${page}/step-${step + 1}/${path}`, code])
    )
  );
  using folder = scratch(Object.fromEntries(files));
  const scripts = files.map(([path]) => path).filter((path) => path.endsWith(".ts"));
  const { success, output } = await runDeno(["check", ...CONFIG, ...scripts], folder.path);
  assert(success, output);
});

for (const page of pages) {
  Deno.test(`the examples of ${page} run, at each step`, async () => {
    for (const files of stepsOf(page)) {
      using folder = scratch(files);
      const scripts = Object.keys(files).filter((path) => path.endsWith(".ts")),
        tests = scripts.filter((path) => path.endsWith("_test.ts"));
      await using server = await startServer(folder);
      const runs = [
        ...tests.map((path) => ["test", "-A", "--no-check", ...CONFIG, path]),
        ...scripts.filter((path) => !path.startsWith("mods/") && !tests.includes(path)).map((
          path,
        ) => ["run", "--allow-net=127.0.0.1", ...CONFIG, path, server.url]),
      ];
      for (const args of runs) {
        const { success, output } = await runDeno(args, folder.path);
        assert(success, output);
      }
      using _visitor = await Bot.connect(server.url, { name: "Visitor" });
      assertEquals(
        (await server.run("mods")).split("\n").filter((line) => !/running, [\d.]+ ms a tick$/.test(line)),
        [],
      );
      if ("tower.ts" in files) assertEquals(await server.run("getblock 2 3 0"), "base:brick");
    }
  });
}

Deno.test("the shader reference is what the code gives", () => {
  assertEquals(Deno.readTextFileSync(PAGE), shaderReference(), `run ${COMMAND}`);
});

Deno.test("the design's example mod runs as written, with real models", { ignore: !CORPUS }, async () => {
  const [example] = examplesOf(join(CORPUS, "DESIGN.md")),
    vox = (name) => Deno.readFileSync(join(CORPUS, "formats/vox", name));
  using folder = scratch({
    "mods/campfire/mod.ts": example,
    "mods/campfire/logs.vox": vox("crabby.vox"),
    "mods/campfire/fire.vox": vox("alien_bot1.vox"),
  });
  const checked = await runDeno(["check", ...CONFIG, "mods/campfire/mod.ts"], folder.path);
  assert(checked.success, checked.output);
  await using server = await startServer(folder);
  assertEquals(await server.post("kindle"), { ok: true, output: ["campfire:ember true"] });

  using ada = await Bot.connect(server.url, { name: "Ada" });
  const heard = [];
  ada.on("chat", ({ text }) => heard.push(text));
  ada.controls.fly = true;
  await server.run("tp Ada 3 80 0");
  await ada.until(() => (ada.lookAt(0.5, 81.3, 0.5), ada.target?.object));
  ada.hold(ada.inventory.find(({ kind }) => kind === "campfire:match").slot);
  ada.click();
  await ada.until(() => heard.includes("The logs catch."));
});
