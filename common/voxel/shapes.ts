import type { Arrangement } from "./arrangement.ts";
import type { Vec3 } from "./coordinates.ts";
import { dot, type Hull, hullOf } from "./hull.ts";
import { matrixOf, type Orientation, orientationOf, ORIENTATIONS, turnFacing } from "./orientation.ts";
import { rotate, type Rotation } from "./rotation.ts";
import { Sixteenths } from "./sixteenths.ts";

export const CUBE = "cube";
export const MAX_SHAPES = 128;
export const MAX_SHAPE_PARTS = 8;
export const MAX_PART_POINTS = 12;

/** Not at all, to the four sides, along the three axes, or in each way that gives another solid. */
export const SHAPE_TURNS = ["none", "level", "axis", "any"] as const;
/**
 * How it is first placed. `half`: upside down on the upper half of a wall, with its front to the player. `face`: with its
 * base on the face. `wall`: with its back on the face. `view`: upright, with its front to the player.
 */
export const SHAPE_AIMS = ["half", "face", "wall", "view"] as const;

/** A shape as a mod gives it. A part is the convex hull of its points: x, y and z in turn, in sixteenths of a block. */
export interface ShapeType {
  name: string;
  label: string;
  parts: number[][];
  /** Parts that reach south. Each is there towards every side that has a plain opaque cube, or another shape with arms. */
  arms: number[][];
  turns: typeof SHAPE_TURNS[number];
  aims: typeof SHAPE_AIMS[number];
  /** Whether walkers do not step up on it. */
  isBarrier: boolean;
}

/** Within the cell from 0 to 1. Parts may overlap. */
export interface Part extends Hull {
  /** For an arm, the facing of the neighbour that it needs. Otherwise -1. */
  joins: number;
}

/** A shape in one orientation. */
export interface Form {
  shape: Shape;
  orientation: Orientation;
  parts: Part[];
}

const MIDDLE = { x: 0.5, y: 0.5, z: 0.5 };

export function pointsOf(numbers: number[]): Vec3[] {
  return Array.from(
    { length: numbers.length / 3 },
    (_, i) => ({ x: numbers[3 * i] / 16, y: numbers[3 * i + 1] / 16, z: numbers[3 * i + 2] / 16 }),
  );
}

/** About the middle of the cell. */
export function turnPoint(matrix: Rotation, point: Vec3): Vec3 {
  const { x, y, z } = rotate(matrix, { x: point.x - 0.5, y: point.y - 0.5, z: point.z - 0.5 });
  return { x: x + MIDDLE.x, y: y + MIDDLE.y, z: z + MIDDLE.z };
}

function turnPart({ vertices, faces }: Hull, matrix: Rotation, joins: number = -1): Part {
  const turned = faces.map((face) => {
    const normal = rotate(matrix, face.normal), corners = face.corners.map((corner) => turnPoint(matrix, corner));
    return { normal, offset: dot(normal, corners[0]), corners };
  });
  return { vertices: vertices.map((vertex) => turnPoint(matrix, vertex)), faces: turned, joins };
}

/** A shape, in all of its orientations. */
export class Shape {
  readonly type: ShapeType;
  readonly forms: Form[] = [];
  /** Whether it fills its cell, and differs from a plain cube only in how its textures lie. */
  readonly isCube: boolean;
  readonly #filled: Sixteenths;
  readonly #bySolid = new Map<number, Form[]>();

  constructor(type: ShapeType) {
    const [parts, arms] = [type.parts, type.arms].map((list) => list.map((points) => hullOf(pointsOf(points))));
    this.type = type;
    this.#filled = new Sixteenths(parts);
    this.isCube = this.#filled.isWhole;
    const choices = { none: [0], level: [0, 1, 2, 3], axis: [0, 8, 12], any: [...ORIENTATIONS.keys()] }[type.turns];
    for (const orientation of choices.map((index) => ORIENTATIONS[index])) {
      const key = this.#filled.hashUnder(orientation.matrix), alike = this.#bySolid.get(key) ?? [];
      if (type.turns === "any" && alike.length > 0) continue;
      const reaching = ORIENTATIONS.slice(0, 4).flatMap(({ matrix, front }) =>
        arms.map((arm) => turnPart(arm, matrix, front))
      );
      const form = {
        shape: this,
        orientation,
        parts: [...parts.map((part) => turnPart(part, orientation.matrix)), ...reaching],
      };
      this.forms.push(form);
      this.#bySolid.set(key, [...alike, form]);
    }
  }

  /** The form that stands for an orientation, which may be one that the shape does not tell apart, or cannot take. */
  formFor({ up, front, matrix }: Orientation): Form {
    const exact = this.forms.find(({ orientation }) => orientation.up === up && orientation.front === front);
    const likeness = ({ orientation: other }: Form): number =>
      4 * Number(other.up >> 1 === up >> 1) + 2 * Number(other.up === up) + Number(other.front === front);
    return exact ??
      (this.#bySolid.get(this.#filled.hashUnder(matrix)) ?? this.forms).reduce((a, b) =>
        likeness(b) > likeness(a) ? b : a
      );
  }

  /** A shape that has no mirror image among its forms is only turned. */
  arranged({ orientation }: Form, arrangement: Arrangement): Form {
    const outer = matrixOf(arrangement), inner = orientation.matrix;
    const matrix = outer.map((_, i) =>
      [0, 1, 2].reduce((sum, k) => sum + outer[i - i % 3 + k] * inner[3 * k + i % 3], 0)
    );
    const up = turnFacing(outer, orientation.up), front = turnFacing(outer, orientation.front);
    const plain = this.formFor(orientationOf(up, front));
    const images = this.#bySolid.get(this.#filled.hashUnder(matrix)) ?? [plain];
    return images.includes(plain) ? plain : images[0];
  }
}
