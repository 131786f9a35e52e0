import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { crc32 } from "node:zlib";
import { Accounts } from "../../../server/access/accounts.ts";
import { emptySave } from "../../../server/sim/outbox.ts";
import { checkSnapshot } from "../../../server/store/check.ts";
import { Snapshot } from "../../../server/store/snapshot.ts";
import { sqliteStore } from "../../../server/store/sqlite_store.ts";
import { WorldFolder } from "../../../server/store/world_folder.ts";
import { dump, query, sample, sampleFolder } from "../../support/worlds.ts";

async function check({ world }) {
  using snapshot = Snapshot.ofWorld(world);
  return await checkSnapshot(snapshot);
}

const migrate = ({ world }) => new WorldFolder(world)[Symbol.asyncDispose]();
const signIn = (store, name, token) =>
  new Accounts(store).signIn({ name, token, password: "", adminCode: "", invite: "" }, {
    address: "10.1.1.1",
    device: "",
  });

function flipped(field) {
  if (typeof field === "number") return field ^ 1 << 20;
  if (typeof field === "string") return String.fromCharCode((field.charCodeAt(0) || 64) ^ 1) + field.slice(1);
  return field ? field.with(0, field[0] ^ 1) : Uint8Array.of(1);
}

Deno.test("one changed bit in any column of any table is found, and its record is named", async () => {
  using folder = sampleFolder();
  const { sqlite_sequence: _, ...tables } = dump(folder.file), sound = await check(folder);
  assertEquals([sound.damage, sound.records, sound.unchecked], [[], Object.values(tables).flat().length, 0]);
  const names = {
    access: /^access record "/,
    blobs: /^blueprint ".lipboard/,
    block_data: /^the data of mod ".ample" for cell \d+ in chunk /,
    chunks: /^chunk -?\d+ -?\d+ -?\d+ of grid \d+$/,
    journal: /^journal entry \d+ for chunk /,
    models: /^model \d+ /,
    objects: /^object \d+ in "/,
    players: /^the position of player ".da"$/,
    properties: /^property "/,
    quarantine: /^the kept copy of /,
    states: /^block state \d+ \(".ase:/,
    storage: /^value ".+" of mod /,
  };
  assertEquals(Object.keys(tables), Object.keys(names));
  for (const [table, [row]] of Object.entries(tables)) {
    for (const [column, field] of Object.entries(row)) {
      folder.write({ "world/world.db": sample(5) });
      {
        using database = new DatabaseSync(folder.file);
        database.exec("PRAGMA synchronous = OFF");
        database.prepare(`UPDATE ${table} SET ${column} = ? WHERE checksum = ?`).run(flipped(field), row.checksum);
      }
      const { damage } = await check(folder), records = damage.filter((text) => !/is gone|counter/.test(text));
      assertEquals(records.length, 1, `${table}.${column}: ${damage}`);
      assertMatch(records[0], names[table]);
    }
  }
});

Deno.test("a checksum is what the manual says", () => {
  using folder = sampleFolder();
  const [{ id, holder, model, value, checksum }] = dump(folder.file).objects;
  assertEquals(
    checksum,
    crc32(Uint8Array.from([...value, ...new TextEncoder().encode(`${id}\0${holder}\0${model}\0`)])),
  );
});

Deno.test("bytes that change in the file are found, in a record or in any table's or index's page", async () => {
  using folder = sampleFolder();
  const bytes = sample(5), at = new TextDecoder("latin1").decode(bytes).indexOf('{"owner":"Ada"}') + 11;
  const roots = query(folder.file, "SELECT name, rootpage FROM sqlite_schema");
  folder.write({ "world/world.db": bytes.with(at, bytes[at] ^ 2) });
  assertEquals((await check(folder)).damage, [`the data of mod "sample" for cell 2145 in chunk 0 0 0 of grid 0`]);
  for (const { name, rootpage } of roots) {
    folder.write({ "world/world.db": bytes.with((rootpage - 1) * 4096, 0x77) });
    assert((await check(folder)).faults > 0, name);
  }
});

Deno.test("a lost checkpoint, a lost table and a counter that has gone back are found", async () => {
  const cases = {
    "DELETE FROM chunks WHERE x = 0 AND y = 0 AND z = 0": /^chunk 0 0 0 of grid 0 has a journal, but/,
    "DROP TABLE players": /^table players cannot be read/,
    "UPDATE sqlite_sequence SET seq = 0": /counter is behind/,
  };
  for (const [sql, fault] of Object.entries(cases)) {
    using folder = sampleFolder();
    query(folder.file, sql);
    assertMatch((await check(folder)).damage.join("\n"), fault);
  }
});

Deno.test("text that SQLite does not give back as it came is not taken for damage", async () => {
  using folder = sampleFolder();
  {
    await using world = new WorldFolder(folder.world);
    const storage = ["a\0b", "\ud800", "\ufeffé😀", ""].map((value, i) => ({ mod: "m", key: `${i}`, value }));
    await world.store.commit({ ...emptySave(), storage });
  }
  assertEquals((await check(folder)).damage, []);
});

Deno.test("older formats are checked as they are, and migrate with their accounts and their damage", async () => {
  for (const format of [1, 2, 3, 4]) {
    using folder = sampleFolder(format);
    query(folder.file, "UPDATE accounts SET is_admin = 0");
    query(folder.file, "INSERT INTO accounts SELECT 'boss', 'Boss', token_hash, 1 FROM accounts WHERE key = 'ada'");
    query(folder.file, "UPDATE chunks SET data = x'0102' WHERE rowid = (SELECT min(rowid) FROM chunks)");
    const before = await check(folder);
    assertEquals([before.format, before.faults, before.unchecked > 0], [format, 1, true]);
    await migrate(folder);
    const after = await check(folder);
    assertEquals([after.format, after.damage, after.unchecked], [5, before.damage, 0]);

    await using world = new WorldFolder(folder.world);
    for (const [name, role] of [["Ada", "builder"], ["Boss", "admin"]]) {
      const { identity } = await signIn(world.store, name.toLowerCase(), "the-token-of-ada");
      assertEquals([identity.name, identity.role], [name, role]);
    }
    await assertRejects(() => signIn(world.store, "Ada", "the-token-of-a-stranger"), Error, "belongs to someone else");
    await assertRejects(() => signIn(world.store, "B0ss", "the-token-of-a-stranger"), Error, "looks too much like");
  }
});

Deno.test("a damaged account or ban frees no name, and others still get in", async () => {
  for (const change of ["value = replace(value, '\"ban\"', '\"bam\"')", "key = 'evd'", "kind = 'accounu'"]) {
    using folder = sampleFolder();
    query(folder.file, `UPDATE access SET ${change} WHERE kind = 'account' AND key = 'eve'`);
    const before = dump(folder.file).access.filter(({ value }) => value.includes("Griefing"));
    await using world = new WorldFolder(folder.world);
    const { store } = world, eve = "token-of-Eve----";
    for (const [name, token] of [["Eve", eve], ["Eve", "the-token-of-a-stranger"], ["Mallory", eve]]) {
      await assertRejects(() => signIn(store, name, token), Error, `access record "account eve" is damaged`);
    }
    await assertRejects(() => store.swapAccess("account", "eve", undefined, "{}"), Error, "is damaged");
    await signIn(store, "Ada", "the-token-of-ada");
    await signIn(store, "Newcomer", "the-token-of-a-stranger");
    assertEquals((await store.listAccess("account")).map(([key]) => key), ["ada", "newcomer"]);
    assertEquals(dump(folder.file).access.filter(({ value }) => value.includes("Griefing")), before);
  }
});

Deno.test("a damaged value is not served, is named once, and is kept when the game overwrites it", async () => {
  using folder = sampleFolder();
  using database = new DatabaseSync(folder.file);
  const [{ value: pose }] = database.prepare("SELECT value FROM players WHERE key = 'ada'").all();
  database.exec(`DELETE FROM quarantine; UPDATE players SET value = replace(value, '4.5', '9.5') WHERE key = 'ada';
    UPDATE blobs SET data = x'beef'; UPDATE models SET version = 9 WHERE id LIKE '#%'; UPDATE block_data SET value = '1';
    UPDATE objects SET model = 99 WHERE holder LIKE 'chunk:%'; UPDATE storage SET value = '4' WHERE key = 'worn';
    UPDATE properties SET value = '3' WHERE key = 'hour'`);
  const store = sqliteStore(database), none = new Uint8Array(), { properties, models } = await store.readFoundation();
  assertEquals([properties.hour, properties.seed, models.find(({ id }) => id[0] === "#").data], [undefined, "1", none]);
  assertEquals([await store.readPlayer("ada"), await store.readPlayer("ada")], ["(damaged)", "(damaged)"]);
  assertEquals(await store.readStorage("sample"), [["note", `"héllo"`], ["worn", "(damaged)"]]);
  assertEquals(await store.readBlockData({ grid: 0, x: 0, y: 0, z: 0 }), [[2145, "sample", "(damaged)"]]);
  assertEquals([await store.readBlob("clipboard:ada"), (await store.readObjects("chunk:0:0,0,0"))[0][1]], [none, none]);
  assertEquals([(await store.takeDamage()).length, await store.takeDamage()], [7, []]);

  await store.commit({ ...emptySave(), players: [{ key: "ada", value: "{}" }], blobs: [{ key: "clipboard:ada" }] });
  const kept = database.prepare("SELECT * FROM quarantine").all().map((row) => ({ ...JSON.parse(row.fields), ...row }));
  assertEquals(kept.find(({ table }) => table === "players").value, pose.replace("4.5", "9.5"));
  assertEquals(kept.find(({ table }) => table === "blobs").data, Uint8Array.of(0xbe, 0xef));
});

Deno.test("a world does not start on a guess at its seed or at what its blocks are", async () => {
  const cases = {
    "UPDATE properties SET value = '2' WHERE key = 'seed'": `property "seed" is damaged`,
    "UPDATE states SET id = 'base:brich' WHERE id = 'base:brick'": `("base:brich") is damaged`,
  };
  for (const [sql, reason] of Object.entries(cases)) {
    using folder = sampleFolder();
    query(folder.file, sql);
    await using world = new WorldFolder(folder.world);
    await assertRejects(() => world.store.readFoundation(), Error, reason);
  }
});
