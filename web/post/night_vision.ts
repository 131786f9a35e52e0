import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { screenPass } from "../materials/built_in.ts";
import screen from "../shaders/filters/night_vision.glsl" with { type: "text" };
import meter from "../shaders/filters/night_vision_meter.glsl" with { type: "text" };
import type { EffectContext } from "./effect.ts";

const { parameters } = BUILT_IN_FILTERS["night-vision"];
const METER = screenPass("filters/night_vision_meter.glsl", meter);
const SCREEN = screenPass("filters/night_vision.glsl", screen, { parameters });

export function nightVision({ values, width, height, buffer, run }: EffectContext): void {
  const into = buffer("average", Math.max(width, height));
  run(METER, { into });
  run(SCREEN, { values, textures: { u_average: into.colors[0] } });
}
