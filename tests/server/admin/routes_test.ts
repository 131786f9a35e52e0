import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import parseMetrics from "parse-prometheus-text-format";
import { Bot } from "../../../common/client/mod.ts";
import { family, histogram } from "../../../server/admin/prometheus.ts";
import { Tail } from "../../../server/admin/tail.ts";
import { Timings } from "../../../server/admin/timings.ts";
import { scratch, startServer, TOKEN, until } from "../../support/server.ts";
import { modText } from "../../support/simulation.ts";

Deno.test("labels and histograms come through another's parser", () => {
  const label = `a"} 1\nb\\n\\`, timings = new Timings();
  for (const ms of [1, 2, 60, 9000]) timings.add(ms);
  const [labelled, timed] = parseMetrics(family("a_total", "A.", [[{ label }, 5]]) + histogram("b", "B.", timings));
  assertEquals([labelled.type, labelled.metrics], ["COUNTER", [{ value: "5", labels: { label } }]]);
  const [{ buckets, count, sum }] = timed.metrics;
  assertEquals(["0.0005", "0.001", "0.05", "5", "+Inf"].map((bound) => buckets[bound]), ["0", "1", "2", "3", "4"]);
  assertEquals([count, Number(sum).toFixed(3)], ["4", "9.063"]);
});

Deno.test("a tail gives each reader what is new and still kept", () => {
  const tail = new Tail(3);
  for (const letter of "abcde") tail.add(letter);
  assertEquals([0, 4, 5, 99].map((count) => tail.after(count).join("")), ["cde", "e", "", ""]);
});

Deno.test("the admin's routes", async (t) => {
  using folder = scratch({
    "mods/paint.js": modText(`mod.block("red", { color: "#e00000" }); mod.block("blue", { color: "#0000e0" });
      mod.command("slow", { run() { for (const end = Date.now() + 60; Date.now() < end;); throw new Error("oops"); } });`),
  });
  await using server = await startServer(folder);
  const get = (path, token = TOKEN) =>
    fetch(server.url + path, { headers: token ? { Authorization: `Bearer ${token}` } : {} });
  const codeOf = (path, token) => get(path, token).then(async (response) => (await response.bytes(), response.status));
  const status = async (after = "") => (await get(`api/admin/status?after=${after}`)).json();

  await t.step("all data needs the token", async () => {
    for (const path of ["metrics", "api/admin/status", "api/admin/map?world=0&x=0&z=0"]) {
      assertEquals([await codeOf(path, ""), await codeOf(path, "wrong")], [401, 401], path);
    }
    assertEquals([await codeOf("admin", ""), await codeOf("admin/", "")], [200, 200]);
  });

  await t.step("the map shows what is stored, and stores nothing", async () => {
    using database = new DatabaseSync(join(folder.path, "world/world.db"), { readOnly: true });
    const stored = () => database.prepare("SELECT count(*) AS count FROM chunks").get().count;
    const { cursor } = await status();
    await server.run("setblock -1001 70 1030 paint:red");
    await server.run("setblock -1004 70 1031 paint:red");
    await server.run("setblock -1004 71 1031 paint:blue");
    await until(async () => (await status(cursor)).changedTiles.join(" ").includes("0,-8,8"));
    const before = stored(), pixels = await (await get("api/admin/map?world=0&x=-8&z=8")).bytes();
    const painted = Array.from({ length: 128 * 128 }, (_, i) => i).filter((i) => pixels[4 * i + 3] > 0)
      .map((i) => [i % 128 - 1024, (i >> 7) + 1024, pixels[4 * i] > 150, pixels[4 * i + 2] > 150]);
    assertEquals(painted, [[-1001, 1030, true, false], [-1004, 1031, false, true]]);
    assertEquals([await codeOf("api/admin/map?world=0&x=50&z=50"), await codeOf("api/admin/map?world=9&x=0&z=0")], [
      204,
      204,
    ]);
    assertEquals(stored(), before);
    for (const query of ["", "world=0&x=1.5&z=0", "world=-1&x=0&z=0", "world=0&x=0&z=7812501"]) {
      assertEquals(await codeOf(`api/admin/map?${query}`), 400, query);
    }
  });

  using ada = await Bot.connect(server.url, { name: "Ada" });

  await t.step("the metrics count what has happened", async () => {
    const scrape = async () =>
      Object.fromEntries(parseMetrics(await (await get("metrics")).text()).map(({ name, metrics }) => [name, metrics]));
    const valueOf = (series, mod) => Number(series.find(({ labels }) => labels?.mod === mod).value);
    const slowTicks = ({ hewn_tick_seconds: [{ count, buckets }] }) => count - buckets["0.05"], before = await scrape();
    await Bot.connect(server.url, { name: "Ada" }).catch(() => {});
    await server.post("slow");
    const after = await until(() => scrape().then((all) => valueOf(all.hewn_mod_errors_total, "paint") === 1 && all));
    assertEquals([after.hewn_players, after.hewn_refusals_total, after.hewn_running].map((one) => valueOf(one)), [
      1,
      1,
      1,
    ]);
    assert(slowTicks(after) > slowTicks(before));
    assertEquals(after.hewn_commit_seconds[0].count, after.hewn_tick_seconds[0].count);
    assert(valueOf(after.hewn_mod_tick_seconds, "paint") > 0 && valueOf(after.hewn_mod_tick_seconds, "paint") < 0.1);
    assert(valueOf(after.hewn_chunks_loaded) > 0 && valueOf(after.process_resident_memory_bytes) > 1e7);
    for (const way of ["sent", "received"]) {
      assert(after.hewn_network_bytes_total.some(({ labels, value }) => labels.direction === way && value > 0));
    }
  });

  await t.step("the status has the players, and each entry of the log once", async () => {
    await server.run("tp Ada 40 90 -7");
    const first = await status(), [{ name, role, address, place }] = first.players;
    assertEquals([name, role, address, Math.floor(place.x), Math.floor(place.z)], [
      ada.name,
      "builder",
      "127.0.0.1",
      40,
      -7,
    ]);
    assert(!JSON.stringify(first).includes(server.adminCode));
    await server.run("mute Ada");
    const next = await status(first.cursor);
    assertEquals([next.log.map(({ text }) => text), next.players[0].isMuted], [[
      "Admin action by the console: mute Ada",
    ], true]);
    for (const stale of ["1-9-9-9", "junk"]) assertEquals((await status(stale)).log, [...first.log, ...next.log]);
  });
});
