import { assert, assertEquals } from "@std/assert";
import { contains } from "../../../../common/voxel/hull.ts";
import { tableOf } from "../../../../server/formats/block_catalogue.ts";
import { BlockMap, readBuild } from "../../../../server/formats/builds/mod.ts";
import { cellsOf, mts, voxelsOf } from "../../../support/build_files.ts";
import { baseCatalogue } from "../../../support/catalogue.ts";

const catalogue = baseCatalogue(), map = new BlockMap(catalogue), table = tableOf(catalogue);
const column = (kinds) => voxelsOf(kinds.map((kind, y) => [0, y, 0, kind]));
const kindsOf = ({ voxels }) => cellsOf(voxels).sort((a, b) => a[1] - b[1]).map(([, , , kind]) => kind);
const exported = (id) => kindsOf(map.toMinecraft(column([id])))[0];
const CORNERS = { NW: [0, 0], NE: [1, 0], SW: [0, 1], SE: [1, 1] };

/** The corners of its cell that a block of ours fills, above and below: "NW NE / NW NE SW SE". */
function cornersOf(id) {
  const parts = table.byId(id).form?.parts;
  const layer = (y) =>
    Object.entries(CORNERS).filter(([, [x, z]]) => parts?.some((part) => contains(part, { x, y, z })) ?? true)
      .map(([name]) => name).join(" ").replace("NW NE SW SE", "all") || "none";
  return `${layer(1)} / ${layer(0)}`;
}

function assertFills(pairs, prefix = "") {
  const found = Object.keys(pairs).map((kind) => [kind, cornersOf(map.blockFor(prefix + kind))]);
  assertEquals(Object.fromEntries(found), pairs);
}

Deno.test("Minecraft's stairs, slabs, doors and ladders fill the same corners here", () => {
  assertFills({
    "oak_stairs[facing=east,half=bottom,shape=straight]": "NE SE / all",
    "oak_stairs[facing=south,half=top,shape=straight]": "all / SW SE",
    "brick_stairs[facing=east,half=bottom,shape=outer_left]": "NE / all",
    "brick_stairs[facing=east,half=bottom,shape=outer_right]": "SE / all",
    "brick_stairs[facing=east,half=top,shape=outer_left]": "all / NE",
    "brick_stairs[facing=west,half=top,shape=outer_right]": "all / NW",
    "brick_stairs[facing=north,half=bottom,shape=inner_left]": "NW NE SW / all",
    "brick_stairs[facing=south,half=bottom,shape=inner_right]": "NW SW SE / all",
    "brick_stairs[facing=south,half=top,shape=inner_left]": "all / NE SW SE",
    "oak_slab[type=bottom]": "none / all",
    "oak_slab[type=top]": "all / none",
    "oak_slab[type=double]": "all / all",
    "ladder[facing=east]": "NW SW / NW SW",
    "oak_door[facing=east,half=lower,hinge=left,open=false]": "NW SW / NW SW",
    "oak_door[facing=east,half=lower,hinge=left,open=true]": "NW NE / NW NE",
    "iron_door[facing=east,half=upper,hinge=right,open=true]": "SW SE / SW SE",
    "oak_trapdoor[facing=north,half=top,open=false]": "all / none",
    "oak_trapdoor[facing=north,half=top,open=true]": "SW SE / SW SE",
  }, "minecraft:");
  assertFills({ "53[data=0]": "NE SE / all", "109[data=7]": "all / NW NE", "44[data=12]": "all / none" }, "legacy:");
});

Deno.test("Luanti's nodes fill the same corners here, where its +z is north", () => {
  assertFills({
    "stairs:stair_wood": "NW NE / all",
    "stairs:stair_wood[param2=1]": "NE SE / all",
    "stairs:stair_wood[param2=23]": "all / NE SE",
    "stairs:stair_wood[param2=4]": "SW SE / all",
    "stairs:stair_wood[param2=12]": "NW NE SW / NW NE SW",
    "stairs:stair_outer_brick": "NW / all",
    "stairs:stair_outer_brick[param2=1]": "NE / all",
    "stairs:stair_outer_brick[param2=20]": "all / NE",
    "mcl_stairs:stair_cobble_inner[param2=2]": "NE SW SE / all",
    "stairs:slab_wood[param2=21]": "all / none",
    "stairs:slab_wood[param2=8]": "NW NE / NW NE",
    "mcl_stairs:slab_cobble_top": "all / none",
    "mcl_stairs:slab_cobble_double": "all / all",
    "default:ladder_wood[param2=4]": "NW NE / NW NE",
    "default:ladder[param2=3]": "NW SW / NW SW",
    "doors:door_wood_a[param2=1]": "NW SW / NW SW",
    "doors:trapdoor_open": "NW NE / NW NE",
  });
  // A stair that climbs towards a block on its north.
  const file = mts([1, 1, 2], [[0, 0, 0, ["stairs:stair_wood", 0]], [0, 0, 1, ["default:stone", 0]]]);
  const [north, south] = cellsOf(map.toOurs(readBuild(file).voxels).voxels).sort((a, b) => a[2] - b[2]);
  assertEquals([north[3], cornersOf(south[3])], ["base:stone", "NW NE / all"]);
});

Deno.test("fences, panes, logs and levels come along, and a block without the shape is a cube", () => {
  const pairs = {
    "minecraft:spruce_fence[east=true]": "spruce_planks[shape=fence]",
    "minecraft:cobblestone_wall": "cobblestone[shape=fence]",
    "default:fence_wood": "oak_planks[shape=fence]",
    "walls:cobble": "cobblestone[shape=fence]",
    "minecraft:iron_bars": "glass[shape=pane]",
    "legacy:160[data=14]": "red_glass[shape=pane]",
    "xpanes:pane_flat[param2=3]": "glass[shape=pane]",
    "minecraft:oak_log[axis=x]": "oak_log[up=east]",
    "minecraft:oak_log[axis=y]": "oak_log",
    "legacy:17[data=9]": "spruce_log[up=north]",
    "default:tree[param2=12]": "oak_log[up=west]",
    "default:tree[param2=22]": "oak_log",
    "default:stone[param2=12]": "stone",
    "minecraft:water[level=0]": "water",
    "minecraft:water[level=1]": "water[level=7]",
    "minecraft:lava[level=6]": "lava[level=2]",
    "legacy:8[data=10]": "water[level=8]",
    "default:water_source[param2=7]": "water",
    "default:water_flowing[param2=3]": "water[level=3]",
    "default:lava_flowing[param2=15]": "lava[level=8]",
    "stairs:stair_glowstone[param2=1]": "lamp",
    "minecraft:oak_door[facing=north,half=upper]": "door_top[facing=south]",
  };
  for (const [kind, id] of Object.entries(pairs)) assertEquals(map.blockFor(kind), table.byId(`base:${id}`).id, kind);
});

Deno.test("a ring of old stairs gets its corners, whether it climbs inwards or outwards", () => {
  const cornersAround = (rows) => {
    const cells = rows.flatMap((row, z) =>
      [...row].flatMap((way, x) => way === "." ? [] : [[x, 0, z, `legacy:53[data=${"EWSN".indexOf(way)}]`]])
    );
    const { voxels } = map.toOurs(voxelsOf(cells));
    return [[0, 0], [1, 0], [2, 0], [0, 2], [2, 2]].map(([x, z]) =>
      cornersOf(voxels.kinds[voxels.get(x, 0, z)]).split(" /")[0]
    );
  };
  assertEquals(cornersAround(["SSW", "E.W", "ENW"]), ["SE", "SW SE", "SW", "NE", "NW"]);
  assertEquals(cornersAround(["NNE", "W.E", "WSE"]), ["NW NE SW", "NW NE", "NW NE SE", "NW SW SE", "NE SW SE"]);
  assertEquals(cornersAround(["SSS", ".W.", "N.N"])[1], "SW SE");
});

Deno.test("the halves of a door agree where the file gives each only a part of its state", () => {
  const doors = [["legacy:64[data=4]", "legacy:64[data=9]"], ["doors:door_wood_b[param2=2]", "doors:hidden[param2=1]"]];
  assertEquals(doors.map((halves) => kindsOf(map.toOurs(column(halves)))), [
    ["base:door[facing=east,shape=open_door]", "base:door_top[facing=east,shape=open_door]"],
    ["base:door[facing=north,shape=door]", "base:door_top[facing=north,shape=door]"],
  ]);
});

Deno.test("shapes are exported as Minecraft's where it has them, and come back the same", () => {
  const pairs = {
    "stone_brick[shape=stair,facing=west,up=down]": "stone_brick_stairs[facing=east,half=top,shape=straight]",
    "brick[shape=outer_stair,facing=south]": "brick_stairs[facing=north,half=bottom,shape=outer_left]",
    "marble[shape=slab,up=down]": "quartz_slab[type=top]",
    "dark_planks[shape=fence]": "dark_oak_fence",
    "cobblestone[shape=fence]": "cobblestone_wall",
    "blue_glass[shape=pane]": "blue_stained_glass_pane",
    "birch_log[up=north]": "birch_log[axis=z]",
    "water[level=6]": "water[level=2]",
    "door_top[facing=west]": "oak_door[facing=east,half=upper,hinge=left,open=false]",
    "red_block[shape=stair]": "red_concrete",
    "stone[shape=slab,up=east]": "stone",
  };
  for (const [id, state] of Object.entries(pairs)) assertEquals(exported(`base:${id}`), `minecraft:${state}`);
  const shared = /^base:(water|ladder|(trap)?door\w*)\[|^base:(oak_planks|brick)\[.*shape=(\w*stair|slab|fence)/;
  const states = table.all.filter(({ id, form }) => shared.test(id) && (form?.orientation.up ?? 2) >> 1 === 1);
  assert(states.length > 90);
  for (const { id } of states) assertEquals(map.blockFor(exported(id)), id);
});
