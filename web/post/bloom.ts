import { BUILT_IN_FILTERS } from "../../common/shading/filter_types.ts";
import type { Layer, Values } from "../../common/shading/types.ts";
import { screenPass } from "../materials/built_in.ts";
import add from "../shaders/filters/bloom_add.glsl" with { type: "text" };
import pick from "../shaders/filters/bloom_pick.glsl" with { type: "text" };
import { blur } from "./blur.ts";
import type { EffectContext } from "./effect.ts";

const { parameters } = BUILT_IN_FILTERS.bloom;
const PICK = screenPass("filters/bloom_pick.glsl", pick, { parameters });
const ADD = screenPass("filters/bloom_add.glsl", add, { parameters: { Intensity: parameters.Intensity } });

/** The inner halo at a blur scale of 1, as a share of the picture's height. */
const SPREAD = 0.006;

export function bloomNeeds({ FromGlow }: Values): Layer[] {
  return FromGlow ? ["glow"] : [];
}

/** Picks out what shines, and adds two blurs of it: one alone looks like a smudge. */
export function bloom(context: EffectContext): void {
  const { values, buffer, run } = context;
  const shrink = Number(values.Downsampling),
    spread = Number(values.BlurScale) * SPREAD,
    into = buffer("picked", shrink);
  run(PICK, { into, values });
  const u_inner = blur(context, into.colors[0], { name: "inner", shrink, spread });
  const u_outer = blur(context, u_inner, { name: "outer", shrink: shrink * 2, spread: spread * 3.5 });
  run(ADD, { values, textures: { u_inner, u_outer } });
}
