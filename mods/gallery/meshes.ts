// Smooth shapes, as the text of OBJ files.

type Point = number[];
/** A point and its normal, for two numbers from 0 to 1. */
type Sheet = (u: number, v: number) => [Point, Point];

const TURN = 2 * Math.PI;

function unit(vector: Point): Point {
  return vector.map((value) => value / Math.hypot(...vector));
}

function cross([a, b, c]: Point, [x, y, z]: Point): Point {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

function objOf(sheet: Sheet, columns: number, rows: number): string {
  const lines: string[] = [], text = (point: Point): string => point.map((value) => value.toFixed(4)).join(" ");
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const uv = [column / columns, row / rows], [point, normal] = sheet(uv[0], uv[1]);
      lines.push(`v ${text(point)}`, `vn ${text(normal)}`, `vt ${text(uv)}`);
      if (row === 0 || column === 0) continue;
      const last = row * (columns + 1) + column + 1, corners = [last - columns - 2, last - columns - 1, last, last - 1];
      lines.push(`f ${corners.map((i) => `${i}/${i}/${i}`).join(" ")}`);
    }
  }
  return lines.join("\n");
}

/** A tube around a closed path that never runs along z. */
function tube(path: (angle: number) => Point, radius: number): Sheet {
  return (u, v) => {
    const middle = path(u * TURN), ahead = unit(path(u * TURN + 1e-4).map((value, i) => value - middle[i]));
    const side = unit(cross(ahead, [0, 0, 1])), up = cross(side, ahead);
    const normal = side.map((value, i) => value * Math.cos(v * TURN) - up[i] * Math.sin(v * TURN));
    return [middle.map((value, i) => value + radius * normal[i]), normal];
  };
}

/** A shape that is turned around y. `radiusAt` takes the height, from 0 to 1. */
function lathe(radiusAt: (height: number) => number): Sheet {
  return (u, v) => {
    const height = 0.5 - 0.5 * Math.cos(v * Math.PI), radius = radiusAt(height);
    const [low, high] = [Math.max(height - 1e-4, 0), Math.min(height + 1e-4, 1)];
    const x = Math.sin(u * TURN), z = Math.cos(u * TURN), lean = (radiusAt(low) - radiusAt(high)) / (high - low);
    return [[radius * x, height, radius * z], unit([x, lean, z])];
  };
}

function ball(height: number): number {
  return Math.sqrt(height * (1 - height));
}

function trefoil(angle: number): Point {
  const reach = 2 + Math.cos(3 * angle);
  return [reach * Math.sin(2 * angle), reach * Math.cos(2 * angle), Math.sin(3 * angle) * 1.1];
}

export const MESHES = {
  ball: () => objOf(lathe(ball), 40, 20),
  drop: () => objOf(lathe((height) => ball(height) * (0.85 - 0.5 * height)), 24, 16),
  vase: () => objOf(lathe((height) => 0.21 + 0.11 * Math.sin(height * 6.6 - 0.6)), 32, 24),
  knot: () => objOf(tube(trefoil, 0.62), 96, 14),
  panel: () => objOf((u, v) => [[u, v, -0.1 * Math.sin(u * Math.PI)], unit([0.3 * Math.cos(u * Math.PI), 0, 1])], 8, 1),
} satisfies Record<string, () => string>;
