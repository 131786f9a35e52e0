import type { BlockTraits, Draw } from "../voxel/blocks.ts";
import type { Form } from "../voxel/shapes.ts";
import { coveredSides, filledCorners } from "../voxel/surface.ts";

const LOOKS: Record<Draw, number> = { opaque: 0, cutout: 1, translucent: 2, liquid: 2, plant: 3 };

interface Obstacle {
  sides: number;
  corners: number;
}

const obstacles = new WeakMap<Form, Obstacle>();

/** Where an opaque shape is in the way of light. Undefined for a cube, and for what is seen through. */
export function obstacleOf({ draw, form }: BlockTraits): Obstacle | undefined {
  if (draw !== "opaque" || !form || form.shape.isCube) return undefined;
  if (!obstacles.has(form)) obstacles.set(form, { sides: coveredSides(form), corners: filledCorners(form) });
  return obstacles.get(form);
}

/** The layout is drawn in `core-as/grid/states.ts`. */
export function packTraits(traits: BlockTraits, obstacle?: Obstacle): number {
  const { draw, solid, light: [red, green, blue], shade } = traits;
  const absorption = draw === "opaque" && !obstacle ? 15 : shade;
  const isLiquid = draw === "liquid";
  return red << 8 | green << 4 | blue | absorption << 16 | LOOKS[draw] << 20 |
    Number(solid) << 23 | Number(isLiquid) << 24 | Number(!isLiquid) << 25 | (obstacle?.sides ?? 0) << 26;
}

/** The forms that are no cubes, in the order that the core numbers them from 1. */
export function formsOf(states: readonly BlockTraits[]): Form[] {
  return [...new Set(states.flatMap(({ form }) => form && !form.shape.isCube ? [form] : []))];
}

export function packDetails(traits: BlockTraits, formNumber: number, obstacle?: Obstacle): number {
  const { form, level = 0, climbable = false } = traits;
  const { arms = [], isBarrier = false } = form?.shape.type ?? {};
  return formNumber | level << 12 | Number(climbable) << 16 | Number(isBarrier) << 17 | Number(arms.length > 0) << 18 |
    (obstacle?.corners ?? 0) << 19 | Number(!!traits.shading) << 27;
}
