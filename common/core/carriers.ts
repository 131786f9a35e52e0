import type { Vec3 } from "../voxel/coordinates.ts";
import { minus } from "../voxel/hull.ts";
import { rotate, rotateBack, rotationOf } from "../voxel/rotation.ts";
import { type Body, type Input, type Movement, restingBody, stepAmong, USUAL_MOVEMENT } from "./body.ts";
import { type Carrier, FRAME_FIELDS, type GridPose, PIVOT, writeFrames } from "./frames.ts";
import type { Grid } from "./grid.ts";

export type { Carrier, GridPose };

/** A rider's body is in its carrier's level frame: the local coordinates of the pose without its pitch and roll. */
export interface Motion extends Body {
  /** 0 in the world's frame. */
  carrier: number;
}

/** More than the largest body measures, and is pushed or stepped up by in one step. */
const BODY_REACH = 10;

export function toLocal(point: Vec3, pose: GridPose): Vec3 {
  const { x, y, z } = rotateBack(rotationOf(pose), minus(point, pose));
  return { x: x + PIVOT.x, y: y + PIVOT.y, z: z + PIVOT.z };
}

export function fromLocal(point: Vec3, pose: GridPose): Vec3 {
  const { x, y, z } = rotate(rotationOf(pose), minus(point, PIVOT));
  return { x: x + pose.x, y: y + pose.y, z: z + pose.z };
}

/** Rounded as a step would leave it. */
function moved<B extends Body>(body: B, to: Vec3, turn: number): B {
  const { x, y, z } = restingBody(to), sin = Math.sin(turn), cos = Math.cos(turn);
  const vx = Math.fround(body.vx * cos + body.vz * sin), vz = Math.fround(body.vz * cos - body.vx * sin);
  return { ...body, x: x + 0, y: y + 0, z: z + 0, vx: vx + 0, vz: vz + 0 };
}

/** From a carrier's level frame. The velocity is turned, and does not gain the carrier's own. */
export function inWorld<B extends Body>(body: B, pose: GridPose): B {
  return moved(body, fromLocal(body, { ...pose, pitch: 0, roll: 0 }), pose.yaw);
}

/** The inverse of `inWorld`. */
export function inFrameOf<B extends Body>(body: B, pose: GridPose): B {
  return moved(body, toLocal(body, { ...pose, pitch: 0, roll: 0 }), -pose.yaw);
}

/** How far its blocks reach from its pose, however it is turned. */
function radiusOf({ low, high }: Carrier): number {
  const reach = (axis: keyof Vec3): number => Math.max(PIVOT[axis] - low[axis], high[axis] + 1 - PIVOT[axis]);
  return Math.hypot(reach("x"), reach("y"), reach("z"));
}

function isWithin(distance: number, point: Vec3, carrier: Carrier): boolean {
  const { x, y, z } = minus(carrier.pose, point);
  return x * x + y * y + z * z <= (distance + radiusOf(carrier)) ** 2;
}

/** The motion one step later, among carriers in any order. `input.yaw` is in the world's frame. */
export function stepMotion(
  terrain: Grid,
  carriers: readonly Carrier[],
  motion: Motion,
  input: Input,
  movement: Movement = USUAL_MOVEMENT,
): Motion {
  const ridden = carriers.find(({ id }) => id === motion.carrier);
  const at = ridden && carriers.length > 1 ? inWorld(motion, ridden.pose) : motion;
  const speed = Math.abs(motion.vx) + Math.abs(motion.vy) + Math.abs(motion.vz);
  const reach = BODY_REACH + speed / 30 + (movement.speed + movement.jump) / 6;
  const isNear = (other: Carrier): boolean => other === ridden || isWithin(reach, at, other);
  const near = carriers.length === 0 ? carriers : carriers.filter(isNear).sort((a, b) => a.id - b.id);
  const [{ x, y, z, vx, vy, vz, stance }, carrier] = stepAmong(terrain, near, ridden, motion, input, movement);
  return { x, y, z, vx, vy, vz, stance, carrier: carrier?.id ?? 0 };
}

/**
 * Whether a solid cell of the carrier, as a cube less 1/32 on each side, overlaps a solid of the terrain or of the
 * others. The carrier itself may be among them.
 */
export function carrierTouches(carrier: Carrier, terrain: Grid, others: readonly Carrier[]): boolean {
  const near = others.filter((other) => other.id !== carrier.id && isWithin(radiusOf(carrier), carrier.pose, other));
  using buffer = terrain.core.allocate((near.length + 2) * FRAME_FIELDS * 8);
  writeFrames(terrain.core.heap, buffer.address, terrain, [...near, carrier]);
  return terrain.core.exports.carrierTouches(buffer.address, near.length + 2) !== 0;
}
