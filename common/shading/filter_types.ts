import type { FilterType } from "./types.ts";

function filter(id: string, stage: FilterType["stage"], help: string, rest: Partial<FilterType>): [string, FilterType] {
  return [id, { id, stage, help, parameters: {}, needs: [], ...rest }];
}

/** The engine's own filters, in the order that they run unless a player changes it. `web/post/` draws them. */
export const BUILT_IN_FILTERS: Readonly<Record<string, FilterType>> = Object.fromEntries([
  filter("light-shafts", "light", "Rays where sunlight falls through haze or water. It needs shadows", {
    needs: ["depth"],
    parameters: { Strength: { type: "float", default: 1, min: 0, max: 4 } },
  }),
  filter("soft-bloom", "light", "A wide, soft halo around everything bright, without a threshold", {
    parameters: {
      GlowFactor: { type: "float", default: 0.05, min: 0, max: 1 },
      Passes: { type: "int", default: 5, min: 1, max: 8 },
    },
  }),
]);
