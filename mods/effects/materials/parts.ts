// What many materials share.
import type { NodeUse, ParameterOptions } from "hewn";

export function number(help: string, usual: number | undefined, min: number, max: number): ParameterOptions {
  return { type: "float", help, default: usual, min, max };
}

export function color(help: string, usual?: string | number[]): ParameterOptions {
  return { type: "color", help, default: usual };
}

export function texture(help: string, usual?: string): ParameterOptions {
  return { type: "texture", help, default: usual };
}

export const Color = color("A factor on its own colour");
/** It is left out while `Color` is not set. */
export const tint: NodeUse = { node: "tint", inputs: { factor: "m_Color.rgb" }, outputs: { color: "surface.albedo" } };
export const model: NodeUse = { node: "model_normal" };

export function show(inputs: NodeUse["inputs"]): NodeUse {
  return { node: "show", inputs, outputs: { albedo: "surface.albedo", lit: "surface.lit" } };
}

/** It needs `model`. */
export function triplanar(map: string, scale: string, place?: string): NodeUse {
  return { node: "triplanar", inputs: { map, scale, normal: "model.turned", ...place && { place } } };
}
