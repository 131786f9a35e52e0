// What a broken block leaves.
import type { BlockChange, BlockInfo, Blocks, Mod, Vec3 } from "hewn";
import type { Dice } from "../dice.ts";
import type { Mode } from "../mode.ts";
import type { Loot } from "./loot.ts";

const DOOR_TOP = "base:door_top";
const APPLE_CHANCE = 0.12;
/** Any other block leaves itself. */
const YIELDS: Record<string, string | null> = {
  "base:grass": "base:dirt",
  "base:dry_grass": "base:dirt",
  "base:snowy_grass": "base:dirt",
  "base:stone": "base:cobblestone",
  "base:coal_ore": "survival:coal",
  [DOOR_TOP]: "base:door",
  "base:tall_grass": null,
  "base:dry_tuft": null,
  "base:dead_bush": "survival:stick",
};

export function defineDrops(mod: Mod, mode: Mode, loot: Loot, dice: Dice): void {
  const yieldOf = ({ block, draw, material }: BlockInfo): string | null => {
    if (draw === "liquid" || material === "fire") return null;
    // One or the other, or leaves could be placed and broken again for endless apples.
    if (block.endsWith("_leaves") && dice.chance(APPLE_CHANCE)) return "survival:apple";
    return block in YIELDS ? YIELDS[block] : block;
  };

  const drop = ({ x, y, z, before, after, player, by }: BlockChange, blocks: Blocks, middle: Vec3): void => {
    const old = mod.blockInfo(before);
    if (!old) return;
    // `base` clears a torch or a flower whose ground is dug away, or where the top of a door goes.
    const isCleared = old.draw === "plant" &&
      (after === "air" ? blocks.getBlock(x, y - 1, z) === "air" : mod.blockInfo(after)?.block === DOOR_TOP);
    const digger = player ?? (isCleared ? mod.players.find(({ name }) => name === by?.name) : undefined);
    const id = digger && mode.survivors.has(digger) && yieldOf(old);
    if (id) loot.give(digger, id, 1, middle);
  };

  const middleOf = ({ x, y, z }: Vec3): Vec3 => ({ x: x + 0.5, y: y + 0.5, z: z + 0.5 });
  mod.on("blockChanged", (change) => change.by && mode.isOn && drop(change, mod.world, middleOf(change)), {
    traced: true,
  });
  mod.on("gridBlockChanged", (change) => {
    if (change.by && mode.isOn) drop(change, change.grid, change.grid.toWorld(middleOf(change)));
  }, { traced: true });
}
