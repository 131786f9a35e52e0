import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { Bot } from "../../../common/client/mod.ts";
import { inTransaction } from "../../../server/store/schema.ts";
import { sqliteStore } from "../../../server/store/sqlite_store.ts";
import { DiskFull } from "../../../server/store/store.ts";
import { WorldFolder } from "../../../server/store/world_folder.ts";
import { scratch, startServer, until } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";
import { bytes, everything, keepsContract, readAll } from "../../support/store_contract.ts";
import { query, sampleFolder } from "../../support/worlds.ts";

Deno.test("SQLite keeps the contract of a store", (test) =>
  keepsContract(test, () => {
    const folder = scratch(), open = () => new DatabaseSync(join(folder.path, "world.db")), store = sqliteStore(open());
    return {
      store,
      reopen: () => sqliteStore(open()),
      tamper: (sql) => query(join(folder.path, "world.db"), sql.replaceAll("hewn.", "")),
      [Symbol.asyncDispose]: () => store.close().finally(folder[Symbol.dispose]),
    };
  }));

Deno.test("whichever write of a commit fails, the last good state is what opens", async () => {
  let failures = 0;
  for (let failAt = 1;; failAt++) {
    using folder = scratch();
    const path = join(folder.path, "world.db"), database = new DatabaseSync(path);
    let left = Infinity;
    const failing = (target, method) => {
      const real = target[method].bind(target);
      target[method] = (...args) => {
        if (--left === 0) throw new Error("the disk is full");
        return real(...args);
      };
      return target;
    };
    const prepare = database.prepare.bind(database);
    database.prepare = (sql) => failing(prepare(sql), "run");
    const store = sqliteStore(failing(database, "exec"));
    await store.commit(everything(1));
    const good = await readAll(store);
    left = failAt;
    const hasFailed = await store.commit(everything(2)).then(() => false, () => true);
    await store.close();
    const reopened = sqliteStore(new DatabaseSync(path)), found = await readAll(reopened);
    await reopened.close();
    if (!hasFailed) {
      assertEquals([found[0].properties, found[1], found[2], ...found.slice(4)], [
        { hour: "2" },
        [[2, bytes(2)]],
        bytes(2),
        "2",
        [["k2", "1"]],
        [[7, "m", "2"]],
      ]);
      break;
    }
    failures++;
    assertEquals(found, good);
  }
  assertEquals(failures, 15, "begin, thirteen writes and commit");
});

Deno.test("a database that really is full refuses the commit, and takes it once there is room", async () => {
  const database = new DatabaseSync(":memory:"), store = sqliteStore(database), before = await readAll(store);
  database.exec("PRAGMA max_page_count = 1");
  await assertRejects(() => store.commit(everything(1)), DiskFull);
  assertThrows(() => inTransaction(database, () => database.exec("CREATE TABLE more (a)")), DiskFull);
  assertEquals(await readAll(store), before);
  database.exec("PRAGMA max_page_count = 10000");
  await store.commit(everything(1));
  assertEquals(await store.readPlayer("ada"), "1");
});

Deno.test("a world is written ahead and synced in full, and one server has it at a time", async () => {
  using folder = scratch();
  {
    await using _first = new WorldFolder(folder.path);
    assertThrows(() => new WorldFolder(folder.path), Error, "another Hewn server has it open");
  }
  await new WorldFolder(folder.path)[Symbol.asyncDispose]();
  const database = new DatabaseSync(join(folder.path, "world.db")), store = sqliteStore(database);
  assertEquals({ ...database.prepare("SELECT * FROM pragma_journal_mode, pragma_synchronous").get() }, {
    journal_mode: "wal",
    synchronous: 2,
  });
  await store.close();
});

Deno.test("a file that is not a world of a known format is refused, and left as it is", () => {
  const cases = [
    ["CREATE TABLE recipes (name)", "not a Hewn world"],
    ["CREATE TABLE t (a); PRAGMA application_id = 0x4845574e; PRAGMA user_version = 99", "format 99"],
    [undefined, "not a database"],
  ];
  for (const [sql, reason] of cases) {
    using folder = scratch(sql ? {} : { "world.db": "a letter to a friend ".repeat(40) });
    const path = join(folder.path, "world.db");
    if (sql) {
      using database = new DatabaseSync(path);
      database.exec(sql);
    }
    const before = Deno.readFileSync(path);
    assertThrows(() => new WorldFolder(folder.path), Error, reason);
    assertEquals(Deno.readFileSync(path), before);
  }
});

Deno.test("the sample world of format 5 opens whole, and damage to it is logged", async () => {
  using folder = sampleFolder(5, {
    "mods/sample.js": modText(`mod.template("box", { slots: 3 });
      mod.command("recall", { run({ reply }) {
        const [{ label, blueprint }] = mod.world.objectsNear({ x: 1, y: 0, z: 2 }, 2), [ada] = mod.players;
        reply(JSON.stringify([label, blueprint.voxels[0].color, ada.clipboard.scale, ada.isAdmin,
          mod.storage.get("note"), mod.storage.get("worn"), mod.world.getData(1, 2, 3)]));
      } });`),
  });
  query(folder.file, "UPDATE players SET value = replace(value, 'Eve', 'Eva')");
  await using server = await startServer(folder, []);
  using _ada = await Bot.connect(server.url, { name: "Ada", password: "ada's password" });
  await assertRejects(() => Bot.connect(server.url, { name: "Eve" }), Error, "Griefing");
  assertEquals(JSON.parse(await server.run("recall")), ["Chest", "#ff6a00", 0.5, true, "héllo", 3, { owner: "Ada" }]);
  const expected = { "getblock 1 2 3": "base:brick", "getblock 1 3 3": "base:lamp", "where Ada": "4.5 0 -7.25" };
  for (const [command, output] of Object.entries(expected)) assertEquals(await server.run(command), output, command);
  assertMatch(await server.run("allow"), /Bob/);
  assert(!server.output.includes("damaged"), server.output);
  await server.post("where Eve");
  await until(() => server.output.includes(`The record of the position of player "eve" is damaged`));
});

Deno.test("the sample world of format 4 opens whole, and its fill goes on", async () => {
  using folder = scratch({
    "world/world.db": Deno.readFileSync(new URL("../../fixtures/world_v4.db", import.meta.url)),
    "mods/sample.js": modText(`mod.template("goat", { body: { width: 0.5, height: 1 } });
      const wind = mod.setting("wind", { default: 1 });
      mod.behavior(mod.block("seed", {}), { update: ({ x, y, z }) => void mod.world.setBlock(x, y, z, "base:poppy") });
      mod.command("recall", { run({ reply }) {
        const [{ world, riding, inventory }] = mod.players;
        reply(JSON.stringify([world.name, world.seed, riding.locals, riding.pose.yaw, riding.getBlock(0, 0, 0),
          inventory.count("base:marble"), world.creatures[0].label, wind.value, world.getBlock(9, 0, 9)]));
      } });`),
  });
  await using server = await startServer(folder, []);
  using ada = await Bot.connect(server.url, { name: "Ada", token: "the-token-of-ada" });
  const slab = "base:brick[facing=south,shape=slab,up=down]";
  assertEquals(JSON.parse(await server.run("recall")), [
    "isle",
    5,
    { name: "Raft" },
    0.5,
    slab,
    70,
    "Goat",
    7,
    "base:poppy",
  ]);
  await ada.until(() => ada.getBlock(13, 1, 1) === "base:stone");
  ada.say("/world main");
  await ada.until(() => ada.getBlock(2, 0, 2) === "base:lamp" && ada.getBlock(13, 1, 1) === "air");
  ada.say("/undo");
  await ada.until(() => ada.getBlock(2, 0, 2) === "air");
});

Deno.test("the sample world of format 3 opens whole, and its build goes on", async () => {
  using folder = scratch({
    "world/world.db": Deno.readFileSync(new URL("../../fixtures/world_v3.db", import.meta.url)),
    "mods/sample.js": modText(`mod.template("statue");
      mod.command("recall", { run({ reply, player }) {
        const [{ label, caption, yaw, pitch, roll, scale, locals, blueprint }] = mod.world.objectsNear({ x: 1, y: 0, z: 2 }, 2);
        const [ada] = mod.world.players;
        reply(JSON.stringify([label, caption, yaw, pitch, roll, scale, locals, blueprint.name, ada.clipboard.size, ada.can("import")]));
      } });`),
  });
  await using server = await startServer(folder, []);
  using _ada = await Bot.connect(server.url, { name: "Ada", token: "the-token-of-ada" });
  const statue = ["Statue", "Héllo", 1, 0.5, -0.25, 0.5, { age: [3] }, "Étude"];
  assertEquals(JSON.parse(await server.run("recall")), [...statue, { x: 41, y: 3, z: 4 }, true]);
  // Its first chunk is marked as done.
  assertEquals(await server.run("getblock 0 5 0"), "air");
  assertMatch(await server.run("getblock 40 5 1"), /_glass$/);
});

Deno.test("the sample world of format 2 opens whole", async () => {
  using folder = scratch({
    "world/world.db": Deno.readFileSync(new URL("../../fixtures/world_v2.db", import.meta.url)),
    "mods/sample.js": modText(`mod.template("box", { slots: 3 }); mod.template("gem");
      mod.command("recall", { run({ reply }) {
        const [box] = mod.world.objectsNear({ x: -1, y: 0, z: 2 }, 2), [gem] = box.inventory.objects;
        reply(JSON.stringify([box.position, box.yaw, box.light, box.blueprint.scale, box.blueprint.voxels, gem.label, gem.locals, mod.world.getData(1, 2, 3)]));
      } });`),
  });
  await using server = await startServer(folder, []);
  assertEquals(JSON.parse(await server.run("recall")), [
    { x: -0.5, y: 0, z: 2.5 },
    1.5,
    [1, 2, 3],
    0.25,
    [{ x: 0, y: 0, z: 0, color: "#112233", glow: false, glass: false }, {
      x: 1,
      y: 2,
      z: 3,
      color: "#ff6a00",
      glow: true,
      glass: false,
    }],
    "Ruby",
    { carats: [3, { cut: "oval" }] },
    { owner: "Ada" },
  ]);
  using ada = await Bot.connect(server.url, { name: "Ada", token: "the-token-of-ada" });
  assertEquals(ada.inventory.map(({ kind }) => kind).slice(5), [
    "base:lamp",
    "campfire:firewood",
    "campfire:match",
    "campfire:bucket",
  ]);
});

Deno.test("the sample world of format 1 opens whole", async () => {
  using folder = scratch({
    "world/world.db": Deno.readFileSync(new URL("../../fixtures/world_v1.db", import.meta.url)),
    "mods/sample.js": `import { defineMod } from "hewn";
      export default defineMod((mod) => mod.command("recall", { run: ({ reply }) => reply(JSON.stringify(mod.storage.get("note"))) }));`,
  });
  await using server = await startServer(folder, []);
  const expected = {
    "getblock 0 -1 0": "base:grass",
    "getblock 1 2 3": "base:brick",
    "getblock 1 3 3": "base:lamp",
    "getblock -33 40 -1": "sample:gone",
    "getblock 70 101 1": "sample:b17",
    "getblock 105 0 9": "sample:b297",
    "getblock 1000000000 0 -1000000000": "base:glass",
    "where Ada": "4.5 0 -7.25",
    "recall": `{"text":"héllo","list":[1,2]}`,
  };
  for (const [command, output] of Object.entries(expected)) assertEquals(await server.run(command), output, command);
  assert((await server.run("time")).startsWith("15:"));
  await assertRejects(() => Bot.connect(server.url, { name: "ada" }), Error, "belongs to someone else");
  using ada = await Bot.connect(server.url, { name: "ada", token: "the-token-of-ada" });
  assertEquals(ada.name, "Ada");
});
