import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { bundledMods, modsWith, modText, packageMods, unpack } from "../../support/simulation.ts";
import { openStack, openWatchedStack } from "../../support/stack.ts";
import { ON_LINUX } from "../../support/processes.ts";
import { until } from "../../support/server.ts";

const count = (database, sql) => Object.values(database.prepare(`SELECT count(*) FROM ${sql}`).get())[0];

Deno.test("nobody hears of a change, or sees a new chunk, until it is committed", async () => {
  await using stack = await openStack();
  const [ada, bob] = [await stack.join("Ada"), await stack.join("Bob")], { store } = stack;
  await stack.tick(20);
  for (const { grid, x, y, z } of ada.all("chunk")) {
    assertEquals(typeof await store.readChunk({ grid, x, y, z }), "object");
  }

  const gate = Promise.withResolvers(), commit = store.commit.bind(store), heard = [ada.heard.length, bob.heard.length];
  const saves = [];
  let answer;
  store.commit = (save) => (saves.push(save), gate.promise.then(() => commit(save)));
  ada.edit(0, -1, 2, 0);
  stack.gateway.command("setblock 3 3 3 base:brick").then((result) => answer = result);
  const tick = stack.tick();
  await until(() => saves.length > 0);
  assertEquals([ada.heard.length, bob.heard.length, answer], [...heard, undefined]);
  gate.resolve();
  await tick;
  assertEquals(saves.map(({ journal }) => journal.map(({ actor }) => actor)), [["console", "player:Ada"]]);
  assertEquals([ada.last("settled").refusal, bob.all("changes").length, answer.ok], ["", 2, true]);
});

Deno.test("a tick that cannot be saved is undone and refused, the operator is told, and play resumes", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada");
  await stack.run("setblock 0 5 0 base:brick");
  await stack.tick(10);
  const changes = ada.all("changes").length;
  stack.database.exec("PRAGMA query_only = ON");
  ada.edit(0, -1, 2, 0);
  assertEquals((await stack.post("setblock 0 5 0 base:glass")).ok, false);
  assertMatch(ada.last("settled").refusal, /not done/);
  assertMatch(stack.logs.at(-1), /cannot be saved .*readonly/);
  assertEquals([stack.gateway.isRunning, ada.all("changes").length], [false, changes]);

  stack.database.exec("PRAGMA query_only = OFF");
  assertEquals([await stack.run("getblock 0 5 0"), await stack.run("getblock 0 -1 2")], ["base:brick", "base:grass"]);
  ada.edit(0, -1, 2, 0);
  await stack.tick();
  assertEquals([ada.last("settled").refusal, ada.isClosed, stack.gateway.isRunning], ["", false, true]);
});

Deno.test("a sim that is killed or frozen is replaced from the store, while sockets stay open", ON_LINUX, async () => {
  const mods = await modsWith({
    "count.js": modText(`
      mod.on("playerJoined", () => mod.storage.set("joins", (mod.storage.get("joins") ?? 0) + 1));
      mod.command("joins", { run: ({ reply }) => reply(mod.storage.get("joins")) });`),
  });
  await using stack = await openWatchedStack({ mods, simPatienceMs: 4000 });
  const ada = await stack.join("Ada");
  await stack.run("setblock 1 1 1 base:brick");
  await stack.run("tp Ada 9.5 0 9.5");
  for (const [signal, cause] of [["SIGKILL", /ended with SIGKILL/], ["SIGSTOP", /did not answer for 4 s/]]) {
    Deno.kill(stack.sim(), signal);
    assertEquals((await stack.post("setblock 1 1 1 air")).ok, false);
    assertMatch(stack.logs.at(-1), cause);
    assertEquals([await stack.run("getblock 1 1 1"), await stack.run("where Ada")], ["base:brick", "9.5 0 9.5"]);
  }
  assertEquals([await stack.run("players"), await stack.run("joins"), ada.isClosed], ["Ada", "1", false]);
});

Deno.test("edits and steps that were waiting in a sim when it died still get their answers", async () => {
  await using stack = await openStack();
  const ada = await stack.join("Ada"), steps = Array(50).fill({ buttons: 0, forward: 0, right: 0, yaw: 0, pitch: 0 });
  ada.say(...[1, 51, 101].map((first) => ({ type: "inputs", first, steps })));
  ada.edit(0, -1, 2, 0);
  await stack.tick();
  assertEquals(ada.all("settled"), []);
  ada.say({ type: "inputs", first: 151, steps: steps.slice(0, 3) });
  const { commit } = stack.store;
  stack.store.commit = () => Promise.reject(new Error("the disk is full"));
  await stack.tick();
  stack.store.commit = commit;
  await stack.tick();
  assertEquals([ada.all("settled").map(({ refusal }) => refusal !== ""), ada.last("body").step], [[true], 153]);
});

Deno.test("a damaged record is named and kept, and the rest is served", async () => {
  for (
    const damage of [
      "UPDATE chunks SET data = x'0102' WHERE x = 1",
      "UPDATE journal SET runs = x'00' WHERE x = 1",
      "DELETE FROM chunks WHERE x = 1",
    ]
  ) {
    const database = new DatabaseSync(":memory:"),
      rows = () => database.prepare("SELECT * FROM chunks WHERE x = 1 AND y = 0 AND z = 0").all();
    {
      await using stack = await openStack({ database });
      for (const x of [0, 32, 33]) await stack.run(`setblock ${x} 0 0 base:brick`);
      // As after a crash: the last change is only in the journal.
      stack.store.commit = () => Promise.resolve();
    }
    database.exec(damage);
    const damaged = rows();
    {
      await using stack = await openStack({ database });
      const ada = await stack.join("Ada");
      await stack.tick(10);
      assertEquals(await stack.run("getblock 0 0 0"), "base:brick");
      for (const line of ["getblock 32 0 0", "setblock 32 0 0 air", "fill 0 0 0 40 0 0 air"]) {
        assertMatch((await stack.post(line)).output[0], /chunk 1 0 0 is closed off/);
      }
      assertEquals(await stack.run("getblock 0 0 0"), "base:brick");
      assertEquals(stack.logs.filter((line) => /Chunk 1 0 0 .* is damaged/.test(line)).length, 1);
      assertEquals(unpack(ada.all("chunk").find(({ x, y, z }) => x === 1 && !y && !z).data)[0], UNKNOWN);
    }
    assertEquals(rows(), damaged);
  }
});

Deno.test("blocks and storage keep their meaning as mods are added, removed and reordered", async () => {
  const database = new DatabaseSync(":memory:"), expected = new Map();
  const modOf = (...names) =>
    modText(`${names.map((name) => `mod.block("${name}", {});`).join("")}
    mod.command(mod.id, { run: ({ reply }) => { mod.storage.set("n", (mod.storage.get("n") ?? 0) + 1); reply(mod.storage.get("n")); } });`);
  const [a, b, c] = await packageMods({ "a.js": modOf("x", "y"), "b.js": modOf("x"), "c.js": modOf("z") });
  const [swapped] = await packageMods({ "a.js": modOf("new", "y", "x") });
  const rounds = [[[a, b], ["a:x", "a:y", "b:x"]], [[c], ["c:z"]], [[], ["base:stone"]], [[b, swapped], [
    "a:new",
    "b:x",
  ]], [[c, a], []]];
  const visits = [];
  for (const [mods, ids] of rounds) {
    await using stack = await openStack({ database, mods: [...mods, ...bundledMods] });
    const ada = await stack.join("Ada");
    await stack.tick(5);
    for (const id of ids) {
      expected.set(`${expected.size} 4 0`, id);
      await stack.run(`setblock ${expected.size - 1} 4 0 ${id}`);
    }
    for (const [place, id] of expected) assertEquals(await stack.run(`getblock ${place}`), id);
    visits.push((await stack.post("a")).output[0]);
    assertEquals([ada.isClosed, stack.logs.filter((line) => !/^(Ada joined|Admin action)/.test(line))], [false, []]);
  }
  assertEquals(visits.filter((visit) => !visit.startsWith("unknown")), ["1", "2", "3"]);
});

Deno.test("land that a player has seen stays when the generator changes", async () => {
  const database = new DatabaseSync(":memory:");
  const floorOf = (id) =>
    modsWith({
      "gen.js": modText(`mod.generator("floor", ({ state }) => ({
      generate: ({ y, cells }) => y < 0 && cells.fill(state("${id}")), spawn: () => ({ x: 0, y: 0, z: 0 }) }));`),
    });
  {
    await using stack = await openStack({ database, mods: await floorOf("base:brick"), generator: undefined });
    await stack.join("Ada");
    await stack.tick(10);
    assertEquals(await stack.run("getblock 500 -1 0"), "base:brick");
  }
  {
    await using stack = await openStack({ database, mods: await floorOf("base:marble") });
    assertEquals([await stack.run("getblock 50 -1 0"), await stack.run("getblock 500 -1 0")], [
      "base:brick",
      "base:marble",
    ]);
  }
  await using stack = await openStack({ database });
  assertMatch(stack.logs[0], /generator "gen:floor" is missing/);
  assertEquals(await stack.run("getblock 50 -1 0"), "base:brick");
});

Deno.test("changes are journalled at once and checkpointed later, and idle chunks unload", async () => {
  await using stack = await openStack();
  const { store } = stack, chunk = { grid: 0, x: 0, y: 0, z: 0 }, read = store.readChunk.bind(store);
  let reads = 0;
  store.readChunk = (at) => (reads++, read(at));
  await stack.run("setblock 4 4 4 base:brick");
  await stack.run("setblock 5 4 4 base:glass");
  assertEquals([(await read(chunk)).changes.length, reads], [1, 1]);
  await stack.tick(210);
  assertEquals([(await read(chunk)).changes.length, await stack.run("getblock 5 4 4"), reads], [0, "base:glass", 1]);
  await stack.tick(410);
  assertEquals([await stack.run("getblock 5 4 4"), reads, count(stack.database, "journal")], ["base:glass", 2, 2]);
});

Deno.test("a generator that is not known stops a new world, and nothing is written", async () => {
  const database = new DatabaseSync(":memory:");
  await assertRejects(() => openStack({ database, generator: "flat" }), Error, `Did you mean "base:flat"?`);
  assert(count(database, "properties") === 0);
});
