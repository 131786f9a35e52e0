import { assert, assertEquals, assertMatch } from "@std/assert";
import { encode } from "fast-png";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { discoverMods } from "../../../server/modding/discover.ts";
import { seeded } from "../../support/core.ts";
import { scratch } from "../../support/server.ts";
import { modsWith, modText, packageMods, simulate } from "../../support/simulation.ts";

const png = (width, height) => encode({ width, height, data: new Uint8Array(width * height * 4).fill(200) });

Deno.test("mods load in one order, however their files were written", () => {
  const files = ["zeta.ts", "alpha.js", "base/mod.ts", "mid/mod.js", "notes.txt", ".hidden.ts", "alpha.test.ts"];
  for (const seed of [1, 2, 3]) {
    using bundled = scratch(Object.fromEntries(seeded(seed).shuffle(files).map((name) => [name, ""])));
    using dropped = scratch({ "aaa.ts": "", "mid.ts": "", "Bad Name.ts": "", "empty/readme.txt": "" });
    const found = discoverMods([bundled.path, dropped.path, bundled.path, join(dropped.path, "missing")]);
    assertEquals(found.filter(({ problem }) => !problem).map(({ id }) => id), ["base", "alpha", "mid", "zeta", "aaa"]);
    assertEquals(found.filter(({ problem }) => problem).map(({ id }) => id), ["Bad Name", "empty", "mid"]);
  }
});

Deno.test("a mod cannot import what lies outside its folder", async () => {
  using root = scratch({ "dummy.json": `"a dummy secret"` });
  const dummy = join(root.path, "dummy.json"),
    using = (path) => `import x from ${JSON.stringify(path)}; console.log(x);`;
  root.write({
    "mods/relative/mod.ts": using("../../dummy.json"),
    "mods/absolute/mod.ts": using(dummy),
    "mods/url/mod.ts": using(pathToFileURL(dummy).href),
    "mods/linked/mod.ts": using("./link.json"),
    "mods/builtin/mod.ts": using("node:fs"),
    "mods/single.ts": using("./sibling.json"),
    "mods/sibling.json": `"a dummy secret"`,
    "mods/picture/mod.ts": "",
  });
  Deno.symlinkSync(dummy, join(root.path, "mods/linked/link.json"));
  Deno.symlinkSync(dummy, join(root.path, "mods/picture/link.png"));
  const packages = await packageMods(join(root.path, "mods"));
  for (const { id, problem, images } of packages) {
    if (id === "picture") assertEquals(images, {});
    else assertMatch(problem, /\.ts:1: cannot import .* only "hewn" and the files in its own folder/);
  }
  assertEquals(packages.length, 7);
});

Deno.test("a mod that fails to load is named with its file and line, leaves nothing, and stops no other", async () => {
  const failures = {
    "syntax.ts": [modText("let = = 1"), /syntax\.ts:3: /],
    "deep/mod.ts": [`import "./lib/helper.ts";`, /deep\/lib\/helper\.ts:2: boom/],
    "typo.ts": [
      modText(`mod.block("kept", {});\nmod.block("a", { colour: "#fff" });`),
      /typo\.ts:4: .*Did you mean "color"/,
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
    "fake/mod.ts": [modText(`mod.block("a", { texture: "tile.png" });`), /not a PNG/],
  };
  const world = simulate({
    mods: await modsWith({
      ...Object.fromEntries(Object.entries(failures).map(([name, [text]]) => [name, text])),
      "deep/lib/helper.ts": `type Unused = number;\nthrow new Error("boom");`,
      "missing/tile.png": png(16, 16),
      "oblong/tile.png": png(16, 8),
      "fake/tile.png": "this is only text, though long enough",
      "works/mod.ts": modText(
        `mod.block("fine_tile", { texture: { top: "./art/tile.png", side: "art\\\\tile.png" } });`,
      ),
      "works/art/tile.png": png(32, 32),
    }),
  });
  const listed = world.post("mods").output;
  for (const [name, [, reason]] of Object.entries(failures)) {
    const id = name.split(/[./]/)[0];
    assertMatch(listed.find((line) => line.startsWith(`${id}: failed`)), reason);
    assertMatch(world.logs.find((line) => line.includes(`"${id}" did not load`)), reason);
  }
  const [only, ...more] = world.content.blocks.filter(({ id }) => !id.startsWith("base:"));
  assertEquals([only.id, only.label, new Set(only.textures).size, more], ["works:fine_tile", "Fine tile", 1, []]);
});

Deno.test("a script loads as editors save it, and one in a code page is refused", async () => {
  const text = modText(`mod.block("a", { label: "Crème" });`).replaceAll("\n", "\r\n");
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);
  const latin = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const world = simulate({ mods: await modsWith({ "bom.ts": `\ufeff${text}`, "wide.ts": utf16, "latin.ts": latin }) });
  assertEquals(world.content.blocks.slice(-2).map(({ id, label }) => `${id} ${label}`), [
    "bom:a Crème",
    "wide:a Crème",
  ]);
  assertMatch(world.logs[0], /latin\.ts.*Save it as UTF-8/);
});

Deno.test("mods hear events, and a throw touches only its own call", async () => {
  const world = simulate({
    mods: await modsWith({
      "a.ts": modText(`mod.on("tick", () => { throw new Error("every tick"); });\nmod.on("chat", () => undefined.x);`),
      "b.ts": modText(`
        for (const name of ["worldOpened", "playerJoined", "chat", "blockPlaced", "blockBroken", "playerLeft"]) {
          mod.on(name, ({ player, ...rest }) => mod.world.announce([name, player?.name, ...Object.values(rest)].join(" ").trim()));
        }`),
    }),
  });
  const session = 1,
    edit = (state) => ({ type: "edit", session, serial: 1, block: { grid: 0, x: 3, y: 0, z: 0 }, state });
  const events = [
    { type: "join", session, name: "Ada", isAdmin: false },
    { type: "chat", session, text: "hi" },
    edit(1),
    edit(0),
    { type: "leave", session },
  ];
  assertEquals(world.tick(events).news.chat.map(({ text }) => text), [
    "worldOpened",
    "Ada joined",
    "playerJoined Ada",
    "hi",
    "chat Ada hi",
    "blockPlaced Ada 3 0 0 base:grass",
    "blockBroken Ada 3 0 0 base:grass",
    "Ada left",
    "playerLeft Ada",
  ]);
  for (let tick = 0; tick < 100; tick++) world.tick();
  assertMatch(world.logs[0], /a\.ts:4: Cannot read/);
  assertEquals([world.logs.length, world.post("mods").output[1]], [20, "a: loaded, 0 blocks, 102 errors"]);
});

Deno.test("a mod's blocks and storage are saved by the same tick, and bad calls are refused", async () => {
  const world = simulate({
    mods: await modsWith({
      "m.ts": modText(`
        const { world, storage } = mod;
        mod.command("do", { run: ({ args, reply }) => reply(JSON.stringify(new Function("world", "storage", "mod", "return " + args.join(" "))(world, storage, mod))) });`),
    }),
  });
  const { save } = world.tick([{
    type: "command",
    ticket: 1,
    line: `do [world.setBlock(-0.5, 9, 0, "base:brick"), storage.set("a", { n: 1 })]`,
  }]);
  assertEquals([save.journal[0].actor, save.storage], ["mod:m", [{ mod: "m", key: "a", value: `{"n":1}` }]]);
  assertEquals(
    world.post(`do [world.getBlock(-1, 9, 0), storage.get("a").n++, storage.get("a"), storage.keys()]`).output,
    [`["base:brick",1,{"n":1},["a"]]`],
  );
  assertEquals(
    world.post(`do [storage.delete("a"), storage.get("a"), world.fill(0, 9, 0, -2, 9, 1, "base:brick")]`).output,
    ["[null,null,5]"],
  );
  const refusals = {
    "world.getBlock(NaN, 0, 0)": /not a place/,
    "world.setBlock('1', 0, 0, 'air')": /not a place/,
    "world.time = 'noon'": /an hour from 0 to 24/,
    "storage.set('a', undefined)": /no JSON form/,
    "storage.set('a', 'x'.repeat(2e6))": /over 1048576/,
    "storage.set(7, 1)": /key is text/,
    "mod.block('late', {})": /only be registered while the mod loads/,
  };
  for (const [call, reason] of Object.entries(refusals)) assertMatch(world.post(`do ${call}`).output[0], reason);
});

Deno.test("a generator that fails closes its chunk off, and nothing of it is stored", async () => {
  const mods = await modsWith({
    "gen.ts": modText(`mod.generator("g", () => ({ spawn: () => ({ x: 0, y: 0, z: 0 }), generate({ x, cells }) {
      if (x === 32) cells[0] = 9999;
      if (x === 64) mod.world.getBlock(0, 0, 0);
    } }));`),
  });
  const world = simulate({ mods, generator: "gen:g" });
  const stored = [0, 1, 2].flatMap((x) => world.tick([], [{ grid: 0, x, y: 0, z: 0 }]).save.chunks);
  assertEquals(stored.map(({ chunk }) => chunk.x), [0]);
  assert(
    /9999 is not a block state/.test(world.logs[0]) &&
      /gen\.ts:5: a generator cannot use the world/.test(world.logs[1]),
  );
});
