import { assert, assertEquals, assertRejects } from "@std/assert";
import { existsSync } from "node:fs";
import { emptySave } from "../../../server/sim/outbox.ts";
import { backUp } from "../../../server/store/backup.ts";
import { checkBackup } from "../../../server/store/backup_file.ts";
import { restore } from "../../../server/store/restore.ts";
import { WorldFolder } from "../../../server/store/world_folder.ts";
import { dump, query, sample, sampleFolder } from "../../support/worlds.ts";

const now = Date.UTC(2030, 0, 31, 23, 59);
const ASIDE = "replaced-2030-01-31T23-59-00Z";
const orderOf = (folder, more) => ({ world: folder.world, file: folder.at("b.hewn"), now, ...more });
const note = (store, value) => store.commit({ ...emptySave(), storage: [{ mod: "m", key: "note", value }] });

async function noteIn(path) {
  await using world = new WorldFolder(path);
  return await world.store.readValue({ mod: "m", key: "note" });
}

/** Calls a job off as soon as it reports that stage. */
function stopAt(stage) {
  const controller = new AbortController();
  return { signal: controller.signal, progress: (name) => name === stage && controller.abort(new Error("called off")) };
}

Deno.test("a world of any format comes back row for row, in private files", async () => {
  for (const format of [1, 2, 3, 4, 5]) {
    using folder = sampleFolder(format, { "world/admin-token": "the-secret-token" });
    query(folder.file, "UPDATE sqlite_sequence SET seq = seq + 100");
    const order = orderOf(folder), rows = dump(folder.file);
    await backUp(order);
    const { aside, madeAt } = await restore({ ...order, world: folder.at("new") });
    assertEquals([dump(folder.at("new/world.db")), aside, madeAt], [rows, undefined, now]);
    assertEquals(query(folder.at("new/world.db"), "PRAGMA user_version"), [{ user_version: format }]);
    assertEquals([folder.list(), folder.list("new")], [["b.hewn", "new", "world"], ["lock", "world.db"]]);
    assert(!Deno.readTextFileSync(order.file).includes("the-secret-token"));
    for (const name of Deno.build.os === "windows" ? [] : ["b.hewn", "new/world.db"]) {
      assertEquals(Deno.statSync(folder.at(name)).mode & 0o777, 0o600);
    }
    await noteIn(folder.at("new"));
  }
});

Deno.test("a backup is of one moment, and commits go on while it is made", async () => {
  using folder = sampleFolder();
  await using world = new WorldFolder(folder.world);
  await note(world.store, "before");
  const rows = dump(folder.file), commits = [];
  await backUp(orderOf(folder), { progress: () => commits.push(note(world.store, "after")) });
  await Promise.all(commits);
  assertEquals([dump(folder.at("b.hewn")), await world.store.readValue({ mod: "m", key: "note" })], [rows, "after"]);
});

Deno.test("a backup overwrites only a backup, and only when told to", async () => {
  using folder = sampleFolder(5, { "letter.txt": "Dear Ada" });
  const refuse = (more, reason) => assertRejects(() => backUp(orderOf(folder, more)), Error, reason);
  await backUp(orderOf(folder));
  await refuse({}, "replace it with --force");
  await refuse({ file: folder.at("letter.txt"), replaces: true }, "is no backup");
  await refuse({ file: folder.world, replaces: true }, "is no backup");
  await refuse({ file: `${folder.file}-wal`, replaces: true }, "one of the world's own files");
  await refuse({ file: folder.at("nowhere/b.hewn") }, "there is no folder");
  await refuse({ world: folder.at("nowhere") }, "there is no world");
  await backUp(orderOf(folder, { replaces: true, now: 5 }));
  assertEquals((await checkBackup(folder.at("b.hewn"))).madeAt, 5);

  const late = orderOf(folder, { file: folder.at("late") });
  await assertRejects(() => backUp(late, { progress: () => folder.write({ late: "mine" }) }), Error, "exists");
  assertEquals([Deno.readTextFileSync(late.file), folder.list()], ["mine", ["b.hewn", "late", "letter.txt", "world"]]);
});

Deno.test("a backup that is called off, or comes out wrong, leaves no file", async () => {
  using folder = sampleFolder(5, { "b.hewn.0123abcd.partial": "from a process that was killed" });
  for (const stage of ["Copying records", "Checking records"]) {
    await assertRejects(() => backUp(orderOf(folder), stopAt(stage)), Error, "called off");
    assertEquals(folder.list(), ["world"]);
  }
  const spoil = (stage, done, total) =>
    stage === "Copying records" && done === total &&
    query(folder.at(folder.list()[0]), "UPDATE players SET value = ''");
  await assertRejects(() => backUp(orderOf(folder), { progress: spoil }), Error, "came out damaged");
  assertEquals(folder.list(), ["world"]);
});

Deno.test("a damaged world is still backed up, and is restored only when that is asked for", async () => {
  using folder = sampleFolder();
  query(folder.file, "UPDATE players SET value = '' WHERE key = 'ada'");
  assertEquals((await backUp(orderOf(folder))).damage, [`the position of player "ada"`]);
  await assertRejects(() => restore(orderOf(folder)), Error, `damaged: the position of player "ada"`);
  await restore(orderOf(folder, { allowsDamage: true }));
  assertEquals(dump(folder.file), dump(folder.at("world", ASIDE, "world.db")));
});

Deno.test("what is no whole, sound backup is refused with its reason, and the world stays as it is", async () => {
  using folder = sampleFolder();
  await backUp(orderOf(folder));
  const good = Deno.readFileSync(folder.at("b.hewn")), flip = (at) => good.with(at, good.at(at) ^ 1);
  const cases = [
    [new Uint8Array(), "not a Hewn backup"],
    ["a letter to a friend ".repeat(40), "not a Hewn backup"],
    [sample(5), "a world's own file"],
    [good.subarray(0, 8192), `cut short: it has 8192 of ${good.length} bytes`],
    [good.subarray(0, -1), "cut short"],
    [Uint8Array.from([...good, 0]), "goes on after its end"],
    [good.with(63, 99), "format 99, and this Hewn reads up to 5"],
    [good.with(-41, 2), "version 2, and this Hewn reads up to 1"],
    [flip(-50), "seal at its end is broken"],
    [flip(-1), "SHA-256 differs"],
    [flip(new TextDecoder("latin1").decode(good).indexOf("Griefing")), `damaged: access record "account eve"`],
    ...Array.from({ length: 12 }, (_, i) => [flip(100 + Math.floor(i * good.length / 12)), "damaged"]),
  ];
  for (const [bytes, reason] of cases) {
    folder.write({ "b.hewn": bytes });
    await assertRejects(() => restore(orderOf(folder)), Error, reason);
    assertEquals(folder.list("world").filter((name) => name !== "lock"), ["world.db"]);
  }
  folder.write({ "b.hewn": good });
  await assertRejects(() => restore(orderOf(folder), stopAt("Checking records")), Error, "called off");
  assertEquals([Deno.readFileSync(folder.file), folder.list("world")], [sample(5), ["lock", "world.db"]]);
  await using _server = new WorldFolder(folder.world);
  await assertRejects(() => restore(orderOf(folder)), Error, "another Hewn server has it open");
});

Deno.test("wherever a restore is cut short, the next start has one whole world, and the old one is not lost", async () => {
  using source = sampleFolder();
  const crashed = {}, rename = Deno.renameSync;
  {
    await using world = new WorldFolder(source.world);
    await note(world.store, "backup");
    await backUp(orderOf(source));
    await note(world.store, "present");
    // As after a crash: the last commit is only in the log.
    for (const name of source.list("world")) crashed[`world/${name}`] = Deno.readFileSync(source.at("world", name));
  }
  const outcomes = [];
  for (let failAt = 1, isDone = false; !isDone; failAt++) {
    using folder = sampleFolder(5, crashed);
    let left = failAt;
    Deno.renameSync = (from, to) => {
      if (--left === 0) throw new Error("the power is cut");
      rename(from, to);
    };
    isDone = await restore(orderOf(source, { world: folder.world })).then(() => true, () => false);
    Deno.renameSync = rename;
    if (!isDone && failAt > 1) await assertRejects(() => backUp(orderOf(folder)), Error, "a restore was cut short");
    const aside = folder.at("world", ASIDE);
    outcomes.push([await noteIn(folder.world), existsSync(aside) && await noteIn(aside)]);
  }
  assertEquals(outcomes, [["present", false], ...Array(5).fill(["backup", "present"])]);
});

Deno.test("two restores in one second keep two worlds aside", async () => {
  using folder = sampleFolder();
  await backUp(orderOf(folder));
  const asides = [(await restore(orderOf(folder))).aside, (await restore(orderOf(folder))).aside];
  assertEquals(asides, [folder.at("world", ASIDE), folder.at("world", `${ASIDE}-2`)]);
  assertEquals(Deno.readFileSync(`${asides[0]}/world.db`), sample(5));
});
