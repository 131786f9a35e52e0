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

const TERRAIN_FRAME = {
  pose: { ...PIVOT, yaw: 0, pitch: 0, roll: 0 },
  low: { x: -2e9, y: -2e9, z: -2e9 },
  high: { x: 2e9, y: 2e9, z: 2e9 },
};

/** The terrain becomes frame 0, and the carriers follow. */
export function writeFrames(heap: DataView, address: number, terrain: Grid, carriers: readonly Carrier[]): void {
  writeFrame(heap, address, terrain, TERRAIN_FRAME);
  for (let i = 0; i < carriers.length; i++) {
    writeFrame(heap, address + (i + 1) * FRAME_FIELDS * 8, carriers[i].grid, carriers[i]);
  }
}

function writeFrame(heap: DataView, at: number, grid: Grid, { pose, low, high }: typeof TERRAIN_FRAME): void {
  heap.setFloat64(at, grid.address, true);
  writeThree(heap, at + 8, pose.x, pose.y, pose.z);
  writeThree(heap, at + 32, pose.yaw, pose.pitch, pose.roll);
  writeThree(heap, at + 56, low.x, low.y, low.z);
  writeThree(heap, at + 80, high.x, high.y, high.z);
}

export function writeThree(heap: DataView, at: number, a: number, b: number, c: number): void {
  heap.setFloat64(at, a, true);
  heap.setFloat64(at + 8, b, true);
  heap.setFloat64(at + 16, c, true);
}
