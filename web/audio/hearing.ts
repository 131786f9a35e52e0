// How a place sounds from the camera. Web Audio's own positions are 32-bit floats, so only gain and pan go there.
import { fromLocal, type GridPose, toLocal } from "../../common/core/carriers.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import type { Camera } from "../gpu/camera.ts";

/** Within this many blocks, a sound is at its full volume. */
const NEAR = 4;
/** A sound from one side still reaches the other ear. */
const WIDEST_PAN = 0.8;
/** What the head takes from a sound straight behind it. */
const SHADOW = 0.25;

export type Ear = Pick<Camera, "position" | "orientation">;
export type PoseOf = (carrier: number) => GridPose | undefined;

/** A point of the world, or of the moving grid that `carrier` names. */
export interface Place extends Vec3 {
  carrier?: number;
}

export interface Heard {
  gain: number;
  /** From -1, the left, to 1. */
  pan: number;
}

/** It halves with twice the distance, and over the outer half of the range it also fades to nothing. */
export function gainAt(distance: number, range: number): number {
  return NEAR / Math.max(distance, NEAR) * Math.max(0, Math.min(2 - 2 * distance / range, 1));
}

/** Fills `out`. With a range of `Infinity`, only the direction counts. */
export function hear({ position, orientation: m }: Ear, point: Vec3, range: number, out: Heard): Heard {
  const x = point.x - position.x, y = point.y - position.y, z = point.z - position.z;
  // What passes through the head goes smoothly from one ear to the other.
  const distance = Math.sqrt(x * x + y * y + z * z), reach = Math.max(distance, 1.5);
  const behind = Math.max((x * m[8] + y * m[9] + z * m[10]) / reach, 0);
  out.pan = WIDEST_PAN * (x * m[0] + y * m[1] + z * m[2]) / reach;
  out.gain = (range === Infinity ? 1 : gainAt(distance, range)) * (1 - SHADOW * behind);
  return out;
}

/** Where a place is now. Undefined if its grid is not known. */
export function pointOf(place: Place, poseOf: PoseOf): Vec3 | undefined {
  if (!place.carrier) return place;
  const pose = poseOf(place.carrier);
  return pose && fromLocal(place, pose);
}

/** A point of the world, fixed to a grid as that is now. */
export function placeOn(carrier: number, point: Vec3, poseOf: PoseOf): Place {
  const pose = carrier ? poseOf(carrier) : undefined;
  return pose ? { ...toLocal(point, pose), carrier } : { x: point.x, y: point.y, z: point.z };
}
