import { assert, assertEquals, assertMatch } from "@std/assert";
import { DEFAULT_CONFIG } from "../../../server/config/config.ts";
import { Guards } from "../../../server/gateway/guards.ts";
import { createHttpApp } from "../../../server/gateway/http.ts";
import { modsWith, modText } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

/** Every write now needs a page that SQLite may not have, so it fails with a real SQLITE_FULL. */
function fill(database) {
  database.exec("CREATE TABLE IF NOT EXISTS ballast (data)");
  for (const table of ["journal", "players", "storage", "access", "properties", "chunks"]) {
    database.exec(`CREATE TRIGGER IF NOT EXISTS heavy_${table} AFTER INSERT ON ${table}
      BEGIN INSERT INTO ballast VALUES (zeroblob(20000)); END`);
  }
  database.exec("VACUUM; PRAGMA max_page_count = 1");
}

Deno.test("on a full disk edits are refused, players move and talk, and all goes on once there is room", async () => {
  const mods = await modsWith({
    "busy.js": modText(`mod.on("tick", () => mod.storage.set("ticks", (mod.storage.get("ticks") ?? 0) + 1));
      mod.on("playerJoined", ({ player }) => player.name === "Cy" && mod.storage.set("cy", Math.random()));`),
  });
  await using stack = await openStack({ mods });
  const { database, gateway, logs, store } = stack,
    app = createHttpApp(gateway, new Guards(DEFAULT_CONFIG, "t", () => {}), {});
  const health = async () => (await app.request("/healthz")).status;
  const [ada, bob] = [await stack.join("Ada"), await stack.join("Bob")];
  (await stack.join("Cy")).peer.end();
  await stack.tick(10);
  const saved = await store.readPlayer("ada"), changes = bob.all("changes").length;
  assertEquals(await health(), 200);

  fill(database);
  ada.edit(0, -1, 2, 0);
  await stack.tick();
  assertMatch(ada.last("settled").refusal, /disk is full/);
  assertMatch(bob.last("chat").text, /disk is full/);

  const start = ada.last("body"), step = { buttons: 0, forward: 1, right: 0, yaw: 0, pitch: 0 };
  ada.say({ type: "inputs", first: 1, steps: Array(30).fill(step) }, { type: "chat", text: "still here" });
  await stack.tick(25);
  ada.edit(0, -1, 2, 0);
  await stack.tick(25);
  assertEquals([ada.all("settled").length, bob.last("chat").text, ada.last("body").step], [2, "still here", 30]);
  assertMatch(ada.last("settled").refusal, /disk is full/);
  const place = await stack.run("where Ada");
  assert(Number(place.split(" ")[2]) < JSON.parse(saved).z - 1, `${place}, from ${JSON.stringify(start)}`);
  assertEquals([await stack.run("getblock 0 -1 2"), await health()], ["base:grass", 503]);

  ada.peer.end();
  await stack.tick();
  assertEquals([await stack.run("where Ada"), await store.readPlayer("ada")], [place, saved]);
  for (const line of ["setblock 0 5 0 base:brick", "tp Bob 9 9 9", "mute Bob"]) {
    const { ok, output } = await stack.post(line);
    assertEquals([ok, /disk is full/.test(output)], [false, true], line);
    await stack.tick();
  }
  assertMatch(JSON.stringify((await stack.join("Newcomer")).heard), /disk is full/);
  const cy = await stack.join("Cy");
  assertMatch(cy.last("chat").text, /You enter the world as soon as there is room/);
  await stack.tick();
  assertEquals([await stack.run("players"), bob.all("changes").length], ["Bob", changes]);

  database.exec("PRAGMA max_page_count = 100000");
  await stack.tick(25);
  assertMatch(bob.last("chat").text, /Cy|has room again/);
  bob.edit(1, -1, 1, 0);
  await stack.tick();
  assertEquals([bob.last("settled").refusal, bob.isClosed, cy.isClosed, await health()], ["", false, false, 200]);
  assertMatch(await stack.run("players"), /Bob\W+Cy/);
  assertEquals([await stack.run("getblock 0 5 0"), await stack.run("where Ada")], ["air", place]);
  assert(await store.readPlayer("ada") !== saved);
  assertEquals(logs.filter((line) => /^The (disk|world)/.test(line)).map((line) => line.split(/[.,]/)[0]), [
    "The disk is full",
    "The disk has room again",
  ]);

  // It can also be stopped while it is full.
  fill(database);
  await stack.tick(2);
  assertEquals(await health(), 503);
});
