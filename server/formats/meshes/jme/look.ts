import { Material, type Texture } from "../../../../common/assets/mesh.ts";
import { clampUnit, glowOf } from "../colors.ts";
import { FLIPPED_UVS, type Look, SAME_UVS } from "../piece.ts";

/** A jMonkeyEngine material, from text or from a capsule. A parameter that is not set is undefined. */
export interface JmeMaterial {
  name: string;
  blend?: string;
  has(parameter: string): boolean;
  color(parameter: string): number[] | undefined;
  number(parameter: string): number | undefined;
  isOff(parameter: string): boolean;
  /** With `isFlipped`, v = 0 is the bottom of the image. */
  map(parameter: string): { texture?: Texture; isFlipped: boolean } | undefined;
}

/** Knows the parameters of the stock Lighting, Unshaded and PBRLighting definitions. */
export function lookOfJme(source: JmeMaterial): Look {
  const material = new Material();
  const diffuse = source.isOff("UseMaterialColors") ? undefined : source.color("Diffuse");
  const map = source.map("DiffuseMap") ?? source.map("ColorMap") ?? source.map("BaseColorMap");
  const isCut = (source.number("AlphaDiscardThreshold") ?? 0) > 0;
  material.name = source.name;
  material.color = (diffuse ?? source.color("Color") ?? source.color("BaseColor") ?? material.color).map(clampUnit);
  material.texture = map?.texture;
  // Leaves are usually blended as well as cut out.
  const isBlended = /Alpha/.test(source.blend ?? "") && (!isCut || material.color[3] < 1);
  material.draw = isBlended ? "translucent" : isCut ? "cutout" : "opaque";
  // A map lights a few spots, and the colour alone would light everything.
  const lights = [["GlowColor", "GlowMap"], ["Emissive", "EmissiveMap"]]
    .map(([color, spots]) => glowOf(!source.has(spots) && source.color(color) || [0, 0, 0]));
  material.glow = lights[0].map((value, channel) => Math.max(value, lights[1][channel]));
  return { material, uvMap: map?.isFlipped ? FLIPPED_UVS : SAME_UVS };
}
