/** A step on a block, a blow while digging it, its breaking and its placing, and what loops while one is near. */
export const SOUND_OCCASIONS = ["step", "dig", "break", "place", "loop"] as const;
export const MAX_SOUND_TAKES = 8;

/** The files that a mod gives for a material, in place of the engine's own sound. One is chosen each time. */
export interface MaterialSound {
  material: string;
  occasion: typeof SOUND_OCCASIONS[number];
  paths: string[];
}
