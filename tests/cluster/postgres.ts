import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Bot } from "hewn/client";
import { PROJECT_ROOT } from "../../server/build/cache.ts";
import { databasePlace } from "../../server/store/migration/database_place.ts";
import { folderPlace } from "../../server/store/migration/folder_place.ts";
import { migrate } from "../../server/store/migration/migrate.ts";
import { Database } from "../../server/store/postgres/database.ts";
import { Leases } from "../../server/store/postgres/leases.ts";
import { postgresStore } from "../../server/store/postgres/postgres_store.ts";
import { openDatabase } from "../../server/store/postgres/schema.ts";
import { Fenced, StoreAway } from "../../server/store/store.ts";
import { TABLE_NAMES, TABLES } from "../../server/store/tables.ts";
import { startPostgres } from "../support/cluster.ts";
import { FLAT, runDeno, scratch, spawnServer, startServer, until } from "../support/server.ts";
import { bytes, everything, keepsContract, readAll, save } from "../support/store_contract.ts";
import { query, sampleFolder } from "../support/worlds.ts";

const hewn = (folder, ...args) => runDeno(["run", "-A", join(PROJECT_ROOT, "main.ts"), ...args], folder.path);

async function member(url) {
  const database = await openDatabase(url), leases = new Leases(database);
  await leases.renew({ role: "host" });
  const take = async (shard = "main") => {
    const lease = await leases.take(shard);
    await leases.look();
    return lease && postgresStore(database, lease);
  };
  const expire = () => database.query("UPDATE hewn.members SET until = now() WHERE id = $1", database.member);
  return {
    database,
    leases,
    take,
    expire,
    [Symbol.asyncDispose]: () => leases.leave().then(() => database[Symbol.asyncDispose]()),
  };
}

function recordsIn(file) {
  return TABLE_NAMES.map((table) => query(file, `SELECT * FROM ${table} ORDER BY ${TABLES[table].key}`));
}

Deno.test("a world in PostgreSQL", async (test) => {
  await using postgres = await startPostgres();

  await test.step("keeps the contract of a store", (test) =>
    keepsContract(test, async () => {
      const url = await postgres.newDatabase(), first = await member(url);
      const reopen = async () => {
        const next = await member(url);
        await first.expire();
        return { ...await next.take(), close: next[Symbol.asyncDispose] };
      };
      return { ...first, store: await first.take(), reopen, tamper: first.database.query };
    }));

  await test.step("an owner whose lease was taken can never write, even if it was paused within a commit", async () => {
    const url = await postgres.newDatabase();
    await using old = await member(url), next = await member(url);
    const stale = await old.take(), { promise: resumed, resolve: resume } = Promise.withResolvers();
    await stale.commit(everything(1));
    assertEquals(await next.take(), undefined);

    const { transaction } = Database.prototype;
    let isPaused = false;
    old.database.transaction = (work) =>
      transaction.call(old.database, async (query) => (await work(query), isPaused = true, await resumed));
    const paused = stale.commit(everything(2)).catch((error) => error);
    await until(() => isPaused);
    await old.expire();
    const store = await next.take();
    await store.commit(save({ players: [{ key: "ada", value: "new" }] }));
    const before = await readAll(store);
    resume();
    assert(await paused instanceof StoreAway);
    await old.leases.renew({ role: "host" });
    for (const attempt of [everything(3), save({})]) await assertRejects(() => stale.commit(attempt), Fenced);
    assertEquals([await readAll(store), before[4], before[2]], [before, "new", bytes(1)]);
  });

  await test.step("a commit names its fence even while the owner takes its lease to hold", async () => {
    const url = await postgres.newDatabase();
    await using old = await member(url), next = await member(url);
    const stale = await old.take();
    await old.expire();
    const store = await next.take();
    await assertRejects(() => stale.commit(everything(1)), Fenced);
    assertEquals(await store.readPlayer("ada"), undefined);
  });

  await test.step("shards keep apart, and a departure is one commit across two", async () => {
    await using host = await member(await postgres.newDatabase());
    const main = await host.take();
    await main.commit({ ...everything(1), shards: [{ name: "isle", properties: [["seed", "5"]] }] });
    const isle = await host.take("isle"), departures = [{ key: "ada", shard: "isle", luggage: bytes(7) }];
    await assertRejects(() => main.commit({ ...everything(1), departures }));
    assertEquals(await isle.readWhereabouts("ada"), undefined);
    await main.swapAccess("account", "ada", undefined, "{}");
    assertEquals([await isle.readWhereabouts("ada"), await isle.readBlob("#luggage:ada")], ["main", undefined]);
    await main.commit(save({ departures }));
    assertEquals([await isle.readWhereabouts("ada"), await isle.readBlob("#luggage:ada")], ["isle", bytes(7)]);
    assertEquals(await readAll(isle), [
      { properties: { seed: "5" }, states: [], models: [] },
      [],
      undefined,
      "absent",
      undefined,
      [],
      [],
    ]);
  });

  await test.step("a database that is foreign, newer or not in UTF-8 is refused", async () => {
    const cases = [
      ["CREATE SCHEMA hewn; CREATE TABLE hewn.recipes (name text)", "not a Hewn world"],
      ["CREATE SCHEMA hewn; CREATE TABLE hewn.cluster AS SELECT 'format' AS key, '99' AS value", "format 99"],
      ["SELECT 1", "encoding is LATIN1", "ENCODING LATIN1 TEMPLATE template0"],
    ];
    for (const [sql, reason, options] of cases) {
      const url = await postgres.newDatabase(options);
      await using database = new Database(url);
      await database.query(sql);
      await assertRejects(() => openDatabase(url), Error, reason);
    }
  });

  await test.step("the sample database of format 1 opens whole", async () => {
    using folder = scratch();
    const url = await postgres.newDatabase();
    {
      await using database = new Database(url);
      await database.query(Deno.readTextFileSync(new URL("../fixtures/database_v1.sql", import.meta.url)));
    }
    const { faults, shards } = await migrate(databasePlace(url), folderPlace(join(folder.path, "world")));
    assertEquals([faults, shards], [0, ["isle", "main"]]);
    assertMatch((await hewn(folder, "check")).output, /world is sound[^]*shards.isle is sound/);
    await using server = await startServer(folder, ["--world", "world/shards/isle"]);
    using ada = await Bot.connect(server.url, { name: "Ada" });
    assertEquals([await server.run("in isle getblock 1 2 3"), ada.inventory.map(({ kind }) => kind)], ["base:brick", [
      "base:lamp",
    ]]);
  });

  await test.step("migrate moves every record there and back, and the server runs on either", async () => {
    using folder = sampleFolder(5, { "world/admin-token": "the-old-token\n" });
    const url = await postgres.newDatabase(),
      before = recordsIn(folder.file),
      back = join(folder.path, "back/world.db");
    const runs = [await hewn(folder, "migrate", "world", url), await hewn(folder, "migrate", url, "back")];
    assertEquals(runs.map(({ success }) => success), [true, true], runs.map(({ output }) => output).join());
    assertEquals([recordsIn(back), recordsIn(folder.file)], [before, before]);
    assertEquals(query(back, "SELECT * FROM sqlite_sequence"), query(folder.file, "SELECT * FROM sqlite_sequence"));
    assertEquals(Deno.readTextFileSync(join(folder.path, "back/admin-token")), "the-old-token\n");
    for (
      const [from, to] of [[folderPlace(`${folder.path}/world`), databasePlace(url)], [
        databasePlace(url),
        folderPlace(`${folder.path}/back`),
      ]]
    ) {
      await assertRejects(() => migrate(from, to), Error, "a world there already");
    }

    await using server = await startServer(folder, ["--world", url]);
    using ada = await Bot.connect(server.url, { name: "Ada", password: "ada's password" });
    await assertRejects(() => Bot.connect(server.url, { name: "Eve" }), Error, "Griefing");
    assertEquals([ada.getBlock(1, 2, 3), await server.run("where Ada")], ["base:brick", "4.5 0 -7.25"]);
    const second = spawnServer(folder, ["--world", url]);
    runs.push(await hewn(folder, "check", url), await hewn(folder, "migrate", url, "busy"), {
      output: (await second.ended, second.output),
    });
    assertMatch(runs[2].output, /is sound/);
    for (const { output } of runs.slice(3)) assertMatch(output, /another Hewn server or a cluster has it open/);
    assert(!runs.some(({ output }) => output.includes(postgres.password)));
  });

  await test.step("a copy that differs is not kept", async () => {
    using folder = sampleFolder(5);
    const url = await postgres.newDatabase(), source = folderPlace(join(folder.path, "world"));
    const spoiling = (place) => ({
      fill: (contents, work) =>
        place.fill(contents, (draft) => {
          const spoil = (row) => row.map((field) => field === "base:brick" ? "base:trick" : field);
          return work({ ...draft, write: (batch) => draft.write({ ...batch, rows: batch.rows.map(spoil) }) });
        }),
    });
    for (const target of [databasePlace(url), folderPlace(join(folder.path, "copy"))]) {
      await assertRejects(() => migrate(source, spoiling(target)), Error, "the copy of the table states");
    }
    assert(!existsSync(join(folder.path, "copy/world.db")));
    assertEquals((await migrate(source, databasePlace(url))).faults, 0);
  });

  await test.step("while it is away edits are refused, then they resume, and a server that is replaced loses none", async () => {
    using folder = scratch();
    const url = await postgres.newDatabase();
    await using server = await startServer(folder, [...FLAT, "--world", url]);
    using ada = await Bot.connect(server.url, { name: "Ada" });
    assertEquals(await ada.setBlock(0, 3, 0, "base:brick"), { ok: true });
    await postgres.server.program.stop("harshly");
    assertMatch((await ada.setBlock(1, 3, 0, "base:brick")).reason, /database (is|went) away/);
    assertMatch((await server.post("setblock 1 3 0 base:brick")).output[0], /database is away/);
    await assertRejects(() => Bot.connect(server.url, { name: "Bob" }), Error, "its database is away");
    await postgres.server.start();
    await until(async () => (await ada.setBlock(2, 3, 0, "base:lamp")).ok);
    assertEquals([ada.status, server.output.includes(postgres.password)], ["online", false]);

    Deno.kill(server.pid, "SIGSTOP");
    await using again = await startServer(folder, ["--world", url]);
    Deno.kill(server.pid, "SIGCONT");
    assertEquals(await server.ended, 1);
    assertMatch(server.output, /error: another process has taken over the world "main"\n$/);
    assertEquals(await Promise.all([0, 1, 2].map((x) => again.run(`getblock ${x} 3 0`))), [
      "base:brick",
      "air",
      "base:lamp",
    ]);
    assertEquals([...Deno.readDirSync(folder.path)].map(({ name }) => name), ["mods"]);
  });
});
