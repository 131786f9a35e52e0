import { screenPass } from "../materials/built_in.ts";
import down from "../shaders/filters/bloom_down.glsl" with { type: "text" };
import up from "../shaders/filters/bloom_up.glsl" with { type: "text" };
import type { EffectContext } from "./effect.ts";

const DOWN = screenPass("filters/bloom_down.glsl", down);
const UP = screenPass("filters/bloom_up.glsl", up, { parameters: { Share: { type: "float" } } });

/** Halves the picture again and again, and blurs it back up. Each size has an equal part in the halo, so no light is added. */
export function softBloom({ values, input, buffer, run }: EffectContext): void {
  const passes = Number(values.Passes), sizes = [input];
  for (let i = 1; i <= passes; i++) {
    const into = buffer(`down ${i}`, 2 ** i);
    run(DOWN, { into, textures: { g_SceneColor: sizes[i - 1] } });
    sizes.push(into.colors[0]);
  }
  let smaller = sizes[passes];
  for (let i = passes - 1; i > 0; i--) {
    const into = buffer(`up ${i}`, 2 ** i), Share = (passes - i) / (passes - i + 1);
    run(UP, { into, values: { Share }, textures: { g_SceneColor: sizes[i], u_smaller: smaller } });
    smaller = into.colors[0];
  }
  run(UP, { values: { Share: values.GlowFactor }, textures: { u_smaller: smaller } });
}
