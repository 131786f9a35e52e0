import type { Material } from "../../../common/assets/mesh.ts";
import type { Matrix } from "./matrix.ts";

/** `count` items of `size` numbers, which stay where the file has them until they are asked for. */
export interface Attribute {
  count: number;
  size: number;
  at(item: number, component: number): number;
}

/** [a, b, c, d, e, f] takes a file's (u, v) to our (a u + b v + c, d u + e v + f). */
export type UvMap = readonly number[];

export const SAME_UVS: UvMap = [1, 0, 0, 0, 1, 0];
export const FLIPPED_UVS: UvMap = [1, 0, 0, 0, -1, 1];

/** A material, and how its texture lies on the geometry that uses it. */
export interface Look {
  material: Material;
  uvMap: UvMap;
}

/** Geometry as a file has it. */
export interface Piece {
  mode: "triangles" | "strip" | "fan";
  positions: Attribute;
  indices?: Attribute;
  normals?: Attribute;
  uvs?: Attribute;
  colors?: Attribute;
  look: Look;
  /** The result need only last until the next call. */
  matrixOf(vertex: number): Matrix;
}

export function attributeOf(values: ArrayLike<number>, size: number, length: number = values.length): Attribute {
  return { count: Math.floor(length / size), size, at: (item, component) => values[item * size + component] };
}
