import type { Parameters } from "./types.ts";

export const LIT = "lit";

/** Those of the engine's own material. Each that is set is laid over what the block or the model has. */
export const LIT_PARAMETERS: Parameters = {
  Color: { type: "color", define: "COLOR", help: "A factor on its colour" },
  ColorMap: { type: "texture", define: "COLOR_MAP", help: "Takes the place of its colour" },
  NormalMap: { type: "texture", define: "NORMAL_MAP", help: "With green pointing up the picture" },
  Roughness: { type: "float", define: "ROUGHNESS", min: 0.02, max: 1 },
  RoughnessMap: { type: "texture", define: "ROUGHNESS_MAP", help: "Its red channel" },
  Metal: { type: "float", define: "METAL", min: 0, max: 1 },
  MetalMap: { type: "texture", define: "METAL_MAP", help: "Its red channel" },
  GlowColor: {
    type: "color",
    define: "GLOW_COLOR",
    help: "It may be above 1. With a glow map, it is a factor on that",
  },
  GlowMap: { type: "texture", define: "GLOW_MAP" },
  MapScale: { type: "float", default: 1, help: "A factor on the coordinates of the maps" },
};
