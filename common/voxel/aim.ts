import type { Grid } from "../core/grid.ts";
import { type Hit, pick } from "../core/pick.ts";
import type { Vec3 } from "./coordinates.ts";
import type { Model } from "./model.ts";
import type { ModelShelf, Placement } from "./model_shelf.ts";

export interface Ray {
  from: Vec3;
  /** It has a length of 1. */
  direction: Vec3;
  reach: number;
  hitsLiquids: boolean;
}

/** A ray meets a block or an object. */
export type Aim<Thing> =
  & { point: Vec3; distance: number }
  & ({ block: Hit; object?: undefined } | { object: Thing; block?: undefined });

/** The first block or object along a ray. */
export function aim<Thing>(
  { from, direction, reach, hitsLiquids }: Ray,
  grid: Grid,
  shelf: ModelShelf,
  objects: Iterable<[Thing, Model, Placement]>,
): Aim<Thing> | undefined {
  const block = pick(grid, from, direction, reach, hitsLiquids);
  let nearest: Aim<Thing> | undefined = block && { block, point: block.point, distance: block.distance };
  for (const [object, model, placement] of objects) {
    const distance = shelf.distanceTo(model, placement, from, direction);
    if (distance === undefined || distance > (nearest?.distance ?? reach)) continue;
    const point = {
      x: from.x + direction.x * distance,
      y: from.y + direction.y * distance,
      z: from.z + direction.z * distance,
    };
    nearest = { object, point, distance };
  }
  return nearest;
}
