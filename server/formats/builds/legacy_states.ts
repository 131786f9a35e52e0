// Blocks from before Minecraft 1.13. A .schematic's cell is kept as its id and data, and the name that the file gives:
//
//   legacy:53[data=3]      legacy:1204[data=0,name=quark:marble]
//
// Structures and litematics of that time have old names instead, such as minecraft:wool[color=red].
import { kindOf, nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import { LEGACY_BLOCKS, type LegacyBlock } from "./legacy_ids.ts";

type Properties = Record<string, string | boolean>;

const BY_OLD_NAME = new Map([...LEGACY_BLOCKS.values()].map((block) => [`minecraft:${block.oldName}`, block]));

/** Old names that are still in use for another block, and a property that only the old block has. */
const REUSED_NAMES = new Map([["grass", "snowy"], ["stone_slab", "variant"], ["pumpkin", "facing"]]);
/** Those for which no property tells. They are taken in today's sense. */
const KEPT_NAMES = new Set(["snow", "stone_stairs"]);
const OLD_VARIANTS = new Map(Object.entries({
  silver: "light_gray",
  smooth_granite: "polished_granite",
  smooth_diorite: "polished_diorite",
  smooth_andesite: "polished_andesite",
  mossy_stonebrick: "mossy",
  cracked_stonebrick: "cracked",
  chiseled_stonebrick: "chiseled",
  tall_grass: "short_grass",
  double_grass: "tall_grass",
  double_fern: "large_fern",
}));

export function legacyKind(id: number, data: number, name?: string): string {
  return kindOf(`legacy:${id}`, Object.entries({ data: `${data}`, ...name && { name } }));
}

function stateOf(name: string, properties: Properties): string {
  return kindOf(`minecraft:${name}`, Object.entries(properties).map(([key, value]) => [key, `${value}`]));
}

function decode({ oldName, names }: LegacyBlock, data: number): string {
  const pick = (bits: number): string => names[data & bits] ?? names[0], name = pick(15);
  const low = data & 3, has4 = (data & 4) > 0, has8 = (data & 8) > 0;
  const walls = ["north", "south", "west", "east"], axis = ["y", "x", "z"][data >> 2];
  if (name.endsWith("_stairs")) return stateOf(name, { facing: walls[3 - low], half: has4 ? "top" : "bottom" });
  if (name.endsWith("_slab")) {
    const isSeamless = has8 && oldName.startsWith("double_stone") && /smooth|sand|quartz/.test(pick(7));
    if (isSeamless) return stateOf(pick(7).replace(/^(?:smooth_)?(.*)_slab/, "smooth_$1"), {});
    return stateOf(pick(7), { type: oldName.includes("double") ? "double" : has8 ? "top" : "bottom" });
  }
  if (name.endsWith("_door")) {
    // Each half of a door holds only a part of its state.
    if (has8) return stateOf(name, { half: "upper", hinge: data & 1 ? "right" : "left" });
    return stateOf(name, { half: "lower", facing: ["east", "south", "west", "north"][low], open: has4 });
  }
  if (name.endsWith("_trapdoor")) {
    return stateOf(name, { facing: walls[low], open: has4, half: has8 ? "top" : "bottom" });
  }
  if (name.endsWith("_gate")) return stateOf(name, { facing: ["south", "west", "north", "east"][low], open: has4 });
  if (name.endsWith("_log")) return axis ? stateOf(pick(3), { axis }) : stateOf(pick(3).replace("_log", "_wood"), {});
  if (name === "water" || name === "lava") return stateOf(name, { level: `${data}` });
  if (name.endsWith("_leaves")) return stateOf(pick(3), { persistent: true });
  if (name.endsWith("_sapling")) return stateOf(pick(7), {});
  if (name.endsWith("_mushroom_block") && (data === 10 || data === 15)) return stateOf("mushroom_stem", {});
  if (name.endsWith("torch") && data >= 1 && data <= 4) {
    return stateOf(name.replace("torch", "wall_torch"), { facing: walls[4 - data] });
  }
  if (/^(ladder|furnace|\w*chest|\w+_wall_(sign|banner))$/.test(name)) {
    return stateOf(name, { facing: walls[data - 2] ?? "north" });
  }
  if (oldName === "double_plant" && has8) return stateOf("tall_grass", { half: "upper" });
  return stateOf(name, oldName === "lit_redstone_lamp" ? { lit: true } : {});
}

function rename({ oldName, names }: LegacyBlock, properties: Map<string, string>): string | undefined {
  const given = properties.get("color") ?? properties.get("variant") ?? properties.get("type");
  const sign = REUSED_NAMES.get(oldName);
  if (
    KEPT_NAMES.has(oldName) ||
    (sign ? !properties.has(sign) : names.includes(oldName) && (names.length === 1 || !given))
  ) {
    return undefined;
  }
  const variant = given ? OLD_VARIANTS.get(given) ?? given : names[0];
  const name = names.find((name) => `${name}_`.startsWith(`${variant}_`)) ?? names[0];
  if (name.endsWith("_slab")) {
    return stateOf(name, { type: oldName.includes("double") ? "double" : properties.get("half") ?? "bottom" });
  }
  const isKept = ([key, value]: [string, string]): boolean =>
    /^(axis|half|hinge|open|layers|level)$/.test(key) && value !== "none" ||
    key === "facing" && /_(\w*door|gate|sign)$/.test(name);
  return stateOf(name, Object.fromEntries([...properties].filter(isKept)));
}

/** Today's state for an old one, or a mod's name for its id. Any other kind stays as it is. */
export function modernKind(kind: string): string {
  const name = nameOf(kind), properties = propertiesOf(kind), id = name.match(/^legacy:(\d+)$/)?.[1];
  if (id === undefined) {
    const block = BY_OLD_NAME.get(name);
    return block && rename(block, properties) || kind;
  }
  const given = properties.get("name");
  const block = given ? BY_OLD_NAME.get(given) ?? BY_OLD_NAME.get(`minecraft:${given}`) : LEGACY_BLOCKS.get(Number(id));
  return block ? decode(block, Number(properties.get("data")) & 15) : given ?? kind;
}
