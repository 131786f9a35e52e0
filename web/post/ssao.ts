import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { screenPass } from "../materials/built_in.ts";
import gather from "../shaders/filters/ssao_gather.glsl" with { type: "text" };
import shade from "../shaders/filters/ssao_shade.glsl" with { type: "text" };
import type { EffectContext } from "./effect.ts";

const { parameters } = BUILT_IN_FILTERS.ssao;
const GATHER = screenPass("filters/ssao_gather.glsl", gather, { parameters });
const SHADE = screenPass("filters/ssao_shade.glsl", shade, { parameters });

export function ssao({ values, buffer, run }: EffectContext): void {
  const into = buffer("cover", 2);
  run(GATHER, { into, values });
  run(SHADE, { values, textures: { u_cover: into.colors[0] } });
}
