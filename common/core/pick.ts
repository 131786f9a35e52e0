import { FACINGS, type Vec3 } from "../voxel/coordinates.ts";
import type { Grid } from "./grid.ts";

export interface Hit {
  block: Vec3;
  state: number;
  /** The axis nearest to the face that was hit, as a step out of the block: one of `FACINGS`. */
  normal: Vec3;
  /** The cell in front of that face, where a new block would go. */
  adjacent: Vec3;
  point: Vec3;
  distance: number;
}

/** The first block whose shape a ray meets. It ends at an unloaded chunk of terrain. One that is not finite hits nothing. */
export function pick(
  grid: Grid,
  from: Vec3,
  towards: Vec3,
  reach: number,
  hitsLiquids: boolean = false,
): Hit | undefined {
  const address = grid.core.exports.castRay(
    grid.address,
    from.x,
    from.y,
    from.z,
    towards.x,
    towards.y,
    towards.z,
    reach,
    hitsLiquids,
  );
  if (!address) return undefined;
  const { heap } = grid.core, field = (number: number): number => heap.getFloat64(address + number * 8, true);
  const x = field(0), y = field(1), z = field(2), normal = FACINGS[field(3)];
  return {
    block: { x, y, z },
    state: field(4),
    normal,
    adjacent: { x: x + normal.x, y: y + normal.y, z: z + normal.z },
    point: { x: field(6), y: field(7), z: field(8) },
    distance: field(5),
  };
}
