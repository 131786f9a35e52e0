// Minecraft's numeric block ids, which ended with version 1.13.

/** In the order of their data values. */
export const DYES: string[] =
  "white orange magenta light_blue yellow lime pink gray light_gray cyan purple blue brown green red black".split(" ");

const GROUPS: Record<string, string[]> = {
  dye: DYES,
  wood: ["oak", "spruce", "birch", "jungle", "acacia", "dark_oak"],
  tree: ["oak", "spruce", "birch", "jungle"],
  tree2: ["acacia", "dark_oak"],
  slab: ["smooth_stone", "sandstone", "petrified_oak", "cobblestone", "brick", "stone_brick", "nether_brick", "quartz"],
};

/**
 * A row for each id: today's names in the order of their data values, after `old=` if its name then was not the first
 * of them. `{group}` stands for each of a group, and a number gives the id of the row after it.
 */
const ROWS = `
  0 air stone,granite,polished_granite,diorite,polished_diorite,andesite,polished_andesite grass=grass_block
  dirt,coarse_dirt,podzol cobblestone planks={wood}_planks sapling={wood}_sapling bedrock flowing_water=water water
  10 flowing_lava=lava lava sand,red_sand gravel gold_ore iron_ore coal_ore log={tree}_log leaves={tree}_leaves
  sponge,wet_sponge
  20 glass lapis_ore lapis_block dispenser sandstone,chiseled_sandstone,cut_sandstone noteblock=note_block bed=red_bed
  golden_rail=powered_rail detector_rail sticky_piston
  30 web=cobweb tallgrass=dead_bush,short_grass,fern deadbush=dead_bush piston piston_head wool={dye}_wool
  piston_extension=moving_piston yellow_flower=dandelion
  red_flower=poppy,blue_orchid,allium,azure_bluet,red_tulip,orange_tulip,white_tulip,pink_tulip,oxeye_daisy
  brown_mushroom
  40 red_mushroom gold_block iron_block double_stone_slab={slab}_slab stone_slab={slab}_slab brick_block=bricks tnt
  bookshelf mossy_cobblestone obsidian
  50 torch fire mob_spawner=spawner oak_stairs chest redstone_wire diamond_ore diamond_block crafting_table wheat
  60 farmland furnace lit_furnace=furnace standing_sign=oak_sign wooden_door=oak_door ladder rail
  stone_stairs=cobblestone_stairs wall_sign=oak_wall_sign lever
  70 stone_pressure_plate iron_door wooden_pressure_plate=oak_pressure_plate redstone_ore lit_redstone_ore=redstone_ore
  unlit_redstone_torch=redstone_torch redstone_torch stone_button snow_layer=snow ice
  80 snow=snow_block cactus clay reeds=sugar_cane jukebox fence=oak_fence pumpkin=carved_pumpkin netherrack soul_sand
  glowstone
  90 portal=nether_portal lit_pumpkin=jack_o_lantern cake unpowered_repeater=repeater powered_repeater=repeater
  stained_glass={dye}_stained_glass trapdoor=oak_trapdoor
  monster_egg=infested_stone,infested_cobblestone,infested_stone_bricks,infested_mossy_stone_bricks,
  infested_cracked_stone_bricks,infested_chiseled_stone_bricks
  stonebrick=stone_bricks,mossy_stone_bricks,cracked_stone_bricks,chiseled_stone_bricks brown_mushroom_block
  100 red_mushroom_block iron_bars glass_pane melon_block=melon pumpkin_stem melon_stem vine fence_gate=oak_fence_gate
  brick_stairs stone_brick_stairs
  110 mycelium waterlily=lily_pad nether_brick=nether_bricks nether_brick_fence nether_brick_stairs nether_wart
  enchanting_table brewing_stand cauldron end_portal
  120 end_portal_frame end_stone dragon_egg redstone_lamp lit_redstone_lamp=redstone_lamp double_wooden_slab={wood}_slab
  wooden_slab={wood}_slab cocoa sandstone_stairs emerald_ore
  130 ender_chest tripwire_hook tripwire emerald_block spruce_stairs birch_stairs jungle_stairs command_block beacon
  cobblestone_wall,mossy_cobblestone_wall
  140 flower_pot carrots potatoes wooden_button=oak_button skull=skeleton_skull anvil trapped_chest
  light_weighted_pressure_plate heavy_weighted_pressure_plate unpowered_comparator=comparator
  150 powered_comparator=comparator daylight_detector redstone_block quartz_ore=nether_quartz_ore hopper
  quartz_block,chiseled_quartz_block,quartz_pillar,quartz_pillar,quartz_pillar quartz_stairs activator_rail dropper
  stained_hardened_clay={dye}_terracotta
  160 stained_glass_pane={dye}_stained_glass_pane leaves2={tree2}_leaves log2={tree2}_log acacia_stairs dark_oak_stairs
  slime=slime_block barrier iron_trapdoor prismarine,prismarine_bricks,dark_prismarine sea_lantern
  170 hay_block carpet={dye}_carpet hardened_clay=terracotta coal_block packed_ice
  double_plant=sunflower,lilac,tall_grass,large_fern,rose_bush,peony standing_banner=white_banner
  wall_banner=white_wall_banner daylight_detector_inverted=daylight_detector
  red_sandstone,chiseled_red_sandstone,cut_red_sandstone
  180 red_sandstone_stairs double_stone_slab2=red_sandstone_slab stone_slab2=red_sandstone_slab spruce_fence_gate
  birch_fence_gate jungle_fence_gate dark_oak_fence_gate acacia_fence_gate spruce_fence birch_fence
  190 jungle_fence dark_oak_fence acacia_fence spruce_door birch_door jungle_door acacia_door dark_oak_door end_rod
  chorus_plant
  200 chorus_flower purpur_block purpur_pillar purpur_stairs purpur_double_slab=purpur_slab purpur_slab
  end_bricks=end_stone_bricks beetroots grass_path=dirt_path end_gateway
  210 repeating_command_block chain_command_block frosted_ice magma=magma_block nether_wart_block
  red_nether_brick=red_nether_bricks bone_block structure_void observer
  219 ${DYES.map((dye) => `${dye}_shulker_box`).join(" ")}
  235 ${DYES.map((dye) => `${dye}_glazed_terracotta`).join(" ")}
  251 concrete={dye}_concrete concrete_powder={dye}_concrete_powder
  255 structure_block
`.replace(/light_gray_(shulker_box|glazed_terracotta)/g, "silver_$1=$&");

export interface LegacyBlock {
  /** All names are without `minecraft:`. */
  oldName: string;
  names: string[];
}

function parse(rows: string): Map<number, LegacyBlock> {
  const blocks = new Map<number, LegacyBlock>();
  let id = 0;
  for (const row of rows.replace(/,\s+/g, ",").trim().split(/\s+/)) {
    const [, oldName, group, rest] = row.match(/^(?:(\w+)=)?(?:{(\w+)})?(.*)/) ?? [];
    const names = group ? GROUPS[group].map((start) => start + rest) : rest.split(",");
    if (/^\d+$/.test(row)) id = Number(row);
    else blocks.set(id++, { oldName: oldName ?? names[0], names });
  }
  return blocks;
}

export const LEGACY_BLOCKS: ReadonlyMap<number, LegacyBlock> = parse(ROWS);
