import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { nameOf, paintKind, paintOf } from "../../../../common/voxel/kinds.ts";
import { ALIASES } from "../../../../mods/base/aliases.ts";
import { BlockMap, summarize } from "../../../../server/formats/builds/mod.ts";
import { flatSwatch } from "../../../../server/formats/builds/swatches.ts";
import { voxelsOf } from "../../../support/build_files.ts";
import { baseCatalogue } from "../../../support/catalogue.ts";

const base = new BlockMap(baseCatalogue());
const row = (kinds) => voxelsOf(kinds.map((kind, x) => [x, 0, 0, kind]));

function assertMaps(method, pairs, map = base, options = {}) {
  const { voxels } = map[method](row(Object.keys(pairs)), options);
  assertEquals(
    Object.fromEntries(Object.keys(pairs).map((kind, x) => [kind, voxels.kinds[voxels.get(x, 0, 0)]])),
    pairs,
  );
}

/** Blocks of one colour each, named t:0, t:1 and so on. */
function flatMap(looks, aliases = []) {
  const blocks = looks.map(({ draw = "opaque", glows = false }, i) => ({
    id: `t:${i}`,
    draw,
    glows,
    textures: [i, i, i],
  }));
  const pixel = (color) => ({ width: 1, height: 1, data: Uint8Array.of(color >> 16, color >> 8, color, 255) });
  return new BlockMap({ blocks, images: looks.map(({ color }) => pixel(color)), aliases });
}

Deno.test("aliases resolve as regular expressions would: exact first, then the latest", async () => {
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 4 });
  const anyAliases = fc.array(fc.tuple(text("ab*"), fc.constantFrom("t:0", "t:1", "air", "t:gone")));
  await fc.assert(
    fc.property(anyAliases, text("ab"), (aliases, name) => {
      const fitting = aliases.filter(([from, to]) =>
        to !== "t:gone" && RegExp(`^${from.replaceAll("*", ".*")}$`).test(name)
      );
      const to = (fitting.findLast(([from]) => from === name) ?? fitting.at(-1))?.[1];
      const { report } = flatMap([{ color: 0x808080 }, { color: 0 }], aliases).toOurs(row([`${name}[a=b]`]));
      assertEquals(report, [{ from: name, to: to ?? "t:0", count: 1, by: to ? "table" : "color" }]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a pattern of many stars does not backtrack", () => {
  const map = flatMap([{ color: 0 }], [[`${"*a".repeat(60)}*b*`, "air"]]);
  assertMaps("toOurs", { ["a".repeat(250)]: "t:0" }, map);
});

Deno.test("OKLab has its published values", () => {
  const lab = (color) => flatSwatch("", { color }).lab.map((value) => Math.round(value * 1000) + 0);
  assertEquals([0xffffff, 0xff0000, 0x0000ff].map(lab), [[1000, 0, 0], [628, 225, 126], [452, -32, -312]]);
});

Deno.test("a paint becomes the nearest block of its finish, or else any opaque one", async () => {
  const anyColor = fc.noBias(fc.nat(0xffffff)), anyFinish = fc.constantFrom("plain", "glow", "glass");
  const anyLooks = fc.array(fc.record({ color: anyColor, finish: anyFinish }), { maxLength: 6 });
  await fc.assert(
    fc.property(anyLooks, anyColor, anyFinish, (others, color, finish) => {
      const looks = [{ color: 0x123456, finish: "plain" }, ...others];
      const gap = (look) =>
        Math.hypot(...flatSwatch("", look).lab.map((v, i) => (v - flatSwatch("", { color }).lab[i]) * (i ? 2 : 1)));
      const same = looks.filter((look) => look.finish === finish);
      const [best] = (same.length > 0 ? same : looks.filter((look) => look.finish !== "glass")).sort((a, b) =>
        gap(a) - gap(b)
      );
      const traits = { plain: {}, glow: { glows: true }, glass: { draw: "translucent" } };
      const map = flatMap(looks.map((look) => ({ ...look, ...traits[look.finish] })));
      assertMaps("toBlocks", { [paintKind(color, finish)]: `t:${looks.indexOf(best)}` }, map);
    }),
    { seed: 1 },
  );
});

Deno.test("statues are not made of ore, grass, books or plants", () => {
  const levels = [0, 40, 80, 110, 140, 170, 210, 255];
  const colors = levels.flatMap((r) => levels.flatMap((g) => levels.map((b) => r << 16 | g << 8 | b)));
  const { report } = base.toBlocks(row(colors.flatMap((color) => [paintKind(color), paintKind(color, "glow")])));
  assertEquals(report.filter(({ to }) => /_ore|grass|bookshelf|glowcap|torch|lava/.test(to)), []);
});

Deno.test("greys stay grey", () => {
  const { report } = base.toBlocks(row(Array.from({ length: 256 }, (_, i) => paintKind(i * 0x010101))));
  assertEquals(report.filter(({ to }) => !/black|slate|gray|:stone|gravel|marble|white|snow$/.test(to)), []);
});

Deno.test("our blocks and paints stay, and the report sums the rest by name", () => {
  const stairs = ["east", "west"].map((side) => `minecraft:oak_stairs[facing=${side}]`);
  const kinds = ["minecraft:lever", ...stairs, stairs[0], "base:stone[a=b]", "#ff0000", "x:blue_thing", "x:blue_thing"];
  assertEquals(base.toOurs(row(kinds)).report, [
    { from: "minecraft:oak_stairs", to: "base:oak_planks", count: 3, by: "table" },
    { from: "x:blue_thing", to: "base:blue_block", count: 2, by: "color" },
    { from: "minecraft:lever", to: "air", count: 1, by: "table" },
  ]);
  assertMaps("toOurs", { "base:stone[a=b]": "base:stone[a=b]", "#ff0000": "#ff0000", "legacy:69[data=1]": "" });
  const kept = { "legacy:69[data=1]": "legacy:69[data=1]", "legacy:1[data=0]": "base:stone" };
  assertMaps("toOurs", kept, base, { keepsAll: true });
});

Deno.test("the base mod's specific aliases beat its general ones", () => {
  const pairs = `minecraft:mossy_stone_brick_stairs mossy_cobblestone  minecraft:stone_brick_slab stone_brick
    minecraft:sandstone_wall sandstone  minecraft:spruce_fence spruce_planks  minecraft:spruce_log spruce_log
    minecraft:red_stained_glass_pane red_glass  minecraft:glowstone lamp  minecraft:deepslate_gold_ore gold_ore
    minecraft:nether_brick_fence slate_tiles  minecraft:grass_block grass  minecraft:oak_wall_sign air
    minecraft:redstone_wire air  minecraft:red_carpet air  minecraft:stone_button air  default:dirt_with_grass grass
    stairs:slab_stonebrick stone_brick  default:aspen_tree birch_log  wool:red red_block  xpanes:pane_flat glass
    mcl_trees:wood_birch birch_planks  mcl_core:sprucetree spruce_log  mcl_stairs:stair_cobble cobblestone`;
  const expected = [...pairs.matchAll(/(\S+) (\w+)/g)].map(([, from, to]) => [from, to === "air" ? "" : `base:${to}`]);
  assertEquals(expected.map(([from]) => [from, nameOf(base.blockFor(from)).replace(/^air$/, "")]), expected);
});

Deno.test("each of the base mod's blocks starts with an exact Minecraft name", () => {
  for (const [name, [first]] of Object.entries(ALIASES)) assert(/^minecraft:\w+$/.test(first), name);
});

Deno.test("legacy blocks get today's names and properties", () => {
  const pairs = {
    "legacy:35[data=14]": "red_wool",
    "legacy:53[data=7]": "oak_stairs[facing=north,half=top]",
    "legacy:126[data=9]": "spruce_slab[type=top]",
    "legacy:43[data=5]": "stone_brick_slab[type=double]",
    "legacy:64[data=5]": "oak_door[facing=south,half=lower,open=true]",
    "legacy:193[data=9]": "spruce_door[half=upper,hinge=right]",
    "legacy:65[data=4]": "ladder[facing=west]",
    "legacy:96[data=11]": "oak_trapdoor[facing=east,half=top,open=false]",
    "legacy:162[data=5]": "dark_oak_log[axis=x]",
    "legacy:17[data=14]": "birch_wood",
    "legacy:50[data=3]": "wall_torch[facing=south]",
    "legacy:243[data=0]": "light_gray_glazed_terracotta",
    "legacy:900[data=2,name=minecraft:planks]": "birch_planks",
    "minecraft:wool[color=silver]": "light_gray_wool",
    "minecraft:log[axis=z,variant=birch]": "birch_log[axis=z]",
    "minecraft:stone_slab[half=top,variant=brick]": "brick_slab[type=top]",
    "minecraft:stone_slab[type=top]": "stone_slab[type=top]",
    "minecraft:snow[layers=2]": "snow[layers=2]",
  };
  assertMaps("toMinecraft", Object.fromEntries(Object.entries(pairs).map(([from, to]) => [from, `minecraft:${to}`])));
  assertMaps("toOurs", { "legacy:1[data=0,name=quark:marble]": "base:marble" });
});

Deno.test("everything has a block in Minecraft", () => {
  assertMaps("toMinecraft", {
    "base:oak_planks": "minecraft:oak_planks",
    "base:oak_leaves": "minecraft:oak_leaves[persistent=true]",
    "minecraft:lever[face=wall]": "minecraft:lever[face=wall]",
    "#000000": "minecraft:black_concrete",
    "#2030a0[finish=glass]": "minecraft:blue_stained_glass",
    "#ff9040[finish=glow]": "minecraft:shroomlight",
    "wool:red": "minecraft:red_concrete",
    "legacy:4000[data=0]": "minecraft:stone",
  });
});

Deno.test("everything has a paint, which glows or is seen through as the block is", () => {
  const finishes = {
    plain: ["base:oak_leaves", "base:poppy", "minecraft:lever", "minecraft:blue_ice", "minecraft:fire_coral_block"],
    glow: ["base:lamp", "minecraft:glowstone", "legacy:50[data=5]", "default:lava_source", "#123456[finish=glow]"],
    glass: ["base:glass", "base:red_glass", "base:water", "minecraft:red_stained_glass_pane", "xpanes:pane_flat"],
  };
  for (const [finish, kinds] of Object.entries(finishes)) {
    const { voxels } = base.toPaints(row(kinds));
    kinds.forEach((kind, x) => assertEquals(paintOf(voxels.kinds[voxels.get(x, 0, 0)]).finish, finish, kind));
  }
  assertMaps("toPaints", { "t:0": "#123456", "x:y": "#808080" }, flatMap([{ color: 0x123456 }]));
});

Deno.test("a summary sums paints by their target, and keeps to its lines", () => {
  const report = [
    { from: "minecraft:oak_stairs", to: "t:planks", count: 412, by: "table" },
    { from: "minecraft:rail", to: "air", count: 9, by: "table" },
    { from: "#808080", to: "t:stone", count: 8, by: "color" },
    { from: "#818181", to: "t:stone", count: 7, by: "color" },
  ];
  const first = "412 × minecraft:oak_stairs → t:planks";
  assertEquals(summarize(report, 3), [
    first,
    "15 × 2 colours → t:stone (nearest colour)",
    "9 × minecraft:rail left out",
  ]);
  assertEquals(summarize(report, 2), [first, "and 2 more (24 blocks)"]);
});
