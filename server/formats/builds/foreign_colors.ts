// Estimates of how other games' blocks look, from the words in their names.
import type { Finish, Paint } from "../../../common/voxel/kinds.ts";
import { DYES } from "./legacy_ids.ts";

const UNKNOWN = 0x808080;

/** Entries are `word,word:rrggbb`. A word may stand anywhere in a name, and `_` also matches its start and its end. */
function table(text: string): [string, number][] {
  return text.trim().split(/\s+/).flatMap((entry) => {
    const [words, digits] = entry.split(":");
    return words.split(",").map((word): [string, number] => [word, parseInt(digits, 16)]);
  });
}

/** Dyed terracotta is far duller than its dye. */
const TERRACOTTA = table(`
  light_blue:716c89 light_gray,light_grey,silver:876b62 white:d1b2a1 orange:a15325 magenta:95586c yellow:ba8523
  lime:677534 pink:a14e4e gray,grey:392a23 cyan:565b5b purple:764656 blue:4a3b5b brown:4d3323 green:4c532a _red_:8f3d2e
  black:251710
`);

/** The first that fits counts, so names that would mislead come first, then dyes, materials, and last mere shapes. */
const COLORS = table(`
  red_sand,redsand:b8621f red_nether:460709 blue_ice:74a8fd silver_sand:c4c2b4 brown_mushroom:957051
  mushroom_stem:cbc4b9 soul_sand,soul_soil:4f3d31 _soul_:5fd3dc _dead_bush:7a5a30 _dead_:847e79 tube_coral:3157ce
  horn_coral:d8c742 fire_coral:a3232f sea_lantern:acc8be redstone_lamp:8f6238 redstone_ore:8c6d6d redstone:af1805
  ochre:f5e9b6 verdant:d3ead0 pearlescent:ebe0e4 nether_wart:720302

  _light_blue_,_lightblue_:2f9ccf _light_gray_,_light_grey_,_silver_:85857d _dark_grey_,_dark_gray_:3a3d40
  _dark_green_:2f5a18 _white_:dce0e1 _orange_:e86b0a _magenta_:b23aa9 _yellow_:f4b91e _lime_:66b018 _pink_:e1789d
  _gray_,_grey_:3a3f43 _cyan_:15808c _purple_,_violet_:6e25a4 _blue_:303496 _brown_:684123 _green_:4e6420 _red_:97231f
  _black_:0f1014

  water,bubble_column:3f68d8 lava,_fire_,campfire:d8601a magma:9a4520 glowstone,_lamp,meselamp:e0b76e shroomlight:f09246
  torch,lantern,candle:f5c060 _mese:e8e04a end_rod,beacon:dfeeee tinted,obsidian_glass:2c2630 glass,_pane_:c4dde2
  cherry_leaves:e5adc2 leaves,needles,vine,azalea,_bush,sapling,_fern,lily,kelp,cactus:44762c
  dry_grass,dry_shrub,_hay,straw,wheat,thatch:b89f3c _snow:f4fafa grass,_moss_,melon,papyrus,reeds,_cane:668f3c
  _ice:94b6f2 mossy:6e785f

  dark_oak,darkwood,darktree,_dark_wood:432b14 pale_oak:e2d8d6 spruce_log,sprucetree,pine_tree:3b2712
  birch_log,birchtree,aspen_tree:d4d3cc oak_log,_tree_:6d5533 spruce:725430 birch,aspen:c4b27c jungle:9a7050
  acacia:a85a32 mangrove:753630 cherry:e2b2ac bamboo:c1ad50 crimson:653046 warped:2b6863 _pine:cfa977 _oak:a2824e

  deepslate,_slate:4c4c4f blackstone,_black:2a2429 basalt:4f4e53 obsidian:120c1c bedrock:555555 netherite,debris:453c3d
  nether_brick:2c161a netherrack:622626 end_stone,end_brick:dbde9e purpur:a97da9 amethyst,crystal:8662bf
  dark_prismarine,prismarine_dark:335b4b prismarine:63a092 sculk:0d1e24 _ore_,stone_with:828080
  desert_stone,desert_cobble:85513b desert_sand:cfa868 sand:dbcfa0 granite:956756 diorite:bcbcbd andesite:888889
  tuff:6c6d66 calcite,marble,_bone:dfe0da quartz:ebe5de dripstone:866b5c mud_brick,packed_mud:89684f _mud:3c393d
  oxidized:52a284 weathered:6c996e exposed:a17d67 copper,bronze:c06b4f gold,_bell_:f6d03d diamond:62ede4
  emerald,slime:4fc860 lapis:1f438c coal:101010 anvil,cauldron,hopper,chain:484848 iron,steel,_tin:dcdcdc
  resin,honey,pumpkin:dc8218 sponge:c3c04a coral:c8608c _tnt,poppy,_rose,apple:c43a2c dandelion,sunflower:f0d43a
  terracotta,hardened_clay:985e43 clay:a0a6b3 gravel:837f7e podzol:5c3f18 mycelium:6f6265 dirt,soil,farmland:866043
  smooth_stone:9e9e9e cobble,stone,furnace,piston,rock:7d7d7d brick:966153 wool,cloth,cobweb,paper:e6e6e6

  _log,trunk,bark:6d5533 wood,plank,book,chest,barrel,table,fence,door,ladder,sign,shelf,lectern,loom,composter:9c7b48
  note_,jukebox,_bee_,beehive,scaffolding,_rail_,lever:8a6a40 spawner,vault,_anchor:2c3440
  allium,lilac,peony,_portal_:a868c8 daisy,bluet,_egg_,skull,_cake_,target:dcd8cc
  flower,plant,crop,leaf,carrot,potato,beetroot,lichen,pickle:5c9438
`);

const GLOWS = [
  /torch_|lantern|lamp(?!_off)|glowstone|shroomlight|froglight|end_rod|beacon|_light_$/,
  /_lava_(?!cauldron)|magma|_fire_(?!coral)|campfire/,
];
const SEE_THROUGH = /glass|_pane_|_water_(?!cauldron)|^_ice_$/;

function spaced(text: string): string {
  return `_${text.toLowerCase().replace(/[^a-z]+/g, "_")}_`;
}

function lookUp(colors: [string, number][], words: string): number | undefined {
  return colors.find(([word]) => words.includes(word))?.[1];
}

/** The mod's name counts only if the block's says nothing. */
export function foreignPaint(name: string): Paint {
  const words = spaced(name.slice(name.indexOf(":") + 1));
  const isTerracotta = /terracotta|hardened_clay/.test(words) && !words.includes("glazed");
  const color = (isTerracotta ? lookUp(TERRACOTTA, words) : undefined) ?? lookUp(COLORS, words) ??
    lookUp(COLORS, spaced(name)) ?? UNKNOWN;
  const glows = GLOWS.some((pattern) => pattern.test(words));
  return { color, finish: glows ? "glow" : SEE_THROUGH.test(words) ? "glass" : "plain" };
}

/** Full cubes of Minecraft that neither fall, melt nor weather. */
export const MINECRAFT_CUBES: Record<Finish, string[]> = {
  plain: [
    ...DYES.flatMap((dye) => [`${dye}_concrete`, `${dye}_terracotta`]),
    ..."oak spruce birch jungle acacia dark_oak mangrove cherry bamboo crimson warped".split(" ").map((wood) =>
      `${wood}_planks`
    ),
    ...`stone smooth_stone polished_diorite polished_granite polished_deepslate tuff blackstone terracotta clay
      smooth_sandstone smooth_red_sandstone smooth_quartz snow_block packed_ice blue_ice purpur_block amethyst_block
      prismarine_bricks dark_prismarine moss_block packed_mud gold_block diamond_block emerald_block lapis_block
      nether_wart_block waxed_copper_block waxed_oxidized_copper`.split(/\s+/),
  ],
  glow: "glowstone sea_lantern shroomlight ochre_froglight verdant_froglight pearlescent_froglight".split(" "),
  glass: ["glass", ...DYES.map((dye) => `${dye}_stained_glass`)],
};
