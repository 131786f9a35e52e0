import type { GameObject, Mod, Vec3 } from "hewn";
import { distance } from "../points.ts";

/** Less than the thinnest wall, which is a pane. */
const STEP = 0.1;

/** Whether nothing solid is between an eye and a point of a creature. A ray also stops at grass, so it is taken up again. */
export function isInSight(mod: Mod, eye: Vec3, point: Vec3, creature: GameObject): boolean {
  const length = distance(eye, point), way = { x: point.x - eye.x, y: point.y - eye.y, z: point.z - eye.z };
  for (let along = 0; along < length;) {
    const share = along / length,
      from = { x: eye.x + way.x * share, y: eye.y + way.y * share, z: eye.z + way.z * share };
    const hit = creature.world!.raycast(from, way, { reach: length - along }), block = hit?.block ?? hit?.gridBlock;
    if (!hit || hit.object === creature) break;
    if (block && mod.blockInfo(block.id)?.solid !== false) return false;
    along += hit.distance + STEP;
  }
  return true;
}
