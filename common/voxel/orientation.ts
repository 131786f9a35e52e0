// The 24 ways to turn a cube. A shape is drawn with its top up and its front to the south, which is +z.
import type { Arrangement } from "./arrangement.ts";
import { FACINGS, type Vec3 } from "./coordinates.ts";
import { kindOf, nameOf, propertiesOf } from "./kinds.ts";
import { rotate, type Rotation } from "./rotation.ts";

/** In the order of `FACINGS`. */
export const DIRECTIONS = ["east", "west", "up", "down", "south", "north"] as const;
export type Direction = typeof DIRECTIONS[number];

export interface Orientation {
  /** Where its top and its front point, as indices into `FACINGS`. */
  up: number;
  front: number;
  matrix: Rotation;
}

function orientation(up: number, front: number): Orientation {
  const y = FACINGS[up], z = FACINGS[front];
  const x = { x: y.y * z.z - y.z * z.y, y: y.z * z.x - y.x * z.z, z: y.x * z.y - y.y * z.x };
  return { up, front, matrix: [x.x, y.x, z.x, x.y, y.y, z.y, x.z, y.z, z.z].map((value) => value + 0) };
}

/** The upright ones come first, then those upside down, then those on their side. The first changes nothing. */
export const ORIENTATIONS: readonly Orientation[] = [2, 3, 4, 0, 5, 1].flatMap((up) =>
  [4, 0, 5, 1, 2, 3].filter((front) => front >> 1 !== up >> 1).map((front) => orientation(up, front))
);

/** The two facings must be square to each other. */
export function orientationOf(up: number, front: number): Orientation {
  return ORIENTATIONS.find((other) => other.up === up && other.front === front)!;
}

export function facingOf({ x, y, z }: Vec3): number {
  return FACINGS.findIndex((facing) => facing.x === x && facing.y === y && facing.z === z);
}

/** What an arrangement does to directions. */
export function matrixOf({ turns, isMirrored }: Arrangement): Rotation {
  return ORIENTATIONS[turns & 3].matrix.map((value, i) => isMirrored && i % 3 === 0 ? 0 - value : value);
}

export function turnFacing(matrix: Rotation, facing: number): number {
  return facingOf(rotate(matrix, FACINGS[facing]));
}

/** A kind with its `up` and `facing` turned to the left. */
export function turnKind(kind: string, turns: number): string {
  const properties = propertiesOf(kind), matrix = matrixOf({ turns, isMirrored: false });
  for (const name of ["up", "facing"]) {
    const facing = DIRECTIONS.indexOf(properties.get(name) as Direction);
    if (facing >= 0) properties.set(name, DIRECTIONS[turnFacing(matrix, facing)]);
  }
  return kindOf(nameOf(kind), properties);
}
