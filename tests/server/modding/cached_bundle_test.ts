import { assertEquals, assertMatch } from "@std/assert";
import { join } from "node:path";
import { BuildCache } from "../../../server/build/cache.ts";
import { stopBundler } from "../../../server/build/bundler.ts";
import { packageMod } from "../../../server/modding/package.ts";
import { scratch } from "../../support/server.ts";

const FILES = { "m/mod.ts": `export { word as default } from "./word.ts";`, "m/word.ts": `export const word = "old";` };

function pack(folder, cache) {
  return packageMod(join(folder.path, "m"), undefined, cache).finally(stopBundler);
}

Deno.test("a mod is bundled again when one of its files changes or its bundle is corrupt, and only then", async () => {
  using folder = scratch(FILES);
  let builds = 0;
  const cache = new BuildCache(join(folder.path, "cache"), () => builds++), first = await pack(folder, cache);
  assertEquals([await pack(folder, cache), builds], [first, 1]);

  folder.write({ "cache/mod.m.json": "{}" });
  assertEquals([await pack(folder, cache), builds], [first, 2]);

  folder.write({ "m/word.ts": `export const word = "new";` });
  assertMatch((await pack(folder, cache)).source.script, /"new"/);
  folder.write({ "m/word.ts": "const = 1" });
  assertMatch((await pack(folder, cache)).problem, /m\/word\.ts:1: /);
});

Deno.test("a mod loads though the cache cannot be written to", async () => {
  using folder = scratch({ ...FILES, cache: "a file, where the folder should be" });
  assertMatch((await pack(folder, new BuildCache(join(folder.path, "cache")))).source.script, /"old"/);
});
