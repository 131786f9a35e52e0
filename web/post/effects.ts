import type { Effect } from "./effect.ts";
import { lightShafts } from "./light_shafts.ts";
import { softBloom } from "./soft_bloom.ts";

/** How each of `BUILT_IN_FILTERS` is drawn. */
export const EFFECTS: Readonly<Record<string, Effect>> = {
  "light-shafts": lightShafts,
  "soft-bloom": softBloom,
};
