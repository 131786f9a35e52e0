import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { ModFolders } from "../../../server/modding/mod_folders.ts";
import { scratch, until } from "../../support/server.ts";

Deno.test("an edit is noticed in a later folder too, while the drop folder does not exist", async () => {
  using folder = scratch({ "bundled/m/mod.js": `export default "old";` });
  const folders = new ModFolders(["dropped", "bundled"].map((name) => join(folder.path, name)));
  await folders.read();
  const stop = new AbortController(), heard = [], hear = (news) => heard.push(news);
  const watching = folders.watch(hear, hear, stop.signal);
  folder.write({ "bundled/m/mod.js": `export default "newer";` });
  await until(() => heard.length > 0).finally(() => (stop.abort(), watching));
  assertEquals(heard.map(([{ source }]) => source.script.includes("newer")), [true]);
});
