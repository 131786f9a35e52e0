// Where each grid of a step lies. The terrain is the first frame, and has the pose that moves nothing.
import { getCell, Grid } from "../grid/grid";
import { UNKNOWN } from "../grid/states";

const WORLD_LIMIT: i32 = 1_000_000_000;
/** The x and z of the local point that lies at the pose. */
const PIVOT: f64 = 0.5;
export const FRAME_BYTES: i32 = 256;

@unmanaged
export class Vector {
  x: f64;
  y: f64;
  z: f64;

  set(x: f64, y: f64, z: f64): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  dot(x: f64, y: f64, z: f64): f64 {
    return this.x * x + this.y * y + this.z * z;
  }
}

function vectorAt(address: usize, index: u32): Vector {
  return changetype<Vector>(address + index * offsetof<Vector>());
}

/** `common/core/frames.ts` writes the fields up to `highZ`. A `from`, a `to` and a rotation's three rows follow them. */
@unmanaged
export class Frame {
  address: f64;
  x: f64;
  y: f64;
  z: f64;
  yaw: f64;
  pitch: f64;
  roll: f64;
  lowX: f64;
  lowY: f64;
  lowZ: f64;
  highX: f64;
  highY: f64;
  highZ: f64;
  /** Whether the rotation turns nothing. */
  isAligned: bool;
  /** A `Role`, from `scene.ts`. */
  role: u32;

  get grid(): Grid {
    return changetype<Grid>(<usize> this.address);
  }

  get isTerrain(): bool {
    return this.highX > WORLD_LIMIT;
  }

  get isTilted(): bool {
    return this.row(1).y != 1;
  }

  /** A point p of the frame that this one is related to lies at to + rotation * (p - from). */
  get from(): Vector {
    return vectorAt(changetype<usize>(this) + offsetof<Frame>(), 0);
  }

  get to(): Vector {
    return vectorAt(changetype<usize>(this) + offsetof<Frame>(), 1);
  }

  row(index: u32): Vector {
    return vectorAt(changetype<usize>(this) + offsetof<Frame>(), 2 + index);
  }

  /** Beyond the edge of the world all is solid, but for headroom over the highest place. */
  stateAt(x: i32, y: i32, z: i32): u32 {
    return max(abs(x), max(max(-y, y - 1), abs(z))) > WORLD_LIMIT ? UNKNOWN : getCell(this.grid, x, y, z);
  }
}

export function frameAt(frames: usize, index: i32): Frame {
  return changetype<Frame>(frames + index * FRAME_BYTES);
}

const IDENTITY = memory.data<f64>([1, 0, 0, 0, 1, 0, 0, 0, 1]);
const outer = memory.data(9 * 8, 8), inner = memory.data(9 * 8, 8);

/** The columns of `rotationOf` in `common/voxel/rotation.ts`. Unlike a browser's sine, the core's is the same everywhere. */
function writeColumns(out: usize, yaw: f64, pitch: f64, roll: f64): void {
  if (yaw == 0 && pitch == 0 && roll == 0) return memory.copy(out, IDENTITY, 9 * 8);
  const sy = Math.sin(yaw), cy = Math.cos(yaw), sp = Math.sin(pitch), cp = Math.cos(pitch);
  const sr = Math.sin(roll), cr = Math.cos(roll);
  vectorAt(out, 0).set(cy * cr + sy * sp * sr, cp * sr, cy * sp * sr - sy * cr);
  vectorAt(out, 1).set(sy * sp * cr - cy * sr, cp * cr, sy * sr + cy * sp * cr);
  vectorAt(out, 2).set(sy * cp, -sp, cy * cp);
}

/** Makes `target` take points of `source`. Either may count as level, which is without its pitch and roll. */
export function relate(target: Frame, isTargetLevel: bool, source: Frame, isSourceLevel: bool): void {
  // A frame's own yaw cancels, and is left out so that it does so exactly.
  const isSame = target == source;
  writeColumns(outer, isSame ? 0 : source.yaw, isSourceLevel ? 0 : source.pitch, isSourceLevel ? 0 : source.roll);
  writeColumns(inner, isSame ? 0 : target.yaw, isTargetLevel ? 0 : target.pitch, isTargetLevel ? 0 : target.roll);
  const a = vectorAt(outer, 0), b = vectorAt(outer, 1), c = vectorAt(outer, 2);
  for (let i: u32 = 0; i < 3; i++) {
    const axis = vectorAt(inner, i);
    target.row(i).set(axis.dot(a.x, a.y, a.z), axis.dot(b.x, b.y, b.z), axis.dot(c.x, c.y, c.z));
  }
  const first = target.row(0), second = target.row(1);
  target.isAligned = first.x == 1 && second.y == 1 && first.y == 0 && first.z == 0 && second.z == 0;

  // The terrain's large coordinates are never turned.
  if (target.isTerrain) {
    target.from.set(PIVOT, 0, PIVOT);
    target.to.set(source.x, source.y, source.z);
  } else {
    const x = target.x - source.x, y = target.y - source.y, z = target.z - source.z;
    target.from.set(PIVOT + a.dot(x, y, z), b.dot(x, y, z), PIVOT + c.dot(x, y, z));
    target.to.set(PIVOT, 0, PIVOT);
  }
}

/** What `locate` found: a cell, and a place within it. Kept apart, they are as precise far out as at the origin. */
export const cell = changetype<Vector>(memory.data(offsetof<Vector>(), 8));
export const within = changetype<Vector>(memory.data(offsetof<Vector>(), 8));

export function locate(frame: Frame, x: f64, y: f64, z: f64): void {
  const from = frame.from, to = frame.to;
  const dx = x - from.x, dy = y - from.y, dz = z - from.z;
  x = to.x - floor(to.x) + frame.row(0).dot(dx, dy, dz);
  y = to.y - floor(to.y) + frame.row(1).dot(dx, dy, dz);
  z = to.z - floor(to.z) + frame.row(2).dot(dx, dy, dz);
  cell.set(floor(to.x) + floor(x), floor(to.y) + floor(y), floor(to.z) + floor(z));
  within.set(x - floor(x), y - floor(y), z - floor(z));
}
