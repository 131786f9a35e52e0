import type { BlockTraits, Draw } from "../voxel/blocks.ts";

const LOOKS: Record<Draw, number> = { opaque: 0, cutout: 1, translucent: 2, liquid: 2, plant: 3 };

/** The layout is drawn in `core-as/grid/states.ts`. */
export function packTraits({ draw, solid, light: [red, green, blue], shade }: BlockTraits): number {
  const absorption = draw === "opaque" ? 15 : shade;
  const isLiquid = draw === "liquid";
  return red << 8 | green << 4 | blue | absorption << 16 | LOOKS[draw] << 20 |
    Number(solid) << 23 | Number(isLiquid) << 24 | Number(!isLiquid) << 25;
}
