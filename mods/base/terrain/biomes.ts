import type { TreeKind } from "./trees.ts";

export interface Biome {
  top: string;
  /** The few blocks under the top. */
  under: string;
  /** Each with the share of the places for a tree, or of the ground, that it takes. */
  trees: [TreeKind, number][];
  plants: [string, number][];
}

const MEADOW_PLANTS: Biome["plants"] = [
  ["tall_grass", 0.13],
  ["poppy", 0.007],
  ["buttercup", 0.009],
  ["daisy", 0.007],
  ["cornflower", 0.005],
];
const WOOD_PLANTS: Biome["plants"] = [["tall_grass", 0.07], ["fern", 0.03], ["mushroom", 0.003], ["daisy", 0.004]];
const lawn = { top: "grass", under: "dirt" };

export const BIOMES = {
  meadow: { ...lawn, trees: [["oak", 0.022], ["greatOak", 0.01], ["bush", 0.025]], plants: MEADOW_PLANTS },
  forest: { ...lawn, trees: [["oak", 0.26], ["greatOak", 0.07], ["birch", 0.14], ["bush", 0.06]], plants: WOOD_PLANTS },
  autumn: { ...lawn, trees: [["maple", 0.27], ["birch", 0.12], ["spruce", 0.04]], plants: WOOD_PLANTS },
  orchard: { ...lawn, trees: [["cherry", 0.2], ["birch", 0.03]], plants: MEADOW_PLANTS },
  taiga: { ...lawn, trees: [["spruce", 0.36]], plants: [["fern", 0.07], ["tall_grass", 0.03], ["mushroom", 0.003]] },
  tundra: { top: "snowy_grass", under: "dirt", trees: [["spruce", 0.1]], plants: [] },
  savanna: { top: "dry_grass", under: "dirt", trees: [["acacia", 0.04], ["bush", 0.02]], plants: [["dry_tuft", 0.12]] },
  desert: { top: "sand", under: "sandstone", trees: [["cactus", 0.06]], plants: [["dead_bush", 0.007]] },
  beach: { top: "sand", under: "sand", trees: [], plants: [] },
  seabed: { top: "gravel", under: "gravel", trees: [], plants: [] },
  cliff: { top: "stone", under: "stone", trees: [], plants: [] },
  peak: { top: "snow", under: "snow", trees: [], plants: [] },
} satisfies Record<string, Biome>;

export type BiomeName = keyof typeof BIOMES;

/** `altitude` is above the sea, and `slope` is blocks of rise for each block across. */
export function biomeAt(altitude: number, slope: number, warmth: number, moisture: number): BiomeName {
  if (altitude < -9 + moisture * 8) return "seabed";
  const isPeak = altitude > 76 + moisture * 14;
  if (slope > (isPeak ? 1.7 : 1.25)) return "cliff";
  if (altitude < 2.2 + moisture * -1.5) return "beach";
  if (isPeak) return "peak";
  if (warmth < -0.52) return "tundra";
  if (warmth < -0.28) return "taiga";
  if (warmth > 0.3) return moisture < 0 && warmth > 0.38 ? "desert" : "savanna";
  if (moisture > 0.48 && warmth > 0) return "orchard";
  if (moisture > 0.08) return warmth < -0.12 ? "autumn" : "forest";
  return "meadow";
}
