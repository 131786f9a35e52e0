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

/** For up to 32 points at multiples of 1/16, where all of the arithmetic is exact. Points in one plane give no faces. */
export function hullOf(given: Vec3[]): Hull {
  const points = given.filter((a, i) => given.findIndex((b) => a.x === b.x && a.y === b.y && a.z === b.z) === i);
  // Each face is known by a bit for each point that lies in it.
  const faces = new Map<number, HullFace>();
  points.forEach((a, i) => {
    const spokes = points.map((point) => minus(point, a));
    for (let j = i + 1; j < points.length; j++) {
      for (let k = j + 1; k < points.length; k++) {
        const across = cross(spokes[j], spokes[k]);
        let isAbove = false, isBelow = false, level = 0;
        for (let n = 0; n < points.length && !(isAbove && isBelow); n++) {
          const height = dot(across, spokes[n]);
          if (height > 0) isAbove = true;
          else if (height < 0) isBelow = true;
          else level |= 1 << n;
        }
        if (isAbove === isBelow || faces.has(level)) continue;
        const normal = isAbove ? minus({ x: 0, y: 0, z: 0 }, across) : minus(across, { x: 0, y: 0, z: 0 });
        const corners = outline(points.filter((_, n) => level >> n & 1), normal);
        faces.set(level, { normal, offset: dot(normal, a), corners });
      }
    }
  });
  return { vertices: [...new Set([...faces.values()].flatMap(({ corners }) => corners))], faces: [...faces.values()] };
}

export function contains({ faces }: Hull, point: Vec3): boolean {
  return faces.every(({ normal, offset }) => dot(normal, point) <= offset);
}
