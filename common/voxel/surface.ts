// What shows of a shape: the faces of its parts, without what lies in or against another part.
import type { BlockTraits } from "./blocks.ts";
import { FACINGS, type Vec3 } from "./coordinates.ts";
import { contains, dot } from "./hull.ts";
import { areaOf, fanOf, joined, lengthOf, outside, TINY } from "./polygon.ts";
import { rotate } from "./rotation.ts";
import { type Form, type Part, type Shape, turnPoint } from "./shapes.ts";

/** The facings that arms reach to. A set of arms has a bit for each, in this order. */
export const ARM_FACINGS: readonly number[] = [0, 1, 4, 5];
/** A fence or a pane that stands for its kind, as in an icon, reaches east and west. */
export const SHOWN_ARMS = 0b0011;
/** In place of a facing, for what is not on the boundary of its cell. */
export const INSIDE = 6;

export interface Polygon {
  /** Three or four, counter-clockwise from outside. */
  corners: Vec3[];
  /** It has a length of 1. */
  normal: Vec3;
  /** The side of the cell that it lies on, or `INSIDE`. */
  side: number;
  /** Bit n says that it is there with the set of arms n. */
  armSets: number;
}

const surfaces = new WeakMap<Form, Polygon[]>();

/** Whether a neighbour's arm reaches out to a block, as `takesArms` in the core. */
export function takesArms({ draw, form }: Pick<BlockTraits, "draw" | "form">): boolean {
  return form && !form.shape.isCube ? form.shape.type.arms.length > 0 : draw === "opaque";
}

/** The set of arms of a cell, given what lies one step from it. */
export function armsAmong(neighbourAt: (step: Vec3) => Pick<BlockTraits, "draw" | "form"> | undefined): number {
  return ARM_FACINGS.reduce((arms, facing, bit) => {
    const neighbour = neighbourAt(FACINGS[facing]);
    return neighbour && takesArms(neighbour) ? arms | 1 << bit : arms;
  }, 0);
}

export function partsWith({ parts }: Form, arms: number): Part[] {
  return parts.filter(({ joins }) => joins < 0 || arms >> ARM_FACINGS.indexOf(joins) & 1);
}

function sideOf(corners: Vec3[], normal: Vec3): number {
  const side = FACINGS.findIndex((facing, i) =>
    dot(facing, normal) > 1 - TINY && Math.abs(dot(facing, corners[0]) - (~i & 1)) < TINY
  );
  return side < 0 ? INSIDE : side;
}

/** Pieces on the boundary stay apart, so that a neighbour that covers only one can hide it. */
function piecesOf(parts: Part[]): Omit<Polygon, "armSets">[] {
  const pieces: Omit<Polygon, "armSets">[] = [];
  const add = (corners: Vec3[], normal: Vec3): void => {
    const side = sideOf(corners, normal);
    for (const [i, other] of side === INSIDE ? pieces.entries() : []) {
      const whole = dot(other.normal, normal) > 1 - TINY && joined(other.corners, corners, normal);
      if (whole) return add(whole, pieces.splice(i, 1)[0].normal);
    }
    pieces.push({ corners, normal, side });
  };
  parts.forEach(({ faces }, i) => {
    for (const { corners, normal: { x, y, z } } of faces) {
      const length = lengthOf({ x, y, z }), normal = { x: x / length, y: y / length, z: z / length };
      const left = parts.reduce(
        (left, other, j) => j === i ? left : left.flatMap((piece) => outside(piece, normal, other, i < j)),
        [corners],
      );
      for (const piece of left) add(piece, normal);
    }
  });
  return pieces;
}

function unturnedSurface({ forms: [form], type }: Shape): Polygon[] {
  const polygons = new Map<string, Polygon>(), hasArms = type.arms.length > 0;
  for (let arms = 0; arms < (hasArms ? 16 : 1); arms++) {
    for (const piece of piecesOf(partsWith(form, arms))) {
      for (const corners of fanOf(piece.corners)) {
        const key = JSON.stringify(corners), polygon = polygons.get(key) ?? { ...piece, corners, armSets: 0 };
        polygon.armSets |= hasArms ? 1 << arms : 0xffff;
        polygons.set(key, polygon);
      }
    }
  }
  return [...polygons.values()];
}

/** With every set of arms. All forms of a shape list theirs in the same order, and the first form is unturned. */
export function surfaceOf(form: Form): Polygon[] {
  const { shape, orientation: { matrix } } = form;
  const turned = (polygon: Polygon): Polygon => {
    const corners = polygon.corners.map((corner) => turnPoint(matrix, corner)), normal = rotate(matrix, polygon.normal);
    return { corners, normal, side: sideOf(corners, normal), armSets: polygon.armSets };
  };
  if (!surfaces.has(form)) {
    surfaces.set(form, form === shape.forms[0] ? unturnedSurface(shape) : surfaceOf(shape.forms[0]).map(turned));
  }
  return surfaces.get(form)!;
}

export function surfaceWith(form: Form, arms: number): Polygon[] {
  return surfaceOf(form).filter(({ armSets }) => armSets >> arms & 1);
}

/** A bit for each side of the cell that a form covers wholly, without its arms. */
export function coveredSides(form: Form): number {
  const areas = Array<number>(INSIDE + 1).fill(0);
  for (const { side, corners } of surfaceWith(form, 0)) areas[side] += areaOf(corners);
  return FACINGS.reduce((sides, _, side) => areas[side] > 1 - TINY ? sides | 1 << side : sides, 0);
}

/** Bit x + 2y + 4z for each corner of the cell that a form reaches, without its arms. */
export function filledCorners(form: Form): number {
  let corners = 0;
  for (let i = 0; i < 8; i++) {
    if (partsWith(form, 0).some((part) => contains(part, { x: i & 1, y: i >> 1 & 1, z: i >> 2 }))) corners |= 1 << i;
  }
  return corners;
}

/** The box around a form, within its cell. */
export function boundsOf(form: Form, arms: number): { low: Vec3; high: Vec3 } {
  const points = partsWith(form, arms).flatMap(({ vertices }) => vertices);
  const [low, high] = [Math.min, Math.max].map((of) =>
    points.reduce((a, b) => ({ x: of(a.x, b.x), y: of(a.y, b.y), z: of(a.z, b.z) }))
  );
  return { low, high };
}
