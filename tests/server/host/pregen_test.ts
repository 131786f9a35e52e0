import { assert, assertEquals, assertRejects } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { stopBundler } from "../../../server/build/bundle.ts";
import { buildSim } from "../../../server/build/game.ts";
import { pregenerate } from "../../../server/host/pregen.ts";
import { sqliteStore } from "../../../server/store/sqlite_store.ts";
import { cache } from "../../support/core.ts";
import { bundledMods, modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const build = await buildSim(cache, false).finally(stopBundler), generator = "base:landscape";
const pregen = (database, region, more = {}, watcher = {}) =>
  pregenerate(
    { store: sqliteStore(database), log: () => {}, ...build, mods: bundledMods, seed: 1, generator, ...more },
    region,
    watcher,
  );
const chunksIn = (database, grid = 0) =>
  new Map(
    database.prepare("SELECT * FROM chunks WHERE grid = ?").all(grid).map((row) => [`${row.x} ${row.y} ${row.z}`, row]),
  );

Deno.test("land that is made ahead, over two runs, is what a server makes, and what is stored stays", async () => {
  const [served, made] = [new DatabaseSync(":memory:"), new DatabaseSync(":memory:")];
  const controller = new AbortController(), region = { radius: 100, height: 96 };
  const watcher = { signal: controller.signal, progress: () => controller.abort(new Error("called off")) };
  await assertRejects(() => pregen(made, region, {}, watcher), Error, "called off");
  const begun = chunksIn(made).size, result = await pregen(made, region), land = chunksIn(made);
  assert(begun > 0 && result.made > 0);
  assertEquals([result.made + begun, result.total], [land.size, land.size]);
  {
    await using stack = await openStack({ database: served, generator });
    await stack.join("Ada");
    for (let ticks = 0; chunksIn(served).size < 81 && ticks < 500; ticks++) await stack.tick();
    assertEquals(served.prepare("SELECT * FROM states").all(), made.prepare("SELECT * FROM states").all());
    assertEquals([chunksIn(served).size, served.prepare("SELECT * FROM journal").all()], [81, []]);
    for (const [key, { data }] of chunksIn(served)) assertEquals(land.get(key)?.data, data, key);
    await stack.run("setblock -1000 0 0 base:lamp");
    await stack.run("setblock -1000 0 -1 base:lamp");
    await stack.run("newworld isle base:flat");
  }

  served.exec("DELETE FROM chunks WHERE x = -32 AND z = -1");
  const before = chunksIn(served), at = { x: -1000, y: 0, z: 0 }, expected = new Set();
  for (let x = -40; x <= 40; x++) {
    for (let z = -40; z <= 40; z++) if (Math.hypot(x, z) <= 40) expected.add(`${x - 1000 >> 5} 0 ${z >> 5}`);
  }
  await pregen(served, { at, radius: 40, height: 0, world: "isle" });
  assertEquals([new Set(chunksIn(served, 1).keys()), chunksIn(served)], [expected, before]);
  assertEquals(await pregen(served, { at, radius: 40, height: 0 }), { made: expected.size - 2, total: expected.size });
  for (const [key, row] of before) assertEquals(chunksIn(served).get(key), row);
  assert(!chunksIn(served).has("-32 0 -1"), "a chunk that lost its checkpoint is not made anew");
});

Deno.test("no land is made that might be wrong, or is too much", async () => {
  const database = new DatabaseSync(":memory:"), region = { radius: 0, height: 0 };
  const refuse = (reason, region, more) => assertRejects(() => pregen(database, region, more), Error, reason);
  await refuse("makes at most 2000000", { radius: 8192, height: 1024 });
  await refuse(`Did you mean "main"?`, { ...region, world: "mian" });
  await refuse(`mod "gen" did not load`, region, { mods: await modsWith({ "gen.js": modText("throw new Error()") }) });
  assertEquals(database.prepare("SELECT * FROM properties").all(), []);
  const mods = await modsWith({
    "gen.js": modText(
      `mod.generator("bad", () => ({ generate() { throw new Error("no"); }, spawn: () => ({ x: 0, y: 0, z: 0 }) }));`,
    ),
  });
  await refuse("the generator failed at chunk 0 0 0", region, { mods, generator: "gen:bad" });
  await refuse(`the generator of "main" is missing`, region);
  assertEquals(chunksIn(database).size, 0);
});
