// How long digging takes and how hard a blow is, by what is in hand.
import type { Mod, Player } from "hewn";
import type { Mode } from "../mode.ts";
import { sprite, TOOL_SPRITES } from "./sprites.ts";

export type ToolKind = keyof typeof TOOL_SPRITES;

/** In seconds, by material. */
const BY_HAND: Record<string, number> = {
  fire: 0,
  plant: 0.2,
  glass: 0.5,
  snow: 0.5,
  sand: 0.6,
  soil: 0.7,
  gravel: 0.7,
  wood: 2,
  stone: 5,
  metal: 5,
  other: 1.5,
};

const KINDS: Record<ToolKind, { suits: string[]; blow: number }> = {
  pickaxe: { suits: ["stone", "metal", "glass"], blow: 2 },
  axe: { suits: ["wood"], blow: 3 },
  shovel: { suits: ["soil", "gravel", "sand", "snow"], blow: 2 },
  sword: { suits: ["plant"], blow: 4 },
};

const TIERS = {
  wooden: { speed: 3, edge: 0, colors: { l: "#e0bd82", m: "#c59a5c", d: "#9b7340" } },
  stone: { speed: 5, edge: 1, colors: { l: "#b4b3b1", m: "#8d8c8b", d: "#656569" } },
  iron: { speed: 9, edge: 3, colors: { l: "#ffffff", m: "#d5dbe4", d: "#9aa5b6" } },
};

const TOOLS = new Map(
  Object.entries(TIERS).flatMap(([tier, { speed, edge, colors }]) =>
    Object.entries(KINDS).map(([kind, { suits, blow }]) => {
      const name = `${tier}_${kind}`, faster = suits.map((material) => [material, BY_HAND[material] / speed]);
      const digTimes: Record<string, number> = { ...BY_HAND, ...Object.fromEntries(faster) };
      return [`survival:${name}`, { name, rows: TOOL_SPRITES[kind as ToolKind], colors, digTimes, blow: blow + edge }];
    })
  ),
);

/** The points of health that a click of theirs takes from a creature. */
export function blowOf({ held }: Player): number {
  return TOOLS.get(held?.template ?? "")?.blow ?? 2;
}

export function defineTools(mod: Mod, mode: Mode): void {
  for (const { name, rows, colors } of TOOLS.values()) {
    mod.model(name, 1, () => sprite(rows, { ...colors, w: "#8f673a", v: "#6b4a2a" }, 1 / 18));
    mod.template(name, { parents: ["good"], model: name, digs: true });
  }

  const given = new Map<Player, Record<string, number>>();
  const follow = (player: Player): void => {
    const digTimes = TOOLS.get(player.held?.template ?? "")?.digTimes ?? BY_HAND;
    if (given.get(player) === digTimes) return;
    given.set(player, digTimes);
    player.setRules({ creative: false, digTimes });
  };
  mode.watch({ enter: follow, leave: (player) => given.delete(player) });
  mode.every(0, () => mode.survivors.forEach(follow));
}
