import type { Mod } from "hewn";
import type { ToolKind } from "./tools.ts";

const STICK = "survival:stick", COAL = "survival:coal", IRON = "survival:iron_ingot";
const WOODS = ["oak", "birch", "spruce", "cherry"];
/** How much of its material the head of a tool takes. */
const HEADS: Record<ToolKind, number> = { pickaxe: 3, axe: 3, shovel: 1, sword: 2 };
/** The plant that gives each colour. */
const DYES = { red: "poppy", yellow: "buttercup", blue: "cornflower", green: "fern" };

/** There is no furnace: what needs heat takes coal. They are listed in the order that a new player needs them. */
export function defineRecipes(mod: Mod): void {
  const full = (id: string): string => id.includes(":") ? id : `base:${id}`;
  const add = (gives: string, count: number, needs: Record<string, number>, variant: string = ""): void =>
    mod.recipe(full(gives).split(":")[1] + variant, {
      gives: full(gives),
      count,
      needs: Object.fromEntries(Object.entries(needs).map(([id, count]) => [full(id), count])),
    });
  const fromAnyWood = (gives: string, count: number, planks: number, more: Record<string, number> = {}): void =>
    WOODS.forEach((wood) => add(gives, count, { [`${wood}_planks`]: planks, ...more }, `_from_${wood}`));
  const tools = Object.entries(HEADS);

  for (const wood of WOODS) add(`${wood}_planks`, 4, { [`${wood}_log`]: 1 });
  fromAnyWood(STICK, 4, 2);
  for (const [kind, head] of tools) fromAnyWood(`survival:wooden_${kind}`, 1, head, { [STICK]: 2 });
  add("torch", 4, { [STICK]: 1, [COAL]: 1 });
  fromAnyWood(COAL, 1, 4);
  fromAnyWood("chest", 1, 8);
  fromAnyWood("door", 1, 4);
  fromAnyWood("trapdoor", 1, 3);
  add("ladder", 3, { [STICK]: 5 });
  for (const [kind, head] of tools) add(`survival:stone_${kind}`, 1, { cobblestone: head, [STICK]: 2 });
  add("survival:roast", 2, { "survival:mutton": 2, [COAL]: 1 });
  add(IRON, 1, { iron_ore: 1, [COAL]: 1 });
  for (const [kind, head] of tools) add(`survival:iron_${kind}`, 1, { [IRON]: head, [STICK]: 2 });

  add("glass", 8, { sand: 8, [COAL]: 1 });
  add("brick", 8, { dirt: 4, sand: 4, [COAL]: 1 });
  add("roof_tiles", 4, { brick: 4 });
  add("stone", 8, { cobblestone: 8, [COAL]: 1 });
  add("stone_brick", 4, { stone: 4 });
  add("mossy_cobblestone", 4, { cobblestone: 4, fern: 1 });
  add("slate_tiles", 4, { slate: 4 });
  add("sandstone", 2, { sand: 4 });
  add("sandstone_brick", 4, { sandstone: 4 });
  add("lamp", 1, { glass: 1, torch: 2 });
  add("cyan_lamp", 1, { glass: 1, glowcap: 1 });
  add("purple_lamp", 4, { glass: 4, crystal: 1 });
  fromAnyWood("bookshelf", 1, 6, { white_block: 1 });
  for (const [color, plant] of Object.entries(DYES)) {
    add(`${color}_glass`, 4, { glass: 4, [plant]: 1 });
    add(`${color}_block`, 4, { white_block: 4, [plant]: 1 });
  }
}
