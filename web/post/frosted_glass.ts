import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import { screenPass } from "../materials/built_in.ts";
import text from "../shaders/filters/frosted_glass.glsl" with { type: "text" };
import { blur } from "./blur.ts";
import type { EffectContext } from "./effect.ts";

const { parameters } = BUILT_IN_FILTERS["frosted-glass"];
const PANE = screenPass("filters/frosted_glass.glsl", text, { parameters });

/** At a blur of 1, as a share of the picture's height. */
const SPREAD = 0.007;

export function frostedGlass(context: EffectContext): void {
  const { values, input, run } = context, spread = Number(values.Blur) * SPREAD;
  const g_SceneColor = spread > 0 ? blur(context, input, { name: "blurred", shrink: 2, spread }) : input;
  run(PANE, { values, textures: { g_SceneColor } });
}
