// What sets one program of a material and a geometry apart from another, as a small integer: a key that costs nothing.
//
//   bit  27..20       19..16    15..14     13..0
//        cloud steps  cascades  technique  a bit for each name below
import { type RenderState, type Technique, TECHNIQUES } from "../../common/shading/types.ts";
import type { Draw, View } from "./painter.ts";

const NAMES = [
  "RICH",
  "TONE_MAPPED",
  "WITH_NORMALS",
  "CUTOUT",
  "TRANSLUCENT",
  "BLENDED",
  "ADDITIVE",
  "BOTH_SIDES",
  "FRONT_ONLY",
  "MULTI_DRAW",
] as const;
const TECHNIQUE = 14, CASCADES = 16, CLOUD_STEPS = 20;

export const Flag = Object.fromEntries(NAMES.map((name, bit) => [name, 1 << bit])) as Record<
  typeof NAMES[number],
  number
>;

/** Those of a view that a pass over the whole screen does without. */
export const SURFACE_FLAGS: number = Flag.WITH_NORMALS | 3 << TECHNIQUE;

export function flagsOfView({ quality, technique = "color", isToneMapped, hasNormals }: View): number {
  const rich = quality.isRich && technique !== "shadow"
    ? Flag.RICH | quality.cascades.length << CASCADES | quality.cloudSteps << CLOUD_STEPS
    : 0;
  return rich | (isToneMapped ? Flag.TONE_MAPPED : 0) | (hasNormals ? Flag.WITH_NORMALS : 0) |
    TECHNIQUES.indexOf(technique) << TECHNIQUE;
}

export function flagsOfDraw(draw: Draw, blend: RenderState["blend"], sides: RenderState["sides"]): number {
  return (draw === "cutout" ? Flag.CUTOUT : draw === "translucent" ? Flag.TRANSLUCENT : 0) |
    (blend === "none" ? 0 : blend === "add" ? Flag.BLENDED | Flag.ADDITIVE : Flag.BLENDED) |
    (sides === "both" ? Flag.BOTH_SIDES : sides === "front" ? Flag.FRONT_ONLY : 0);
}

export function readFlags(flags: number): { technique: Technique; defines: string[] } {
  const rich = flags & Flag.RICH ? [`CASCADES ${flags >> CASCADES & 15}`, `CLOUD_STEPS ${flags >> CLOUD_STEPS}`] : [];
  return {
    technique: TECHNIQUES[flags >> TECHNIQUE & 3],
    defines: [...NAMES.filter((name) => flags & Flag[name]), ...rich],
  };
}
