import { assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { Core } from "../../../common/core/core.ts";
import { BuildCache, PROJECT_ROOT } from "../../../server/build/cache.ts";
import { buildCore } from "../../../server/build/core.ts";
import { scratch } from "../../support/server.ts";

Deno.test("core.wasm is rebuilt when it is missing, corrupt or stale, and only then", async () => {
  using root = scratch();
  for (const path of ["core-as", "server/build/core.ts", "deno.json"]) {
    cpSync(join(PROJECT_ROOT, path), join(root.path, path), { recursive: true });
  }
  let builds = 0;
  const cache = new BuildCache(join(root.path, "cache"), () => builds++),
    build = () => buildCore(cache, false, root.path);

  const { path, bytes } = await build();
  assertEquals(new Core(new WebAssembly.Module(bytes)).allocate(5).byteLength, 5);
  assertEquals([(await build()).bytes, builds], [bytes, 1]);

  Deno.writeFileSync(path, bytes.with(5000, bytes[5000] ^ 1));
  assertEquals([(await build()).bytes, Deno.readFileSync(path), builds], [bytes, bytes, 2]);

  Deno.removeSync(path);
  assertEquals([(await build()).bytes, builds], [bytes, 3]);

  const movement = join(root.path, "core-as/physics/movement.ts");
  Deno.writeTextFileSync(movement, Deno.readTextFileSync(movement).replace("GRAVITY: f64 = 30", "GRAVITY: f64 = 5"));
  assertNotEquals((await build()).bytes, bytes);

  Deno.writeTextFileSync(movement, "this is not a program", { append: true });
  await assertRejects(build, Error, "movement.ts");
});
