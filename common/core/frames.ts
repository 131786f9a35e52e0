import type { Vec3 } from "../voxel/coordinates.ts";
import type { Angles } from "../voxel/rotation.ts";
import type { Grid } from "./grid.ts";

/** The layout is in `core-as/physics/frame.ts`. */
export const FRAME_FIELDS = 32;
/** The local point that lies at a grid's pose. */
export const PIVOT: Readonly<Vec3> = { x: 0.5, y: 0, z: 0.5 };

/** A local point p lies in the world at pose + rotationOf(pose) * (p - `PIVOT`). */
export interface GridPose extends Vec3, Angles {}

/** A grid that moves. */
export interface Carrier {
  id: number;
  /** Made with `new Grid(core, true)`. */
  grid: Grid;
  /** The local box of its blocks, inclusive. */
  low: Vec3;
  high: Vec3;
  pose: GridPose;
}

const TERRAIN_FIELDS = new Float64Array([PIVOT.x, PIVOT.y, PIVOT.z, 0, 0, 0, -2e9, -2e9, -2e9, 2e9, 2e9, 2e9]);

/** The terrain becomes frame 0, and the carriers follow. */
export function writeFrames(fields: Float64Array, terrain: Grid, carriers: readonly Carrier[]): void {
  fields[0] = terrain.address;
  fields.set(TERRAIN_FIELDS, 1);
  carriers.forEach(({ grid, low, high, pose: { x, y, z, yaw, pitch, roll } }, i) => {
    const frame = [grid.address, x, y, z, yaw, pitch, roll, low.x, low.y, low.z, high.x, high.y, high.z];
    fields.set(frame, (i + 1) * FRAME_FIELDS);
  });
}
