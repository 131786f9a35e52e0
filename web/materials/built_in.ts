import { LIT, LIT_PARAMETERS } from "../../common/shading/lit.ts";
import type { MaterialType } from "../../common/shading/types.ts";
import { engineSource } from "../shaders/files.ts";

/** For a pass of the engine that fills the screen. */
export function screenPass(path: string, text?: string, rest: Partial<MaterialType> = {}): MaterialType {
  return { id: path, help: "", parameters: {}, fragment: engineSource(path, text), ...rest };
}

/** What is drawn without any other, and in place of a broken one. */
export const PLAIN_TYPE: MaterialType = { id: "plain", help: "", parameters: {} };
export const LIT_TYPE: MaterialType = {
  id: LIT,
  help: "",
  parameters: LIT_PARAMETERS,
  fragment: engineSource("lit.glsl"),
};
export const UNLIT_TYPE: MaterialType = {
  id: "unlit",
  help: "",
  parameters: {},
  fragment: engineSource("unlit.glsl"),
  techniques: { shadow: false, glow: false },
};
export const SKY_TYPE: MaterialType = screenPass("sky.glsl", undefined, {
  state: { depthTest: true },
  parameters: { HasNight: { type: "bool", define: "NIGHT_SKY" } },
});
