import { screenPass } from "../materials/built_in.ts";
import text from "../shaders/filters/blur.glsl" with { type: "text" };
import type { EffectContext } from "./effect.ts";

const BLUR = screenPass("filters/blur.glsl", text, {
  parameters: { Axis: { type: "vec2" }, Spread: { type: "float" } },
});

export interface Blur {
  /** Each blur of a filter has its own. */
  name: string;
  /** How many times smaller than the picture the result is. */
  shrink: number;
  /** The standard deviation, as a share of the picture's height, so that it looks the same at any size. */
  spread: number;
}

/** A Gaussian blur, across and then up. */
export function blur(
  { width, height, buffer, run }: EffectContext,
  source: WebGLTexture,
  { name, shrink, spread }: Blur,
): WebGLTexture {
  for (const [axis, Spread] of [spread * height / width, spread].entries()) {
    const into = buffer(`${name} ${axis}`, shrink);
    run(BLUR, { into, values: { Axis: [1 - axis, axis], Spread }, textures: { g_SceneColor: source } });
    source = into.colors[0];
  }
  return source;
}
