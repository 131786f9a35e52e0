// What other games' blocks become. An exact name beats any pattern, and otherwise the later entry wins: so the table
// runs from the general to the specific. A block is exported as its first Minecraft name, even if a later one takes it.

function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function minecraft(text: string): string[] {
  return words(text).map((name) => `minecraft:${name}`);
}

/** Names in any game or mod that hold one of these. */
function holding(text: string): string[] {
  return words(text).map((part) => `*:*${part}*`);
}

/** The first argument is Minecraft's names, the second parts of anyone's, and the third whole names and patterns. */
function names(exact: string, parts: string = "", others: string = ""): string[] {
  return [...minecraft(exact), ...holding(parts), ...words(others)];
}

/** Puts each dye in the place of each `%`. */
function dyed(dyes: string, forms: string): string[] {
  return words(dyes).flatMap((dye) => words(forms).map((form) => form.replace("%", dye)));
}

function cloth(dyes: string, terracottas: string = dyes): string[] {
  const forms = `minecraft:%_concrete minecraft:%_wool minecraft:%_concrete_* minecraft:%_wool_* minecraft:%_shulker_box
    minecraft:%_glazed_terracotta minecraft:%_bed wool:% mcl_wool:% mcl_colorblocks:concrete_% mcl_beds:bed_%_*
    mcl_colorblocks:concrete_powder_% mcl_colorblocks:glazed_terracotta_% mcl_stairs:*_concrete_%* bakedclay:%`;
  return [...dyed(dyes, forms), ...terracotta(terracottas)];
}

function terracotta(dyes: string): string[] {
  return dyed(dyes, "minecraft:%_terracotta mcl_colorblocks:hardened_clay_%");
}

function stained(dyes: string): string[] {
  return dyed(dyes, "minecraft:%_stained_glass minecraft:%_stained_glass_pane mcl_core:glass_% *panes:pane_%*");
}

function logs(woods: string): string[] {
  const forms = "minecraft:%_log minecraft:%_wood *:%tree* *:%_tree mcl_trees:tree_%* mcl_trees:bark_%*";
  return dyed(woods, forms);
}

function leaves(woods: string): string[] {
  return dyed(woods, "minecraft:%_leaves *:%*leaves* *:leaves_%*");
}

export const ALIASES: Record<string, string[]> = {
  stone: names("stone clay", "stone andesite tuff furnace smoker dispenser dropper observer piston", "default:clay"),
  oak_planks: names(
    "oak_planks loom lectern composter beehive bee_nest crafter",
    "wood plank oak acacia jungle fence chest crafting_table cartography fletching loom lectern composter",
  ),
  birch_planks: names("birch_planks", "birch aspen bamboo pale_oak pine_wood"),
  spruce_planks: names("spruce_planks note_block jukebox", "spruce barrel smithing noteblock jukebox"),
  cherry_planks: names("cherry_planks", "cherry"),
  dark_planks: names("dark_oak_planks", "dark_oak darkwood dark_wood mangrove crimson junglewood"),
  oak_log: [...logs("oak jungle acacia"), ...words("default:tree mcl_core:tree* default:*bush_stem")],
  birch_log: logs("birch aspen"),
  spruce_log: [...logs("spruce pine dark_oak dark mangrove pale_oak"), ...minecraft("*crimson_stem *crimson_hyphae")],
  cherry_log: logs("cherry"),
  bookshelf: names("bookshelf", "bookshelf", "vessels:shelf"),

  dirt: names(
    "dirt mud",
    "dirt podzol mycelium farmland soil soul_sand grass_path packed_mud mangrove_roots permafrost",
  ),
  snowy_grass: names("grass_block", "with_snow with_grass_snow"),
  dry_grass: names("grass_block", "with_dry_grass"),
  grass: names("grass_block moss_block pale_moss_block", "", "*:dirt_with_grass *:dirt_with_*_litter *:moss"),
  sand: names("sand red_sand suspicious_sand", "", "*:sand *:desert_sand *:silver_sand *:redsand default:sand_with_*"),
  gravel: names("gravel", "gravel"),
  snow: names("snow_block powder_snow", "snowblock"),
  ice: names("packed_ice", "", "*:ice *:*_ice *:*_ice_*"),
  water: names("water bubble_column seagrass tall_seagrass kelp kelp_plant", "water_source water_flowing"),
  lava: names("lava", "lava_source lava_flowing"),

  cobblestone: names("cobblestone", "cobble"),
  brick: names("bricks", "brick"),
  stone_brick: names("stone_bricks", "stone_brick stonebrick stone_block tuff_brick"),
  mossy_cobblestone: names("mossy_cobblestone", "mossy"),
  sandstone: [
    ...names("sandstone end_stone", "sandstone", "mcl_end:end_stone"),
    ...terracotta("white"),
  ],
  sandstone_brick: names("cut_sandstone", "sandstone*brick sandstonecarved cut_sandstone end_stone_brick end_brick"),
  marble: names("quartz_block", "quartz diorite calcite marble bone_block"),
  slate: [...names("deepslate", "deepslate blackstone basalt bedrock anvil cauldron hopper"), ...terracotta("cyan")],
  slate_tiles: names("deepslate_tiles", "deepslate*tile deepslate*brick blackstone*brick nether_brick obsidian*brick"),
  roof_tiles: names(
    "waxed_cut_copper terracotta",
    `copper granite red_sandstone redsandstone desert_stone desert_cobble resin_brick acacia_wood acaciawood
      wood_acacia`,
    `minecraft:acacia_planks minecraft:acacia_stairs minecraft:acacia_slab minecraft:acacia_fence mcl_stairs:*_acacia*
      mcl_colorblocks:hardened_clay`,
  ),

  iron_plate: names("iron_block raw_iron_block", "ironblock steelblock tinblock"),
  copper_plate: names("copper_block", "copperblock bronzeblock"),
  gold_plate: names("gold_block raw_gold_block", "goldblock"),

  white_block: [...cloth("white", ""), ...names("mushroom_stem")],
  gray_block: [...cloth("light_gray gray silver grey dark_grey", ""), ...holding("smooth_stone stone_smooth")],
  black_block: [
    ...cloth("black", "black gray grey"),
    ...names("obsidian crying_obsidian", "coal_block coalblock netherite sculk obsidian_block", "*:obsidian"),
  ],
  brown_block: [
    ...cloth("brown", "brown light_gray silver"),
    ...names("brown_mushroom_block dripstone_block", "mud_brick"),
  ],
  red_block: [
    ...cloth("red", "red pink"),
    ...names(
      "redstone_block red_mushroom_block",
      "netherrack redstoneblock nether_wart_block red_nether tnt",
      "beds:*",
    ),
  ],
  orange_block: [...cloth("orange"), ...names("pumpkin carved_pumpkin resin_block", "honey")],
  yellow_block: [
    ...cloth("yellow"),
    ...names("", "hay_block straw sponge", "default:mese"),
  ],
  lime_block: [...cloth("lime"), ...names("melon slime_block")],
  green_block: [...cloth("green dark_green"), ...names("emerald_block dried_kelp_block", "emeraldblock")],
  cyan_block: [
    ...cloth("cyan light_blue", ""),
    ...names("diamond_block", "diamondblock prismarine warped oxidized weathered"),
  ],
  blue_block: [...cloth("blue", "blue light_blue"), ...names("lapis_block", "lapisblock")],
  purple_block: [...cloth("purple violet magenta"), ...names("shulker_box", "purpur chorus")],
  pink_block: cloth("pink", ""),

  coal_ore: names("coal_ore", "coal_ore with_coal"),
  iron_ore: names("iron_ore", "iron_ore redstone_ore quartz_ore with_iron with_tin with_redstone"),
  copper_ore: names("copper_ore", "copper_ore emerald_ore with_copper with_emerald"),
  gold_ore: names("gold_ore", "gold_ore with_gold with_mese"),
  diamond_ore: names("diamond_ore", "diamond_ore lapis_ore with_diamond with_lapis"),
  crystal: names("amethyst_block", "amethyst"),

  glass: names("glass", "glass _bars", "xpanes:* mcl_panes:*"),
  red_glass: stained("red"),
  orange_glass: stained("orange brown"),
  yellow_glass: stained("yellow"),
  green_glass: stained("green lime"),
  cyan_glass: stained("cyan light_blue"),
  blue_glass: stained("blue"),
  purple_glass: [...stained("purple magenta pink"), "minecraft:nether_portal"],

  red_lamp: minecraft("shroomlight"),
  blue_lamp: minecraft("sea_lantern"),
  purple_lamp: minecraft("pearlescent_froglight"),
  lamp: names("glowstone ochre_froglight", "glowstone lantern lamp copper_bulb lightstone mese_post_light"),
  white_lamp: names("sea_lantern beacon", "sea_lantern"),
  orange_lamp: names("shroomlight jack_o_lantern", "shroomlight magma pumpkin_face_light"),
  green_lamp: minecraft("verdant_froglight"),
  cyan_lamp: names("soul_lantern", "soul_lantern"),
  pink_lamp: minecraft("pearlescent_froglight"),
  torch: names("torch fire soul_fire", "campfire end_rod candle", "*:torch *:*_torch *:torch_* fire:* mcl_fire:*"),

  autumn_leaves: minecraft("acacia_leaves"),
  oak_leaves: names("oak_leaves acacia_leaves azalea flowering_azalea", "leaves"),
  birch_leaves: leaves("birch aspen"),
  spruce_leaves: [...leaves("spruce"), ...holding("needles")],
  cherry_leaves: leaves("cherry"),
  cactus: names("cactus", "", "*:cactus"),
  tall_grass: names(
    "short_grass grass tall_grass sugar_cane bamboo carrots potatoes beetroots *melon_stem *pumpkin_stem *_crop",
    "tallgrass double_grass junglegrass marram_grass papyrus reeds",
    "default:grass_* farming:cotton_* mcl_farming:carrot* mcl_farming:potato* mcl_farming:beetroot*",
  ),
  dry_tuft: names("short_dry_grass tall_dry_grass wheat", "", "default:dry_grass_* *farming:wheat*"),
  fern: names(
    "fern large_fern bush firefly_bush sweet_berry_bush mangrove_propagule pitcher_plant *_dripleaf*",
    "sapling",
    "*:fern* *:double_fern*",
  ),
  poppy: names("poppy rose_bush peony torchflower cactus_flower", "tulip", "flowers:* mcl_flowers:poppy *:rose_bush*"),
  buttercup: names("dandelion", "dandelion sunflower"),
  cornflower: names("cornflower", "cornflower orchid allium lilac geranium viola"),
  daisy: names("oxeye_daisy white_tulip", "daisy bluet lily_of_the eyeblossom dandelion_white tulip_white"),
  dead_bush: names("dead_bush wither_rose crimson_roots", "deadbush dry_shrub"),
  mushroom: names("red_mushroom brown_mushroom crimson_fungus nether_wart", "", "*:mushroom_red *:mushroom_brown"),
  glowcap: names("warped_fungus warped_roots nether_sprouts"),

  ladder: names("ladder", "ladder"),
  // The upper half of a door finds this by its name, so the alias is only for exports.
  door_top: minecraft("oak_door"),
  door: names("oak_door", "", "*:*_door *:*_door_* *:door_* doors:hidden"),
  trapdoor: names("oak_trapdoor", "trapdoor"),

  // What would be ugly or in the way as a whole cube.
  air: names(
    `air cave_air void_air light barrier structure_void structure_block jigsaw moving_piston piston_head snow bell
      cake cocoa conduit redstone_wire end_portal end_gateway scaffolding pointed_dripstone sea_pickle lily_pad
      hanging_roots sculk_vein glow_lichen spore_blossom pink_petals wildflowers leaf_litter pale_hanging_moss
      resin_clump frogspawn heavy_core
      *_egg *_skull *_head *_coral *_fan *_bud *_shelf *_cake *_statue *_pot potted_* amethyst_cluster`,
    `button _sign sign_ carpet pressure_plate lever banner item_frame itemframe painting fence_gate cobweb
      tripwire repeater comparator daylight_detector brewing_stand lightning_rod waterlily`,
    `*:rail *:*_rail *:*_rail_* *:chain *:*_chain *:vine *:*_vines *:*_vines_plant default:snow default:apple*
      doors:gate_* carts:* fireflies:* butterflies:* vessels:*_bottle vessels:drinking_glass mcl_core:snow mcl_core:snow_*
      mcl_core:barrier mcl_core:light_* mcl_signs:* mcl_minecarts:* mcl_flowerpots:* mcl_heads:* mcl_bells:*
      mcl_brewing:* mcl_cocoas:* mcl_comparators:* mcl_repeaters:* mesecons_delayer:* mesecons:wire* mcl_redstone:wire*
      *:structure_void mcl_villages:*_block mcl_villages:path_endpoint`,
  ),
};
