import type { Vec3 } from "./coordinates.ts";

export interface HullFace {
  /** It points out, and is not of unit length. Points inside have `dot(normal, point) <= offset`. */
  normal: Vec3;
  offset: number;
  /** Counter-clockwise from outside. */
  corners: Vec3[];
}

/** A convex solid. */
export interface Hull {
  vertices: Vec3[];
  faces: HullFace[];
}

export function dot(a: Vec3, b: Vec3): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

export function minus(a: Vec3, b: Vec3): Vec3 {
  return { x: a.x - b.x, y: a.y - b.y, z: a.z - b.z };
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

/** Walks around points of one plane, and leaves out those within, or on an edge. */
function outline(points: Vec3[], normal: Vec3): Vec3[] {
  const corners = [points.reduce((a, b) => (a.x - b.x || a.y - b.y || a.z - b.z) <= 0 ? a : b)];
  while (true) {
    const from = corners.at(-1)!,
      next = points.reduce((best, point) => {
        const a = minus(best, from), b = minus(point, from), side = dot(cross(a, b), normal);
        return side < 0 || (side === 0 && dot(b, b) > dot(a, a)) ? point : best;
      });
    if (next === corners[0]) return corners;
    corners.push(next);
  }
}

/** For a few points at multiples of 1/16, where all of the arithmetic is exact. Points in one plane give no faces. */
export function hullOf(given: Vec3[]): Hull {
  const points = given.filter((a, i) => given.findIndex((b) => a.x === b.x && a.y === b.y && a.z === b.z) === i);
  const faces = new Map<string, HullFace>();
  points.forEach((a, i) => {
    for (let j = i + 1; j < points.length; j++) {
      for (let k = j + 1; k < points.length; k++) {
        const across = cross(minus(points[j], a), minus(points[k], a)),
          heights = points.map((point) => dot(across, minus(point, a)));
        const isAbove = heights.some((height) => height > 0),
          key = heights.map((height) => Number(height === 0)).join("");
        if (isAbove === heights.some((height) => height < 0) || faces.has(key)) continue;
        const normal = isAbove ? minus({ x: 0, y: 0, z: 0 }, across) : minus(across, { x: 0, y: 0, z: 0 });
        faces.set(key, {
          normal,
          offset: dot(normal, a),
          corners: outline(points.filter((_, n) => heights[n] === 0), normal),
        });
      }
    }
  });
  return { vertices: [...new Set([...faces.values()].flatMap(({ corners }) => corners))], faces: [...faces.values()] };
}

export function contains({ faces }: Hull, point: Vec3): boolean {
  return faces.every(({ normal, offset }) => dot(normal, point) <= offset);
}
