import { assertEquals, assertMatch } from "@std/assert";
import { StoreAway } from "../../../server/store/store.ts";
import { openNetwork } from "../../support/network.ts";
import { sleep } from "../../support/server.ts";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

Deno.test("a commit whose answer was lost is called unsure, and clients come to see what became of it", async () => {
  await using world = await openNetwork({});
  const { store } = world.stack, { commit } = store, [ada, bob] = [await world.join("Ada"), await world.join("Bob")];
  const brick = ada.catalogue.blocks.byId("base:brick").state,
    seen = () => [ada, bob].map(({ terrain }) => terrain.grid.get(0, 4, 0));
  store.commit = async (save) => {
    await commit(save);
    if (save.journal.length > 0) throw new StoreAway("the connection broke", true);
  };
  let result;
  ada.edit({ x: 0, y: 4, z: 0 }, brick).then((given) => result = given);
  await world.until(() => result);
  assertMatch(result.reason, /may not have been done/);
  await world.until(() => seen().every((state) => state === brick), 100);
  assertEquals([ada.status, bob.said.filter((line) => line.includes("database is away")).length], ["online", 1]);
});

Deno.test("a mod that waits for a slow store is not blamed", async () => {
  const mods = await modsWith({
    "m.js": modText(`mod.command("peek", { run: ({ reply }) => reply(mod.storage.get("a") ?? "none") });`),
  });
  const slowly = (store) => ({
    ...store,
    readStorage: async (mod) => (await sleep(mod === "m" ? 2000 : 0), store.readStorage(mod)),
  });
  await using stack = await openStack({ mods, wrap: slowly });
  assertEquals(await stack.run("peek"), "none");
});
