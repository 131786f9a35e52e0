// Two sims with a store each, and what a database does between them.
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { Roster } from "../../../server/modding/roster.ts";
import { luggageKey, readsThrough } from "../../../server/sim/frames.ts";
import { emptySave } from "../../../server/sim/outbox.ts";
import { decodeLuggage, encodeLuggage } from "../../../server/sim/players/luggage.ts";
import { Simulation } from "../../../server/sim/simulation.ts";
import { SqliteRecords } from "../../../server/store/sqlite_records.ts";
import { coreBytes } from "../../support/core.ts";
import { bundledMods, modText, packageMods } from "../../support/simulation.ts";

const roster = new Roster();
roster.install([
  ...bundledMods.filter(({ id }) => id === "base"),
  ...await packageMods({
    "m.js": modText(`const bag = mod.template("bag", { parents: ["base:item"], slots: 2 }), ada = () => mod.players[0];
    const dot = (color) => new Blueprint().set(0, 0, 0, color);
    mod.on("playerJoining", ({ veto }) => mod.storage.get("closed") && veto("Closed."));
    mod.command("close", { run: () => mod.storage.set("closed", true) });
    mod.command("clutter", { run: () => bag.createAt(5, 0, 5).blueprint = dot("#000000") });
    mod.command("outfit", { run() {
      const inner = bag.createIn(bag.createIn(ada()));
      inner.blueprint = dot("#ff6a00");
      Object.assign(inner, { label: "Émile" }).locals.age = [3];
      ada().clipboard = dot("#00ff00");
      mod.storageOf(ada()).set("score", 7);
    } });
    mod.command("describe", { run({ reply }) {
      const outer = ada().inventory.objects.filter(({ template }) => template === "m:bag"), [inner] = outer[0].inventory.objects;
      const colors = [inner.blueprint, ada().clipboard].map(({ voxels }) => voxels[0].color), values = mod.storageOf(ada());
      reply(JSON.stringify([outer.length, inner.label, inner.locals, colors, values.keys(), values.get("score"), ada().world.name]));
    } });`),
  }),
]);

function openShards() {
  const whereabouts = new Map(), stores = new Map(), logs = [];
  const found = (name, properties) =>
    stores.set(name, new SqliteRecords(new DatabaseSync(":memory:"))).get(name).commit({ ...emptySave(), properties });
  const start = (shard, players = []) => {
    const store = stores.get(shard);
    const simulation = new Simulation(
      {
        core: coreBytes,
        seed: 1,
        generator: "base:flat",
        players,
        shard,
        mods: roster.plan().mods.map(({ source }) => source),
        ...store.readFoundation(),
      },
      {
        ...readsThrough((method, argument) => store[method](argument)),
        readShards: () => [...stores.keys()].map((name) => ({ name, worlds: [name] })),
        readWhereabouts: (key) => whereabouts.get(key) ?? "main",
        log: (_level, text) => logs.push(text),
      },
    );
    let ticks = 0;
    const tick = (...events) => {
      const frame = { tick: ++ticks, now: 50 * ticks, events, elapsedMs: 50, wanted: [], isLast: false };
      simulation.advance(frame);
      const { save, news } = simulation.finishTick(frame);
      store.commit(save);
      for (const { name, properties } of save.shards) found(name, properties);
      for (const { key, shard, luggage } of save.departures) {
        whereabouts.set(key, shard);
        stores.get(shard).commit({ ...emptySave(), blobs: [{ key: luggageKey(key), data: luggage }] });
      }
      return news;
    };
    return {
      store,
      tick,
      post: (line) => tick(command(line)).replies[0],
      run: (line) => tick(command(line)).replies[0].output.join(),
    };
  };
  found("main", []);
  const main = start("main");
  for (const line of ["setting history-days 5", "newworld isle"]) main.run(line);
  const isle = start("isle");
  main.tick(join(1));
  main.run("outfit");
  return { main, isle, start, logs };
}

const command = (line) => ({ type: "command", ticket: 1, line });
const join = (session) => ({ type: "join", session, name: "Ada", role: "builder", address: "" });
const outfitIn = (world) => JSON.stringify([1, "Émile", { age: [3] }, ["#ff6a00", "#00ff00"], ["score"], 7, world]);

Deno.test("all that a player has goes with them to another shard and back, and none of it stays", () => {
  const { main, isle } = openShards();
  // The same numbers mean other objects and models there.
  isle.run("clutter");
  assertEquals(main.tick(command("world isle Ada")).departed, [{ session: 1, shard: "isle" }]);
  assertEquals([
    main.store.readObjects("player:ada"),
    main.store.readStorage("@ada"),
    main.store.readBlob("clipboard:ada"),
  ], [[], [], undefined]);
  assertEquals(isle.tick(join(1)).models.added.length, 1);
  assertEquals(isle.run("describe"), outfitIn("isle"));
  assertMatch(isle.run("setting history-days"), /: 5 /);
  assertEquals([main.post("where Ada").elsewhere, main.post("in isle time").elsewhere], ["isle", "isle"]);
  isle.run("world main Ada");
  main.tick(join(1));
  assertEquals(main.run("describe"), outfitIn("main"));
});

Deno.test("luggage is unpacked once, however its player comes and goes, and the old shard sends them on", () => {
  const { main, isle, start } = openShards(), onward = (session) => [{ session, shard: "isle" }];
  assertEquals(main.tick(command("world isle Ada"), command("world isle Ada")).departed, onward(1));
  assertEquals([main.tick(join(2)).departed, start("main", [join(1)]).tick().departed], [onward(2), onward(1)]);
  isle.tick(join(2), { type: "leave", session: 2 }, join(3), join(3));
  assertEquals(isle.run("describe"), outfitIn("isle"));
  const next = start("isle");
  next.tick(join(4));
  assertEquals(next.run("describe"), outfitIn("isle"));
});

Deno.test("one who is not let in keeps their luggage, and an admin can bring them back while they are away", () => {
  const { main, isle } = openShards();
  isle.run("close");
  main.run("world isle Ada");
  assertEquals(isle.tick(join(1)).vetoed, [{ session: 1, reason: "Closed." }]);
  assertEquals([
    main.post("world main Ada").elsewhere,
    isle.post("world main Ada").ok,
    main.post("world isle Nobody").ok,
  ], ["isle", true, false]);
  main.tick(join(2));
  assertEquals(main.run("describe"), outfitIn("main"));
});

Deno.test("a player who has gone on can still be rolled back and lose a right, and the admin is told how far that goes", () => {
  const { main, isle } = openShards(), ada = (text) => main.tick({ type: "chat", session: 1, text });
  assertEquals(isle.post("revoke Ada chat").ok, true);
  main.tick({ type: "edit", session: 1, serial: 1, block: { grid: 0, x: 1, y: -1, z: 1 }, state: 0 });
  assertEquals([main.run("getblock 1 -1 1"), ada("/world isle").departed.length], ["air", 1]);
  main.tick(command("rollback ada 1h"));
  main.tick();
  assertEquals(main.run("getblock 1 -1 1"), "base:grass");
  assertMatch(main.run("revoke Ada edit"), /counts in main alone.*: isle$/);
  isle.tick(join(2));
  assertMatch(isle.tick({ type: "chat", session: 2, text: "hello" }).chat[0].text, /may not/);
});

Deno.test("luggage that cannot be read is named and kept", () => {
  const { main, isle, logs } = openShards(), data = Uint8Array.of(1, 2);
  main.run("world isle Ada");
  isle.store.commit({ ...emptySave(), blobs: [{ key: luggageKey("ada"), data }] });
  assert(isle.tick(join(1)).players.length === 1);
  assertEquals(
    isle.store.readBlob(logs.at(-1).match(/luggage of ada cannot be read, and is kept as "(.*?)"/)[1]),
    data,
  );
  const tangled = { world: "a", things: [{ record: data, within: 0 }], models: [], values: [] };
  assertThrows(() => decodeLuggage(encodeLuggage(tangled)), Error, "not there");
});
