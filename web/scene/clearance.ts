import type { Session } from "../../common/client/session.ts";
import { aim } from "../../common/voxel/aim.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";

/** Half the side of a box around a camera that holds its near plane. */
const MARGIN = 0.22;
/** Keeps a camera that rests against a wall from counting as inside it. */
const GAP = 0.01;
/** A ray gets through a plant in steps of this length. */
const STEP = 0.1;
const CORNERS = Array.from({ length: 8 }, (_, i) => ({ x: i & 1 ? 1 : -1, y: i & 2 ? 1 : -1, z: i & 4 ? 1 : -1 }));

/** How far a ray of length 1 gets before a wall, up to its reach. It is 0 from inside one. */
export type Walls = (from: Vec3, direction: Vec3, reach: number) => number;

export function along({ x, y, z }: Vec3, direction: Vec3, far: number): Vec3 {
  return { x: x + direction.x * far, y: y + direction.y * far, z: z + direction.z * far };
}

/** The blocks of the terrain and of moving grids, but for plants and the like. */
export function wallsOf({ terrain, grids, entities, catalogue }: Session): Walls {
  return (from, direction, reach) => {
    const solids = { terrain: terrain.grid, carriers: grids.carriersAt(entities.shownTick) };
    for (let far = 0; far < reach + STEP; far += STEP) {
      const ray = { from: along(from, direction, far), direction, reach: reach + STEP - far, hitsLiquids: false };
      const hit = aim(ray, solids, catalogue.models, []);
      if (!hit?.block) break;
      const block = catalogue.blocks.byState(hit.block.state);
      far += hit.distance;
      if (block && !block.solid && block.draw !== "opaque") continue;
      // The last step may have ended inside the wall.
      return Math.min(hit.distance > 0 ? far : Math.max(far - STEP, 0), reach);
    }
    return reach;
  };
}

/** How far a camera can go before a wall would cut into its picture. */
export function clearance(walls: Walls, from: Vec3, direction: Vec3, wanted: number): number {
  const ahead = (corner: Vec3): number => walls(along(from, corner, MARGIN), direction, wanted + GAP);
  // A corner that starts in a wall, as under a low ceiling, must not pin the camera there.
  const corners = CORNERS.map(ahead).filter((far) => far > 0);
  return Math.max(Math.min(walls(from, direction, wanted + MARGIN + GAP) - MARGIN, ...corners) - GAP, 0);
}
