// Convex polygons in space, as their corners in order.
import { mixPoints, type Vec3 } from "./coordinates.ts";
import { cross, dot, type Hull, minus } from "./hull.ts";

/** Far below any length or area that points at sixteenths can make, and far above rounding. */
export const TINY = 1e-9;

export function lengthOf(vector: Vec3): number {
  return Math.sqrt(dot(vector, vector));
}

export function areaOf(corners: Vec3[]): number {
  return corners.slice(2).reduce(
    (sum, corner, i) => sum + lengthOf(cross(minus(corners[i + 1], corners[0]), minus(corner, corners[0]))) / 2,
    0,
  );
}

/** The part where `heights`, given at the corners, are not above 0. */
function below(corners: Vec3[], heights: number[]): Vec3[] {
  return corners.flatMap((corner, i) => {
    const next = (i + 1) % corners.length, from = heights[i], to = heights[next];
    const crossing = from * to < 0 ? [mixPoints(corner, corners[next], from / (from - to))] : [];
    return from <= 0 ? [corner, ...crossing] : crossing;
  });
}

/** The pieces outside a hull. Where the hull's own surface lies on it and faces the same way, it stays if it `prevails`. */
export function outside(corners: Vec3[], normal: Vec3, { faces }: Hull, prevails: boolean): Vec3[][] {
  const pieces: Vec3[][] = [];
  let rest = corners;
  for (const face of faces) {
    const heights = rest.map((corner) => dot(face.normal, corner) - face.offset)
      .map((height) => Math.abs(height) < TINY ? 0 : height);
    if (heights.every((height) => height === 0)) {
      if (prevails && dot(face.normal, normal) > 0) return [corners];
    } else if (heights.every((height) => height >= 0)) return [corners];
    else if (heights.some((height) => height > 0)) {
      pieces.push(below(rest, heights.map((height) => -height)));
      rest = below(rest, heights);
    }
  }
  return pieces;
}

/** Two polygons of one plane as one, if they share an edge and that one is convex. */
export function joined(a: Vec3[], b: Vec3[], normal: Vec3): Vec3[] | undefined {
  const isAt = (point: Vec3, other: Vec3): boolean => lengthOf(minus(point, other)) < TINY;
  const from = (corners: Vec3[], first: number): Vec3[] => [...corners.slice(first), ...corners.slice(0, first)];
  for (let i = 0; i < a.length; i++) {
    const j = b.findIndex((corner, j) => isAt(corner, a[i]) && isAt(b[(j + 1) % b.length], a.at(i - 1)!));
    if (j < 0) continue;
    const ring = [...from(a, i), ...from(b, j).slice(2)];
    const bends = ring.map((corner, k) =>
      dot(cross(minus(corner, ring.at(k - 1)!), minus(ring[(k + 1) % ring.length], corner)), normal)
    );
    return bends.every((bend) => bend > -TINY) ? ring.filter((_, k) => bends[k] > TINY) : undefined;
  }
}

/** Pieces of four corners, and maybe a last one of three. */
export function fanOf(corners: Vec3[]): Vec3[][] {
  return Array.from(
    { length: corners.length - 1 >> 1 },
    (_, i) => [corners[0], ...corners.slice(2 * i + 1, 2 * i + 4)],
  );
}
