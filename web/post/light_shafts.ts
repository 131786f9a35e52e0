import { screenPass } from "../materials/built_in.ts";
import add from "../shaders/filters/shafts_add.glsl" with { type: "text" };
import march from "../shaders/filters/shafts_march.glsl" with { type: "text" };
import type { EffectContext } from "./effect.ts";

const MARCH = screenPass("filters/shafts_march.glsl", march);
const ADD = screenPass("filters/shafts_add.glsl", add, { parameters: { Strength: { type: "float" } } });

export function lightShafts({ values, buffer, run }: EffectContext): void {
  const into = buffer("air", 2);
  run(MARCH, { into });
  run(ADD, { values, textures: { u_shafts: into.colors[0] } });
}
