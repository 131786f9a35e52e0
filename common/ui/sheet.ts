// The shape of a panel in the world: a rectangle that may be bent around its upright axis. `sheet.vert.glsl` agrees.
import type { Vec3 } from "../voxel/coordinates.ts";
import { minus } from "../voxel/hull.ts";
import { type Angles, rotate, rotateBack, rotationOf } from "../voxel/rotation.ts";

/** A bent one is this many flat strips. */
export const SHEET_STRIPS = 16;

/** Lengths are in blocks. Unturned, it faces +z, and its hinge is the upright line through `x`, `y` and `z`. */
export interface Sheet extends Vec3, Angles {
  width: number;
  height: number;
  /** Where the hinge is, from 0 at the left edge to 1 at the right. */
  hinge: number;
  /** How far it is turned to the left around its hinge, before its other angles. */
  swing: number;
  /** How far it turns from edge to edge, in radians. Above 0 it curves away from the one who faces it. */
  bend: number;
}

/** Where it is `u` of the way across, and half way up, before it is turned and moved. */
function across({ width, hinge, bend, swing }: Sheet, u: number): { x: number; z: number } {
  const half = (u - hinge) * bend / 2, chord = (u - hinge) * width * (half === 0 ? 1 : Math.sin(half) / half);
  return { x: chord * Math.cos(swing + half), z: -chord * Math.sin(swing + half) };
}

/** `u` and `v` go from 0 to 1, from the top left of its front. */
export function pointOn(sheet: Sheet, u: number, v: number): Vec3 {
  const { x, y, z } = rotate(rotationOf(sheet), { ...across(sheet, u), y: (0.5 - v) * sheet.height });
  return { x: x + sheet.x, y: y + sheet.y, z: z + sheet.z };
}

export interface SheetHit {
  u: number;
  v: number;
  /** In lengths of the direction. */
  distance: number;
  isBack: boolean;
}

/** Where a ray first meets it. With `isEndless`, it goes on beyond its edges, as a drag does. */
export function pickSheet(sheet: Sheet, from: Vec3, direction: Vec3, isEndless: boolean = false): SheetHit | undefined {
  const rotation = rotationOf(sheet),
    start = rotateBack(rotation, minus(from, sheet)),
    way = rotateBack(rotation, direction);
  const strips = sheet.bend ? SHEET_STRIPS : 1;
  let nearest: SheetHit | undefined;
  for (let strip = 0; strip < strips; strip++) {
    const left = across(sheet, strip / strips), right = across(sheet, (strip + 1) / strips);
    const dx = right.x - left.x, dz = right.z - left.z, ox = left.x - start.x, oz = left.z - start.z;
    const facing = way.x * dz - way.z * dx;
    const distance = (ox * dz - oz * dx) / facing, share = (ox * way.z - oz * way.x) / facing;
    const v = 0.5 - (start.y + way.y * distance) / sheet.height;
    const isOn = (share >= 0 || (isEndless && strip === 0)) && (share <= 1 || (isEndless && strip === strips - 1)) &&
      (isEndless || (v >= 0 && v <= 1));
    if (isOn && distance >= 0 && distance < (nearest?.distance ?? Infinity)) {
      nearest = { u: (strip + share) / strips, v, distance, isBack: facing < 0 };
    }
  }
  return nearest;
}
