import { assert, assertEquals, assertMatch } from "@std/assert";
import * as fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadOrder } from "../../../server/modding/load_order.ts";
import { NO_MANIFEST, parseManifest } from "../../../server/modding/manifest.ts";
import { ModFolders } from "../../../server/modding/mod_folders.ts";
import { Roster } from "../../../server/modding/roster.ts";
import { readZip } from "../../../common/binary/zip.ts";
import { seeded } from "../../support/core.ts";
import { scratch } from "../../support/server.ts";
import { modsWith, modText, packageMods, simulate } from "../../support/simulation.ts";

const zip = (files) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]),
    ),
  );
const utf16 = (text, isLittle) =>
  Uint8Array.from(
    [...text].flatMap((letter) =>
      [letter.charCodeAt(0) & 255, letter.charCodeAt(0) >> 8][isLittle ? "slice" : "reverse"]()
    ),
  );
const needs = (dependencies = {}, optionalDependencies = {}, version = "1.0.0") => ({
  version,
  dependencies,
  optionalDependencies,
});

Deno.test("diamonds, cycles, optional and missing dependencies give one result in any order", () => {
  const mods = Object.entries({
    base: needs(),
    app: needs({ left: "^1.0.0", right: "1.x" }),
    left: needs({ zlib: ">=2.1 <3" }),
    right: needs({ zlib: "~2.4.0" }, { absent: "*", skin: "*" }),
    zlib: needs({}, {}, "2.4.7"),
    skin: needs({}, { app: "*" }),
    egg: needs({ hen: "*" }),
    hen: needs({ nest: "*" }),
    nest: needs({ egg: "*" }),
    farm: needs({ hen: "*" }),
    lost: needs({ ghost: "*" }),
    old: needs({ zlib: "^1.0.0" }),
    picky: needs({}, { zlib: "^3" }),
    vain: needs({ vain: "*" }),
  });
  for (let seed = 0; seed < 20; seed++) {
    const { order, problems } = loadOrder(new Map(seeded(seed).shuffle(mods)));
    assertEquals(order, ["base", "zlib", "left", "skin", "right", "app"]);
    assertEquals(Object.fromEntries(problems), {
      egg: "its dependencies form a cycle: egg -> hen -> nest -> egg",
      hen: "its dependencies form a cycle: hen -> nest -> egg -> hen",
      nest: "its dependencies form a cycle: nest -> egg -> hen -> nest",
      farm: `it needs "hen", which is not running`,
      lost: `it needs "ghost", which is not installed`,
      old: `it needs "zlib" ^1.0.0, but that is 2.4.7`,
      picky: `it works only with "zlib" ^3, but that is 2.4.7`,
      vain: "its dependencies form a cycle: vain -> vain",
    });
  }
});

Deno.test("in any graph, exactly the mods whose needs can be met load, each after them", async () => {
  const ids = fc.uniqueArray(fc.constantFrom(..."abcdefg"), { maxLength: 2 }).map((list) =>
    Object.fromEntries(list.map((id) => [id, "*"]))
  );
  await fc.assert(
    fc.property(fc.array(fc.tuple(ids, ids), { minLength: 6, maxLength: 6 }), fc.nat(), (graph, seed) => {
      const mods = graph.map(([required, optional], i) => ["abcdef"[i], needs(i % 2 ? {} : required, optional)]),
        loadable = new Set();
      for (const _ of mods) {
        for (
          const [id, { dependencies }] of mods
        ) if (Object.keys(dependencies).every((other) => loadable.has(other))) loadable.add(id);
      }
      const { order, problems } = loadOrder(new Map(mods));
      assertEquals([new Set(order), order.length + problems.size], [loadable, 6]);
      for (const [id, { dependencies }] of mods.filter(([id]) => loadable.has(id))) {
        assert(Object.keys(dependencies).every((other) => order.indexOf(other) < order.indexOf(id)));
      }
      assertEquals(loadOrder(new Map(seeded(seed).shuffle(mods))).order, order);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("mod.json is read as people save it", () => {
  const text =
    `// Café\r\n{\r\n  "id": "lamp", /* ours */\r\n  "version": "1.2.3",\r\n  "description": "a // b",\r\n  "dependencies": { "base": "^1.0.0", },\r\n}\r\n`;
  const forms = [
    strToU8(text),
    strToU8(`\ufeff${text}`),
    ...[true, false].flatMap((isLittle) => [utf16(`\ufeff${text}`, isLittle), utf16(text, isLittle)]),
  ];
  for (const bytes of forms) {
    assertEquals(parseManifest(bytes), { id: "lamp", ...needs({ base: "^1.0.0" }, {}, "1.2.3") });
  }
  assertEquals(parseManifest(strToU8(`{ "title": "A", "url": "", "author": "", "description": "" }`)), NO_MANIFEST);
});

Deno.test("a mod.json that cannot be used says why", async () => {
  const cases = [
    [`{ "version": 1 }`, /"version" must be three numbers in quotes/],
    [`{ "dependancies": {} }`, /Did you mean "dependencies"/],
    [`{ "dependencies": { "base": "newest" } }`, /range of versions/],
    [`{ "id": "My Mod" }`, /"id" is up to 32 small letters/],
    [`{\n  "id": "a"\n  "version": "1.0.0"\n}`, /mod\.json: .*line 3/],
    ["[".repeat(60_000), /mod\.json: /],
    [" ", /it is empty/],
    ["7", /mod\.json needs an object/],
  ];
  const packages = await packageMods(
    Object.fromEntries(cases.flatMap(([text], i) => [[`m${i}/mod.json`, text], [`m${i}/mod.js`, ""]])),
  );
  packages.forEach(({ problem }, i) => assertMatch(problem, cases[i][1]));
});

Deno.test("a script loads as editors save it, and one in a code page is refused", async () => {
  const text = modText(`mod.block("a", { label: "Crème" });`).replaceAll("\n", "\r\n");
  const mods = await modsWith({
    "bom.ts": `\ufeff${text}`,
    "wide.ts": utf16(`\ufeff${text}`, true),
    "latin.ts": Uint8Array.from(text, (letter) => letter.charCodeAt(0)),
  });
  assertEquals(
    simulate({ mods }).content.blocks.filter(({ id }) => id.endsWith(":a")).map(({ id, label }) => `${id} ${label}`),
    [
      "bom:a Crème",
      "wide:a Crème",
    ],
  );
  assertMatch(mods[1].problem, /latin\.ts.*Save it as UTF-8/);
});

Deno.test("good zips load: flat, wrapped, from a download, from a Mac and from Windows", async () => {
  const within = (prefix, slash = "/") => ({
    [`${prefix}mod.ts`]: `import { color } from "./lib/color";\n${modText(`mod.block("b", { color });`)}`,
    [`${prefix}lib${slash}color.ts`]: `export const color = "#f00";`,
  });
  const mods = await modsWith({
    "flat.zip": zip(within("")),
    "once.zip": zip({ "once/": "", ...within("once/") }),
    "twice.zip": zip({ "release/README.md": "", ...within("release/twice/"), "release/twice/example/mod.ts": "" }),
    "name-main.zip": zip(within("name-main/")),
    "Copy-1.2.0 (2).ZIP": zip(within("./")),
    "mac.zip": zip({
      ...within("mac/"),
      "__MACOSX/mac/._mod.ts": "\0\u0005",
      "__MACOSX/mod.ts": "",
      "mac/.DS_Store": "",
    }),
    "windows.zip": zip(within("windows\\", "\\")),
    "whatever.zip": zip({ ...within(""), "mod.json": `\ufeff{ "id": "marked" }` }),
  });
  const ids = simulate({ mods }).content.blocks.map(({ id }) => id).filter((id) => id.endsWith(":b"));
  assertEquals(ids.map((id) => id.slice(0, -2)), ["copy", "flat", "mac", "marked", "name", "once", "twice", "windows"]);
});

Deno.test("bad zips get a clear refusal", async () => {
  const good = zip({ "mod.ts": modText("// ".repeat(500)) }),
    bomb = zip({ "mod.ts": "", "big": new Uint8Array(40_000_000) }),
    liar = bomb.slice();
  const view = new DataView(liar.buffer);
  for (let at = 0; at < liar.length - 4; at++) {
    if (view.getUint32(at, true) === 40_000_000) view.setUint32(at, 10, true);
  }
  const cases = {
    bomb: [bomb, /unpacks to more than/],
    drive: [zip({ "mod.ts": "", "C:\\x": "" }), /lies outside the archive/],
    empty: [zip({ "readme.txt": "" }), /no mod\.ts or mod\.js/],
    flipped: [good.with(45, good[45] ^ 1), /"mod.ts" is damaged/],
    half: [good.subarray(0, good.length >> 1), /only partly copied/],
    liar: [liar, /"big" is damaged/],
    link: [
      zip({ "mod.ts": "", "secret": [strToU8("../../dummy"), { os: 3, attrs: 0o120777 << 16 }] }),
      /"secret" is a link/,
    ],
    many: [zip(Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`f${i}`, ""]))), /more than 4096 files/],
    parent: [zip({ "mod.ts": "", "a/../../evil.ts": "" }), /"a\/..\/..\/evil.ts" lies outside the archive/],
    root: [zip({ "mod.ts": "", "/dummy": "" }), /lies outside the archive/],
    several: [zip({ "a/mod.ts": "", "b/mod.ts": "" }), /several mods \(a\/, b\/\)/],
  };
  const packages = await packageMods(
    Object.fromEntries(Object.entries(cases).map(([name, [data]]) => [`${name}.zip`, data])),
  );
  assertEquals(packages.map(({ id }) => id), Object.keys(cases));
  for (const { id, problem } of packages) assertMatch(problem, cases[id][1]);
});

Deno.test("a cut or corrupt zip is a clean error, or has its true contents", async () => {
  const text = "hello ".repeat(50), good = zip({ a: text, "b/c": text });
  await fc.assert(
    fc.property(fc.nat(good.length - 1), fc.nat(255), fc.boolean(), (at, value, isCut) => {
      let files;
      try {
        files = readZip(isCut ? good.subarray(0, at) : good.with(at, value), { files: 9, bytes: 9999 });
      } catch (error) {
        return assertEquals(error.name, "FormatError");
      }
      for (const data of files.values()) assertEquals(data, strToU8(text));
    }),
    { seed: 1, numRuns: 1500 },
  );
});

Deno.test("a mod cannot import or read what lies outside its folder", async () => {
  using root = scratch({ "dummy.json": `"a dummy secret"` });
  const dummy = join(root.path, "dummy.json"),
    importing = (path) => `import x from ${JSON.stringify(path)}; console.log(x);`;
  root.write({
    "mods/relative/mod.ts": importing("../../dummy.json"),
    "mods/absolute/mod.ts": importing(dummy),
    "mods/url/mod.ts": importing(pathToFileURL(dummy).href),
    "mods/linked/mod.ts": importing("./link.json"),
    "mods/builtin/mod.ts": importing("node:fs"),
    "mods/single.ts": importing("./sibling.json"),
    "mods/sibling.json": `"a dummy secret"`,
    "mods/reader/mod.ts": modText(
      `for (const path of ["link.json", "../../dummy.json", ${JSON.stringify(dummy)}, "up/dummy.json"]) {
      try { mod.assets.load("bytes", path); } catch (error) { console.log(error.message); } }`,
    ),
  });
  for (const link of ["linked/link.json", "reader/link.json"]) Deno.symlinkSync(dummy, join(root.path, "mods", link));
  Deno.symlinkSync(root.path, join(root.path, "mods/reader/up"));
  const packages = await new ModFolders([join(root.path, "mods")]).read(),
    refused = packages.filter(({ id }) => id !== "reader");
  assertEquals(refused.length, 6);
  for (const { problem } of refused) {
    assertMatch(problem, /\.ts:1: cannot import .* only "hewn" and the files in its own folder/);
  }
  assertEquals(
    simulate({ mods: [...packages, ...await modsWith({})] }).logs.filter((line) => line.includes("cannot find"))
      .length,
    4,
  );
});

Deno.test("a dropped mod takes the place of a bundled one, and two of one id in a folder are a mistake", async () => {
  using dropped = scratch({
    "campfire.ts": "",
    "two.js": "",
    "two/mod.ts": "",
    "notes.txt": "",
    ".hidden.ts": "",
    "two.test.ts": "",
    "Bad Name.ts": "",
  });
  const roster = new Roster();
  roster.install([
    ...await new ModFolders([dropped.path, join(dropped.path, "missing"), dropped.path]).read(),
    ...await modsWith({}),
  ]);
  const { mods, problems } = roster.plan();
  assertEquals(
    mods.map(({ path }) => path.replace(dropped.path, "")).filter((path) => !/^mods.(?!base|campfire)/.test(path)),
    [
      "mods/base",
      "/campfire.ts",
      "/two",
    ],
  );
  assertEquals(problems.map(({ id }) => id), ["Bad Name", "two"]);
  assertMatch(problems[1].text, /two\.js: its id is taken by/);
});
