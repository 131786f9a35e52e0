import { assert, assertEquals, assertMatch } from "@std/assert";
import { checkBackup } from "../../../server/store/backup_file.ts";
import { scheduleBackups } from "../../../server/store/scheduled_backups.ts";
import { query, sampleFolder } from "../../support/worlds.ts";

const HOUR = 3_600_000, START = Date.UTC(2030, 0, 1);

/** Runs the schedule from one hour to another, on a clock that skips each wait. Returns the log. */
async function runHours(folder, from, to, { world = folder.world, onWait = () => {} } = {}) {
  const controller = new AbortController(), logs = [];
  let now = START + from * HOUR;
  const wait = (ms) => {
    if ((now += ms) > START + to * HOUR) controller.abort();
    return Promise.resolve(onWait((now - START) / HOUR));
  };
  const backups = { folder: folder.at("backups"), everyHours: 2, keep: 2 };
  await scheduleBackups({ world, backups }, (level, text) => logs.push(`${level}: ${text}`), controller.signal, {
    now: () => now,
    wait,
  });
  return logs;
}

const timesIn = (folder) =>
  folder.list("backups").flatMap((name) => name.match(/^auto.*T(\d\d-\d\d)-00Z\.hewn$/)?.[1] ?? []);

Deno.test("backups keep their rhythm over a restart, and only the oldest of their own go", async () => {
  using folder = sampleFolder();
  await runHours(folder, 0, 1);
  const [first] = folder.list("backups"), bytes = Deno.readFileSync(folder.at("backups", first));
  const others = {
    "backups/by-hand.hewn": bytes,
    [`backups/${first.replace(/auto-\w+-2030/, "auto-00000000-2029").replace("00Z", "01Z")}`]: bytes,
    [`backups/${first.replace("2030", "2029").replace("00Z", "01Z")}`]: "named alike, but no backup",
  };
  folder.write({ ...others, [`backups/${first}.0123abcd.partial`]: "from a server that was killed" });
  assertEquals(await runHours(folder, 1.5, 1.9), []);
  assertEquals((await runHours(folder, 1.9, 5)).length, 2);
  assertEquals(timesIn(folder), ["02-00", "04-00"]);
  assertEquals(
    folder.list("backups").filter((name) => !name.includes("2030")).map((name) => `backups/${name}`),
    Object.keys(others).sort(),
  );
  assertEquals(folder.list("backups").length, 5);
  const { faults, madeAt } = await checkBackup(folder.at("backups", first.replace("T00", "T04")));
  assertEquals([faults, madeAt], [0, START + 4 * HOUR]);

  query(folder.file, "UPDATE players SET value = '' WHERE key = 'ada'");
  assertMatch((await runHours(folder, 6, 6))[1], /^error: .*player "ada". No old backup is removed/);
  assertEquals(timesIn(folder), ["02-00", "04-00", "06-00"]);
});

Deno.test("a backup that fails is logged and tried again, and nothing old goes meanwhile", async () => {
  using folder = sampleFolder();
  await runHours(folder, 0, 2);
  Deno.renameSync(folder.file, `${folder.file}.away`);
  const onWait = (hour) => {
    if (Math.round(hour * 60) !== 242) return;
    assertEquals(timesIn(folder), ["00-00", "02-00"]);
    Deno.renameSync(`${folder.file}.away`, folder.file);
  };
  const logs = await runHours(folder, 4, 5, { onWait });
  assertEquals(logs.map((line) => line.match(/^error: .*no world.* again in (\d+) min/)?.[1]), ["1", "2", undefined]);
  assertEquals(timesIn(folder), ["02-00", "04-03"]);
});

Deno.test("a server that stops calls its backup off, and leaves no file", async () => {
  using folder = sampleFolder();
  const controller = new AbortController(),
    logs = [],
    backups = { folder: folder.at("backups"), everyHours: 1, keep: 1 };
  const running = scheduleBackups({ world: folder.world, backups }, (_, text) => logs.push(text), controller.signal);
  controller.abort();
  await running;
  assert(!folder.list("backups").some((name) => name.endsWith(".partial")));
  assertEquals(logs.length, folder.list("backups").length);
});
