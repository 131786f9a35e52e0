import type { BlockTraits, Draw } from "../voxel/blocks.ts";
import type { Form } from "../voxel/shapes.ts";

const LOOKS: Record<Draw, number> = { opaque: 0, cutout: 1, translucent: 2, liquid: 2, plant: 3 };

/** The layout is drawn in `core-as/grid/states.ts`. */
export function packTraits({ draw, solid, light: [red, green, blue], shade }: BlockTraits): number {
  const absorption = draw === "opaque" ? 15 : shade;
  const isLiquid = draw === "liquid";
  return red << 8 | green << 4 | blue | absorption << 16 | LOOKS[draw] << 20 |
    Number(solid) << 23 | Number(isLiquid) << 24 | Number(!isLiquid) << 25;
}

/** The forms that are no cubes, in the order that the core numbers them from 1. */
export function formsOf(states: readonly BlockTraits[]): Form[] {
  return [...new Set(states.flatMap(({ form }) => form && !form.shape.isCube ? [form] : []))];
}

export function packDetails({ form, level = 0, climbable = false }: BlockTraits, formNumber: number): number {
  const { arms = [], isBarrier = false } = form?.shape.type ?? {};
  return formNumber | level << 12 | Number(climbable) << 16 | Number(isBarrier) << 17 | Number(arms.length > 0) << 18;
}
