import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { encode } from "fast-png";
import { bundledMods, modsWith, modText, simulate, testWorld } from "../../support/simulation.ts";
import { openStack } from "../../support/stack.ts";

const png = (width, height) => encode({ width, height, data: new Uint8Array(width * height * 4).fill(200) });

Deno.test("a mod that fails to load is named with its file and line, leaves nothing, and stops no other", async () => {
  const litter =
    `mod.block("kept", {}); mod.template("base:item").action("Litter", () => {}); mod.on("tick", () => console.log("alive")); mod.storage.set("a", 1); mod.model("a", 1, () => new Blueprint().set(0, 0, 0, "#fff"));`;
  const failures = {
    "syntax.ts": [modText("let = = 1"), /syntax\.ts:3: /],
    "deep/mod.ts": [`import "./lib/helper.ts";`, /deep\/lib\/helper\.ts:2: boom/],
    "typo.ts": [modText(`${litter}\nmod.block("a", { colour: "#fff" });`), /typo\.ts:4: .*Did you mean "color"/],
    "parent.ts": [
      modText(`mod.template("a", { parents: ["base:tol"] });`),
      /parent\.ts:3: unknown template "base:tol". Did you mean "base:tool"\?/,
    ],
    "light.ts": [modText(`mod.block("a", { light: [16, 0, 0] });`), /"light" must be three whole numbers/],
    "tint.ts": [modText(`mod.block("a", { color: "red" });`), /"color" must be like/],
    "twice.ts": [modText(`mod.block("a", {}); mod.block("a", {});`), /"twice:a" is registered twice/],
    "name.ts": [modText(`mod.block("My Block", {});`), /cannot name a block/],
    "event.ts": [modText(`mod.on("playerJoin", () => {});`), /Did you mean "playerJoined"/],
    "taken.ts": [modText(`mod.command("fill", { help: "", run() {} });`), /command "fill" already/],
    "early.ts": [modText(`mod.world.getBlock(0, 0, 0);`), /worldOpened/],
    "bare.ts": ["export const x = 1;", /export default defineMod/],
    "later.ts": [modText("").replace("(mod)", "async (mod)"), /cannot be async/],
    "missing/mod.ts": [modText(`mod.block("a", { texture: "tyle.png" });`), /Did you mean "tile.png"/],
    "oblong/mod.ts": [modText(`mod.block("a", { texture: "tile.png" });`), /16 by 8 pixels/],
    "fake/mod.ts": [
      modText(`mod.model("a", 1, "tile.vox");`),
      /fake\/mod\.ts:3: cannot read tile.vox in .*fake: it is not a MagicaVoxel/,
    ],
    "needy/mod.ts": [modText(""), /needs "typo", which is not running/],
  };
  const mods = await modsWith({
    ...Object.fromEntries(Object.entries(failures).map(([name, [text]]) => [name, text])),
    "deep/lib/helper.ts": `type Unused = number;\nthrow new Error("boom");`,
    "missing/tile.png": png(16, 16),
    "oblong/tile.png": png(16, 8),
    "fake/tile.vox": "this is only text, though long enough",
    "needy/mod.json": `{ "dependencies": ["typo"] }`,
    "works/mod.ts": modText(`mod.block("fine_tile", { texture: { top: "./art/tile.png", side: "art\\\\tile.png" } });
      mod.command("litter", { run: ({ reply }) => reply(mod.getTemplate("base:item").createAt(0, 0, 0).hasAction("Litter")) });`),
    "works/art/tile.png": png(32, 32),
  });
  await using stack = await openStack({ mods });
  const listed = (await stack.run("mods")).split("\n");
  for (const [name, [, reason]] of Object.entries(failures)) {
    const id = name.split(/[./]/)[0];
    assertMatch(listed.find((line) => line.startsWith(`${id}: failed`)), reason);
    assertMatch(stack.logs.find((line) => line.includes(`"${id}" did not load`)), reason);
  }
  const [only, ...more] = (await stack.join("Ada")).last("content").blocks.filter(({ id }) =>
    !bundledMods.some((mod) => id.startsWith(`${mod.id}:`))
  );
  assertEquals([only.id, only.label, new Set(only.textures).size, more], ["works:fine_tile", "Fine tile", 1, []]);
  const leftovers = stack.database.prepare(
    "SELECT id FROM models UNION SELECT mod FROM storage UNION SELECT id FROM states",
  ).all();
  assertEquals([
    await stack.run("litter"),
    stack.logs.join().includes("alive"),
    JSON.stringify(leftovers).includes("typo"),
  ], ["false", false, false]);
});

Deno.test("mods hear events in order, and can veto chat and block changes", async () => {
  const world = await testWorld(`
    for (const name of ["worldOpened", "playerJoined", "chat", "blockChanging", "blockChanged", "playerLeft"]) {
      mod.on(name, ({ player, veto, by, from, ...rest }) => console.log([name, player?.name ?? "-", ...Object.values(rest)].join(" ")));
    }
    mod.on("chat", ({ text, veto }) => text.includes("darn") && veto("Language!"));
    mod.on("blockChanging", ({ after, veto }) => after === "base:lamp" && veto());`);
  const ada = world.join("Ada");
  ada.say("hi");
  ada.say("darn");
  assertEquals([
    ada.setBlock(3, 0, 0, "base:brick"),
    ada.setBlock(4, 0, 0, "base:lamp"),
    world.setBlock(5, 0, 0, "base:lamp"),
  ], [true, false, false]);
  assertEquals(world.command("setblock 6 0 0 base:lamp"), { ok: false, output: ["That is not allowed here."] });
  ada.leave();
  assertEquals(ada.messages, ["Ada joined", "<Ada> hi", "Language!", "That is not allowed here."]);
  assertEquals([3, 4, 5, 6].map((x) => world.getBlock(x, 0, 0)), ["base:brick", "air", "air", "air"]);
  assertEquals(world.logs.map((line) => line.replace("[m] ", "")), [
    "worldOpened -",
    "playerJoined Ada false",
    "chat Ada hi",
    "chat Ada darn",
    "blockChanging Ada 3 0 0 air base:brick",
    "blockChanged Ada 3 0 0 air base:brick",
    "blockChanging Ada 4 0 0 air base:lamp",
    "blockChanging - 5 0 0 air base:lamp",
    "blockChanging - 6 0 0 air base:lamp",
    "playerLeft Ada",
  ]);
});

Deno.test("a throw touches only its own call, and its stack points at the modder's lines", async () => {
  const world = simulate({
    mods: await modsWith({
      "a/mod.ts": `import { fail } from "./deep/helper.ts";\n` + modText(`mod.on("chat", () => fail());
        mod.on("tick", () => { throw new Error("every tick"); });
        mod.command("oops", { run: async () => { await null; fail(); } });
        mod.command("no", { run() { throw new Refusal("Not today."); } });
        mod.command("echo", { run() { mod.world.setBlock(0, 9, 0, "base:brick"); } });
        mod.on("blockChanged", ({ x }) => mod.world.setBlock(x + 1, 9, 0, "base:brick"));`),
      "a/deep/helper.ts":
        `interface Padding {\n  x: number;\n}\nexport function fail(): void {\n  (undefined as Padding).x;\n}`,
      "b.ts": modText(`mod.on("chat", () => mod.world.announce("b heard"));`),
    }),
  });
  const say = (text) => world.tick([{ type: "chat", session: 1, text }]).news.chat.map(({ text }) => text);
  const [, heard] = world.tick([{ type: "join", session: 1, name: "Ada", role: "builder", address: "127.0.0.1" }, {
    type: "chat",
    session: 1,
    text: "hi",
  }])
    .news.chat;
  assertEquals(heard.text, "b heard");
  assertMatch(
    world.logs[0],
    /^\S+a\/deep\/helper\.ts:5: Cannot read .*\nat fail \(\S+a\/deep\/helper\.ts:5\)\nat .*a\/mod\.ts:4\)?$/,
  );
  assertEquals([...say("/oops"), ...say("/no")], [`The mod "a" ran into an error.`, "Not today."]);
  assertMatch(world.post("oops").output[0], /helper\.ts:5: Cannot read/);
  assert(world.post("echo").ok && world.logs.some((line) => line.includes("nest more than 64 deep")));
  for (let tick = 0; tick < 100; tick++) world.tick();
  assertEquals(world.logs.length, 20);
  assertMatch(
    world.post("mods").output[1],
    /^a 0.0.0: running, \d+\.\d\d ms a tick, 1\d\d errors, last: \S+mod\.ts:5: every tick$/,
  );
  assertMatch(say("/mods")[1], /^a 0.0.0: running, .* errors$/);
});

Deno.test("timers count ticks, can be stopped, and promises run", async () => {
  const world = await testWorld(`mod.command("start", { run() {
    mod.after(1, () => console.log("after"));
    const stop = mod.every(0.4, () => console.log("every"));
    setTimeout(stop, 1300);
    clearTimeout(setTimeout(() => console.log("never"), 100));
    new Promise((resolve) => mod.after(2, resolve)).then(() => console.log("promised"));
  } });`);
  world.command("start");
  const seen = Array.from(
    { length: 60 },
    (_, tick) => (world.tick(), world.logs.splice(0).map((line) => `${tick + 2} ${line.slice(4)}`)),
  ).flat();
  assertEquals(seen, ["8 every", "16 every", "20 after", "24 every", "40 promised"]);
});

Deno.test("what a command says after a wait still arrives, and a refusal that nobody hears is an error", async () => {
  const world = await testWorld(`
    mod.command("late", { async run({ reply }) { await new Promise((resolve) => mod.after(1, resolve)); reply("at last"); throw new Refusal("but no"); } });
    mod.command("alone", { run: () => mod.after(1, () => { throw new Refusal("unheard"); }) });`);
  const ada = world.join("Ada");
  ada.say("/late");
  world.command("late");
  world.wait(2);
  assertEquals([ada.messages.slice(1), world.logs], [["at last", "but no"], ["[m] at last", "[m] but no"]]);
  world.command("alone");
  assertThrows(() => world.wait(2), Error, "mod.ts:5: unheard");
});

Deno.test("storage and block data are each mod's own, last through a restart, and data goes with its block", async () => {
  const world = await testWorld(`mod.command("note", { run({ args: [x], reply }) {
    reply(JSON.stringify([mod.world.getData(+x, 0, 0), mod.storage.get("n")]));
    mod.world.setData(+x, 0, 0, { x });
    mod.storage.set("n", (mod.storage.get("n") ?? 0) + 1);
  } });`);
  const note = (x) => world.command(`note ${x}`).output[0];
  world.setBlock(3, 0, 0, "base:glass");
  assertEquals([-1, 1, 2, 3, 9].map(note), ["[null,null]", "[null,1]", "[null,2]", "[null,3]", "[null,4]"]);
  assertEquals(world.getData(1, 0, 0), undefined);
  world.restart();
  world.setBlock(1, 0, 0, "base:brick");
  world.fill(2, 0, 0, 3, 0, 0, "base:glass");
  world.restart();
  assertEquals([-1, 1, 2, 3, 9].map((x) => JSON.parse(note(x))[0]?.x), ["-1", undefined, undefined, "3", "9"]);
});

Deno.test("a ray meets the nearest block, liquid or object", async () => {
  const world = await testWorld(`
    mod.model("arch", 1, () => new Blueprint(0.5).fill(0, 0, 0, 7, 7, 0, "#fff").fill(2, 0, 0, 5, 5, 0, null));
    mod.template("arch", { model: "arch" });`);
  const from = { x: 0.5, y: 0.5, z: 0.5 }, north = { x: 0, y: 0, z: -9 };
  world.setBlock(0, 0, -100, "base:sand");
  world.setBlock(0, 0, -50, "base:water");
  assertEquals(world.raycast(from, north), undefined);
  assertEquals(world.raycast(from, north, { reach: 200 }), {
    point: { x: 0.5, y: 0.5, z: -99 },
    distance: 99.5,
    block: { x: 0, y: 0, z: -100, id: "base:sand" },
    material: "sand",
    adjacent: { x: 0, y: 0, z: -99 },
  });
  const arch = world.getTemplate("m:arch").createAt(0, 0, -10);
  assertEquals(world.raycast(from, north, { liquids: true }).material, "water");
  assertEquals([
    world.raycast({ ...from, x: 2 }, north).object === arch,
    world.raycast({ ...from, x: 2 }, north).distance,
  ], [true, 9.75]);
  arch.yaw = Math.PI / 2;
  assertEquals(world.raycast(from, north).distance, 8);
});

Deno.test("commands have permissions and completion", async () => {
  const world = simulate({
    mods: await modsWith({
      "m.ts": modText(
        `mod.command("paint", { help: "", permission: (player) => player.name === "Ada", complete: ({ args }) => args.length === 1 ? ["red", "rose", "blue"] : [], run: ({ reply }) => reply("done") });`,
      ),
    }),
  });
  world.tick(
    ["Ada", "Bob"].map((name, i) => ({
      type: "join",
      session: i + 1,
      name,
      role: i === 1 ? "admin" : "builder",
      address: "127.0.0.1",
    })),
  );
  const say = (session, text) => world.tick([{ type: "chat", session, text }]).news.chat[0].text;
  const complete = (session, line) =>
    world.tick([{ type: "request", session, request: { type: "complete", line } }]).news.direct[0].reply.options;
  assertEquals([say(1, "/paint"), say(2, "/paint")], ["done", `you may not use "paint"`]);
  assertEquals([complete(1, "/p"), complete(2, "/p"), complete(1, "/paint r"), complete(2, "/paint r")], [
    ["paint", "paste", "permissions", "players"],
    ["paste", "permissions", "players"],
    ["red", "rose"],
    [],
  ]);
  assertEquals([complete(2, "/setblock 1 2 3 oak_l"), complete(1, "/setblock 1 2 3 oak_l")], [[
    "base:oak_log",
    "base:oak_leaves",
  ], []]);
});

Deno.test("a mod uses another's service, which runs as its own mod", async () => {
  const world = await testWorld(
    `const bank = mod.getService("bank:accounts");
    mod.command("pay", { run: ({ args, reply }) => reply([bank.pay(+args[0]), bank.currency, mod.findService("shop:till")]) });`,
    {
      "m/mod.json": `{ "dependencies": { "bank": "^2" }, "optionalDependencies": { "shop": "*" } }`,
      "bank/mod.json": `{ "version": "2.1.0" }`,
      "bank/mod.ts": modText(`mod.template("coin"); mod.provide("accounts", { currency: "coins", total: 0, pay(amount) {
        if (amount < 0) throw new Refusal("No loans.");
        return mod.getTemplate("coin").createAt(0, 0, 0).isInstance("coin") && (this.total += amount);
      } });`),
    },
  );
  assertEquals(["pay 2", "pay -1", "pay 3"].map((line) => world.command(line).output[0]), [
    "2,coins,",
    "No loans.",
    "5,coins,",
  ]);
});

Deno.test("bad calls are refused with their cause", async () => {
  const world = await testWorld(""),
    { player } = world.join("Ada"),
    item = world.getTemplate("base:item").createAt(0, 0, 0);
  const refusals = [
    [() => world.getBlock(NaN, 0, 0), "not a place"],
    [() => world.setBlock("1", 0, 0, "air"), `"1" 0 0 is not a place`],
    [() => world.time = "noon", "an hour from 0 to 24"],
    [() => world.setData(0, 0, 0, "x".repeat(70_000)), "over 65536"],
    [() => world.raycast(player.eye, { x: 0, y: 0, z: 0 }), "not a direction"],
    [() => world.raycast(player.eye, player.direction, { reach: 1e6 }), "from 0 to 256"],
    [() => world.objectsNear(player.eye, 999), "from 0 to 64"],
    [() => world.getTemplate("base:item").action("Late", () => {}), "while the mod loads"],
    [() => player.setMovement({ sped: 2 }), `Did you mean "speed"`],
    [() => player.setMovement({ speed: 99 }), "from 0 to 8"],
    [() => player.download("setup.exe", new Uint8Array()), "not a plain name"],
    [() => player.download("../x.vox", new Uint8Array()), "not a plain name"],
    [() => player.open(item), "not a container"],
    [() => item.light = [1, 2], "three whole numbers"],
    [() => item.setModel("base:chess"), `Did you mean "base:chest"`],
    [() => item.execute("Drp"), `Did you mean "Drop"`],
    [() => item.locals.friends = { best: new Set() }, "a Map or a Set"],
    [() => world.getTemplate("item"), `Did you mean "base:item"`],
    [() => world.getTemplate("zoo:giraffe"), `name it under "dependencies"`],
    [() => item.locals.f = () => {}, "no JSON form"],
    [() => item.locals.big = Array(40_000).fill(1), "65536"],
  ];
  for (const [call, reason] of refusals) assertThrows(call, Error, reason);
  assertEquals({ ...item.locals }, {});
});

Deno.test("a generator that fails closes its chunk off, stores nothing of it, and is asked again once it is mended", async () => {
  const generator = (body) =>
    modsWith({
      "gen.ts": modText(
        `mod.generator("g", () => ({ spawn: () => ({ x: 0, y: 0, z: 0 }), generate({ x, y, z, cells }) {\n${body}\n} }));`,
      ),
    });
  const mods = await generator(
    `if (x === 32 && !y && !z) cells[0] = 9999; if (x === 64 && !y && !z) mod.world.getBlock(0, 0, 0);`,
  );
  await using stack = await openStack({ mods, generator: "gen:g" });
  const ada = await stack.join("Ada"),
    stored = () =>
      stack.database.prepare("SELECT x FROM chunks WHERE y = 0 AND z = 0 ORDER BY x").all().map(({ x }) => x);
  await stack.tick(8);
  assertEquals(stored(), [-2, -1, 0]);
  assertMatch(stack.logs.join("\n"), /9999 is not a block state[^]*gen\.ts:4: a generator cannot use the world/);
  await stack.reload(await generator(""));
  await stack.tick(3);
  assertEquals([stored(), ada.all("chunk").length], [[-2, -1, 0, 1, 2], 83]);
});
