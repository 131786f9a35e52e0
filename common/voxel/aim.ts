import { type Carrier, toLocal } from "../core/carriers.ts";
import type { Grid } from "../core/grid.ts";
import { type Hit, pick } from "../core/pick.ts";
import type { Vec3 } from "./coordinates.ts";
import type { Model } from "./model.ts";
import type { ModelShelf, Placement } from "./model_shelf.ts";
import { isNear } from "./moving_grid.ts";
import { rotateBack, rotationOf } from "./rotation.ts";

export interface Ray {
  from: Vec3;
  /** It has a length of 1. */
  direction: Vec3;
  reach: number;
  hitsLiquids: boolean;
}

/** A ray meets a block or an object. The hit of a block is in the coordinates of its carrier, if it has one. */
export type Aim<Thing> =
  & { point: Vec3; distance: number }
  & ({ block: Hit; carrier?: Carrier; object?: undefined } | { object: Thing; block?: undefined; carrier?: undefined });

/** The first block or object along a ray. */
export function aim<Thing>(
  { from, direction, reach, hitsLiquids }: Ray,
  { terrain, carriers }: { terrain: Grid; carriers: readonly Carrier[] },
  shelf: ModelShelf,
  objects: Iterable<[Thing, Model, Placement]>,
): Aim<Thing> | undefined {
  const block = pick(terrain, from, direction, reach, hitsLiquids);
  const pointAt = (far: number): Vec3 => ({
    x: from.x + direction.x * far,
    y: from.y + direction.y * far,
    z: from.z + direction.z * far,
  });
  let nearest: Aim<Thing> | undefined = block && { block, point: block.point, distance: block.distance };
  for (const carrier of carriers.filter((carrier) => isNear(carrier, from, reach))) {
    const { grid, pose } = carrier;
    const block = pick(
      grid,
      toLocal(from, pose),
      rotateBack(rotationOf(pose), direction),
      nearest?.distance ?? reach,
      hitsLiquids,
    );
    if (block) nearest = { block, carrier, point: pointAt(block.distance), distance: block.distance };
  }
  for (const [object, model, placement] of objects) {
    const distance = shelf.distanceTo(model, placement, from, direction);
    if (distance !== undefined && distance <= (nearest?.distance ?? reach)) {
      nearest = { object, point: pointAt(distance), distance };
    }
  }
  return nearest;
}
