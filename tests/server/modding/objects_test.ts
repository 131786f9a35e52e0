import { assert, assertEquals, assertMatch, assertStrictEquals, assertThrows } from "@std/assert";
import { DatabaseSync } from "node:sqlite";
import { decodeModel } from "../../../common/voxel/blueprint_file.ts";
import { bundledMods, modsWith, modText, testWorld } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const GROUND = { x: 0, y: -1, z: 3 };

Deno.test("an action overrides its parents' and earlier ones of any mod, and can call the original", async () => {
  const world = await testWorld(
    `const tell = (word) => ({ original, args }) => [word + args, ...original() ?? []];
    mod.template("left", { parents: ["lib:root"], locals: { a: "left", b: "left" } }).action(":tell", tell("left"));
    mod.template("right", { parents: ["lib:root"], locals: { b: "right", c: "right" }, slots: 2 }).action(":tell", tell("right"));
    mod.template("both", { parents: ["left"], locals: { a: "both" } }).action(":tell", tell("both"));
    mod.template("both", { parents: ["right"], label: "Two" }).action(":tell", ({ original }) => original("!"));
    mod.getTemplate("lib:root").action(":tell", tell("added"));
    mod.template("lib:root", { locals: { d: "added" } });
    try { mod.template("lib:root", { parents: ["both"] }); } catch (error) { console.log(error instanceof Error, error.message); }`,
    {
      "m/mod.json": `{ "dependencies": ["lib"] }`,
      "lib.ts": modText(
        `mod.template("root", { locals: { d: "root", e: "root" } }).action(":tell", ({ args }) => ["root" + args]);`,
      ),
    },
  );
  const both = world.getTemplate("m:both").createAt(0, 0, 0);
  assertEquals([...both.execute(":tell", "?")], ["both!", "left!", "right!", "added!", "root!"]);
  assertEquals({ ...both.locals }, { a: "both", b: "left", c: "right", d: "added", e: "root" });
  assertEquals([both.label, both.inventory.isFull, both.hasAction(":tell"), both.hasAction("tell")], [
    "Two",
    false,
    true,
    false,
  ]);
  assertEquals(["m:both", "m:right", "lib:root", "base:item"].map((id) => both.isInstance(id)), [
    true,
    true,
    true,
    false,
  ]);
  assertMatch(world.logs[0], /true template "lib:root" cannot have the parent "m:both"/);
  assertThrows(() => world.getTemplate("m:bath"), Error, `Did you mean "m:both"`);
});

Deno.test("a click tries default actions in order, and `hit` carries the object, or the block and its material", async () => {
  const world = await testWorld(`
    const say = (word) => ({ echo, hit }) => echo([word, hit?.object?.template, hit?.block?.id, hit?.material].filter(Boolean).join(" "));
    mod.template("probe", { parents: ["base:tool"] })
      .defaultAction("Sand", { onlyIf: ({ hit }) => hit?.material === "sand", run: say("first") })
      .defaultAction("Thing", { onlyIf: ({ hit }) => hit, run: say("second") })
      .defaultAction("Air", say("third"));`);
  const ada = world.join("Ada"), chest = world.getTemplate("base:chest").createAt(2, 0, 0);
  ada.hold(world.getTemplate("m:probe").createIn(ada.player));
  for (const id of ["base:sand", "base:oak_log"]) {
    world.setBlock(GROUND.x, GROUND.y, GROUND.z, id);
    ada.click(GROUND);
  }
  ada.click(chest);
  ada.click();
  ada.click({ x: 0, y: 0, z: 4 });
  chest.moveTo(20, 0, 0);
  ada.click(chest);
  assertEquals(ada.messages.slice(1), [
    "first base:sand sand",
    "second base:oak_log wood",
    "second base:chest",
    "third",
    "That block is gone.",
    "That is out of reach.",
  ]);
});

Deno.test("the menu has the actions that apply, mods wrap it, and a client cannot ask for a script's action", async () => {
  const world = await testWorld(
    `
    mod.template("lamp", { locals: { on: false } })
      .action("On", { onlyIf: ({ self }) => !self.locals.on, run: ({ self }) => self.locals.on = true })
      .action("Off", { onlyIf: ({ self }) => self.locals.on, run: ({ self }) => self.locals.on = false })
      .action("Name", { ask: "What name?", group: "More", run: ({ self, args }) => self.label = args[0] })
      .action(":explode", ({ self }) => self.destroy());
    mod.menu(({ object, player }, next) => [
      ...next().filter(({ name }) => player.isAdmin || name !== "Export blueprint"),
      { name: "Wave", run: () => player.tell("You wave at " + object.label) },
      { name: ":sneaky", run: () => object.destroy() },
    ]);`,
    { "m/mod.json": `{ "dependencies": ["builder"] }` },
  );
  const [ada, bob] = [world.join("Ada", { isAdmin: true }), world.join("Bob")],
    lamp = world.getTemplate("m:lamp").createAt(1, 0, 1);
  assertEquals([ada.menu(lamp), bob.menu(lamp)], [["On", "Name", "Export blueprint", "Wave"], ["On", "Name", "Wave"]]);
  for (const name of ["On", "On", ":explode", ":sneaky", "Export blueprint", "Name", "Wave"]) {
    bob.choose(name, lamp, "<b>Sunny</b>");
  }
  assertEquals(bob.messages.slice(1), [
    `"On" cannot be done just now.`,
    `":explode" is for scripts only.`,
    `":sneaky" is for scripts only.`,
    `"Export blueprint" cannot be done just now.`,
    "You wave at <b>Sunny</b>",
  ]);
  assertEquals([lamp.exists, bob.menu(lamp)[0]], [true, "Off"]);

  const chest = world.getTemplate("base:chest").createAt(2, 0, 2);
  ada.choose("Export blueprint", chest, "../my chest");
  const [{ name, data }] = ada.downloads;
  assertEquals([name, decodeModel(data).size], ["my chest.bp", chest.blueprint.size]);
});

Deno.test("objects are picked up, placed, dropped and nested, and all of it lasts through a restart", async () => {
  const world = await testWorld(`mod.template("gem", { parents: ["base:item"], locals: { notes: { seen: [] } } });`);
  world.fill(-5, -1, -5, 5, -1, 5, "base:stone");
  const ada = world.join("Ada"), gem = world.getTemplate("m:gem").createAt(1, 0, 1), { seen } = gem.locals.notes;
  ada.click(gem);
  assertEquals([gem.position, gem.holder.name, ada.player.inventory.has("m:gem")], [undefined, "Ada", true]);
  assertStrictEquals(ada.hold(gem), ada.player.held);
  ada.click(GROUND);
  assertEquals(gem.position, { x: 0.5, y: 0, z: 3.5 });
  ada.choose("Pick up", gem);
  ada.choose("Drop");
  assertEquals(gem.position, { x: 0.5, y: 0, z: -1.5 });
  world.setBlock(0, -4, -2, "base:stone");
  ada.setBlock(0, -1, -2, "air");
  assertEquals(gem.position.y, -3);

  const outer = world.getTemplate("base:chest").createAt(-40, 0, 70),
    inner = world.getTemplate("base:chest").createIn(outer);
  gem.moveInto(inner);
  assertThrows(() => outer.moveInto(inner), Error, "inside itself");
  world.wait(45);
  seen.push({ by: "Ada" });
  world.restart();
  const again = world.getObject(gem.id);
  assertEquals([again.holder.holder.position, JSON.stringify(again.locals)], [
    { x: -39.5, y: 0, z: 70.5 },
    `{"notes":{"seen":[{"by":"Ada"}]}}`,
  ]);
  world.objectsNear({ x: -40, y: 0, z: 70 }, 2)[0].destroy();
  assertThrows(() => again.moveTo(0, 0, 0), Error, "destroyed");
  world.restart();
  assertEquals([outer, inner, gem].map(({ id }) => world.getObject(id)), [undefined, undefined, undefined]);
  assert(world.getTemplate("m:gem").createAt(0, 0, 0).id > inner.id);
});

Deno.test("nothing is lost to a full inventory, a full chest or a crowded chunk", async () => {
  const world = await testWorld(`mod.template("box", { parents: ["base:item"], slots: 1 });`);
  const ada = world.join("Ada"),
    box = world.getTemplate("m:box"),
    made = Array.from({ length: 22 }, () => box.createIn(ada.player));
  assertEquals([ada.player.inventory.objects.length, made.at(-1).position], [21, ada.player.position]);
  ada.click(made.at(-1));
  assertEquals([ada.messages.at(-1), made.at(-1).exists], ["There is no room for that.", true]);
  made[1].moveInto(made[0]);
  assertThrows(() => made[2].moveInto(made[0]), Error, "no room");
  assertThrows(() => made.slice(1).reduce((outer, inner) => (inner.moveInto(outer), inner)), Error, "nest that deep");
  assertThrows(() => Array.from({ length: 300 }, () => box.createAt(1, 1, 1)), Error, "too many objects");
  world.restart();
  assert(made.every(({ id }) => world.getObject(id)));
});

Deno.test("a model is imported only when its version is new, and objects that exist keep their blueprint", async () => {
  const tower = (version, height) =>
    modsWith({
      "m.ts": modText(
        `mod.model("tower", ${version}, () => { console.log("import"); return new Blueprint().fill(0, 1, 0, 0, ${height}, 0, "#f00"); });
      const tower = mod.template("tower", { model: "tower" });
      mod.command("build", { run: ({ reply }) => { tower.createAt(0, 0, 0); reply(mod.world.objectsNear({ x: 0, y: 0, z: 0 }, 2).map((o) => o.blueprint.size.y)); } });`,
      ),
    });
  await using stack = await openStack({ mods: await tower(1, 3) });
  const ada = await stack.join("Ada", { adminCode: stack.accounts.adminCode }), heights = [await stack.run("build")];
  for (const [version, height] of [[1, 4], [5, 6], [4, 7]]) {
    await stack.reload(await tower(version, height));
    heights.push(await stack.run("build"));
  }
  assertEquals([heights.at(-1), stack.logs.filter((line) => line.endsWith("import")).length], ["3,3,6,6", 2]);
  assertMatch(ada.last("chat").text, /"m:tower" has changed.*Raise its version to 6/);
  const { assets } = stack.gateway;
  const sent = new Map(ada.all("model").map(({ number, hash }) => [number, decodeModel(assets.get(hash)).size.y]));
  assertEquals([ada.last("objects").objects.map(({ model }) => sent.get(model)), sent.size], [
    [3, 3, 6, 6],
    ada.all("model").length,
  ]);
});

Deno.test("what a removed mod made is a placeholder that harms nothing, and returns whole with the mod", async () => {
  const mods = await modsWith({
    "m.ts": modText(`const ore = mod.block("ore", {});
      const safe = mod.template("safe", { parents: ["base:chest"], locals: { code: 0 } }), key = mod.template("key", { parents: ["base:tool"] });
      mod.command("make", { run({ player }) {
        mod.world.setBlock(0, 0, 2, ore); mod.world.setData(0, 0, 2, "rich");
        const made = safe.createAt(1, 0, 1); made.locals.code = 1234; key.createIn(made).label = "Spare"; key.createIn(player).locals.cut = 7;
      } });
      mod.command("look", { run({ reply }) {
        const [found] = mod.world.objectsNear({ x: 1, y: 0, z: 1 }, 2);
        reply([mod.world.getData(0, 0, 2), found.locals.code, found.inventory.objects[0].label, mod.world.players[0].inventory.find(key).locals.cut]);
      } });`),
  });
  await using stack = await openStack({ mods });
  const ada = await stack.join("Ada");
  await stack.tick(3);
  ada.say({ type: "chat", text: "/make" });
  ada.ask({ type: "take", kind: "block", id: "m:ore", slot: 0 });
  await stack.tick();
  await stack.reload(bundledMods);

  const [safe] = ada.last("objects").objects,
    key = ada.reply("inventory").items.find(({ template }) => template === "m:key");
  assert(!JSON.stringify(ada.last("content").templates).includes("m:") && safe.template === "m:safe");
  const target = { kind: "object", object: safe.id, cell: { grid: 0, x: 1, y: 0, z: 1 }, facing: 2, point: safe };
  ada.ask({
    type: "move",
    object: key.id,
    from: { container: "own", slot: key.slot },
    to: { container: "own", slot: 0 },
  });
  for (
    const request of [{ type: "click", target }, { type: "act", target, name: "Destroy", text: "" }, {
      type: "openMenu",
      target,
    }]
  ) ada.ask(request);
  await stack.tick();
  assertEquals([await stack.run("getblock 0 0 2"), ada.reply("menu").entries.map(({ name }) => name)], ["m:ore", [
    "Export blueprint",
  ]]);

  await stack.reload(mods);
  assertEquals(await stack.run("look"), "rich,1234,Spare,7");
  assertEquals(ada.reply("inventory").items.find(({ slot }) => slot === key.slot).state, ada.stateOf("m:ore"));
  assertEquals([ada.isClosed, stack.logs], [false, [
    "Ada joined from 127.0.0.1",
    `Mod "m" is removed.`,
    `Mod "m" is loaded.`,
  ]]);
});

Deno.test("a damaged object is named and kept, and the rest is served", async () => {
  const database = new DatabaseSync(":memory:");
  {
    await using stack = await openStack({ database });
    await stack.join("Ada");
  }
  database.exec(`UPDATE objects SET value = x'bad0' WHERE instr(value, CAST('campfire:match' AS BLOB))`);
  await using stack = await openStack({ database });
  const { items } = (await stack.join("Ada")).reply("inventory");
  assertEquals(items.map(({ template }) => template).filter(Boolean), ["campfire:firewood", "campfire:bucket"]);
  assertMatch(stack.logs.join(), /Object \d+ in player:ada is damaged/);
  assertEquals(database.prepare("SELECT id FROM objects WHERE value = x'bad0'").all().length, 1);
});
