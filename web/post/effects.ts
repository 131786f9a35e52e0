import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import type { Layer, Values } from "../../common/shading/types.ts";
import { screenPass } from "../materials/built_in.ts";
import colorScale from "../shaders/filters/color_scale.glsl" with { type: "text" };
import contrast from "../shaders/filters/contrast.glsl" with { type: "text" };
import fxaa from "../shaders/filters/fxaa.glsl" with { type: "text" };
import grayscale from "../shaders/filters/grayscale.glsl" with { type: "text" };
import oldFilm from "../shaders/filters/old_film.glsl" with { type: "text" };
import refraction from "../shaders/filters/refraction.glsl" with { type: "text" };
import silhouette from "../shaders/filters/silhouette.glsl" with { type: "text" };
import thermal from "../shaders/filters/thermal.glsl" with { type: "text" };
import { bloom, bloomNeeds } from "./bloom.ts";
import type { Effect } from "./effect.ts";
import { frostedGlass } from "./frosted_glass.ts";
import { lightShafts } from "./light_shafts.ts";
import { nightVision } from "./night_vision.ts";
import { softBloom } from "./soft_bloom.ts";
import { ssao } from "./ssao.ts";

function onePass(id: string, text: string): Record<string, Effect> {
  const { parameters } = BUILT_IN_FILTERS[id];
  const pass = screenPass(`filters/${id.replaceAll("-", "_")}.glsl`, text, { parameters });
  return { [id]: ({ run, values }) => run(pass, { values }) };
}

/** How each of `BUILT_IN_FILTERS` is drawn. */
export const EFFECTS: Readonly<Record<string, Effect>> = {
  bloom,
  "frosted-glass": frostedGlass,
  "light-shafts": lightShafts,
  "night-vision": nightVision,
  "soft-bloom": softBloom,
  ssao,
  ...onePass("color-scale", colorScale),
  ...onePass("contrast", contrast),
  ...onePass("fxaa", fxaa),
  ...onePass("grayscale", grayscale),
  ...onePass("old-film", oldFilm),
  ...onePass("refraction", refraction),
  ...onePass("silhouette", silhouette),
  ...onePass("thermal", thermal),
};

/** For those that need less than their type says, with some values. */
export const NEEDS: ReadonlyMap<string, (values: Values) => Layer[]> = new Map([["bloom", bloomNeeds]]);
