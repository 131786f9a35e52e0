import { FACINGS, type Vec3 } from "../voxel/coordinates.ts";
import { dot, minus } from "../voxel/hull.ts";
import type { Form, Part } from "../voxel/shapes.ts";
import type { Core } from "./core.ts";

const AXES = FACINGS.filter((_, facing) => facing % 2 === 0);

function divisorOf(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : divisorOf(b, a % b);
}

/** One vector of the smallest whole numbers for each line that the given ones, in multiples of 1/256, lie along. */
function linesOf(vectors: Vec3[]): Vec3[] {
  const lines = new Map<string, Vec3>();
  for (const { x, y, z } of vectors) {
    const unit = divisorOf(divisorOf(256 * x, 256 * y), 256 * z) * Math.sign(x || y || z) / 256;
    lines.set(`${x / unit} ${y / unit} ${z / unit}`, { x: x / unit, y: y / unit, z: z / unit });
  }
  return [...lines.values()];
}

/** The layout is drawn in `core-as/physics/parts.ts`. */
function wordsOf({ joins, faces, vertices }: Part): number[] {
  const slabs = linesOf([...AXES, ...faces.map(({ normal }) => normal)]);
  const edges = linesOf(faces.flatMap(({ corners }) => corners.map((corner, i) => minus(corner, corners.at(i - 1)!))));
  return [
    ...[joins, slabs.length, edges.length, vertices.length],
    ...slabs.flatMap((line) => {
      const heights = vertices.map((vertex) => 16 * dot(line, vertex));
      return [line.x, line.y, line.z, Math.min(...heights), Math.max(...heights)];
    }),
    ...edges.flatMap(({ x, y, z }) => [x, y, z]),
    ...vertices.flatMap(({ x, y, z }) => [16 * x, 16 * y, 16 * z]),
  ];
}

/** Tells picking and collision of the forms. Form number n is `forms[n - 1]`. */
export function defineSolids(core: Core, forms: readonly Form[]): void {
  const solids = forms.map(({ parts }) => parts.flatMap(wordsOf)), starts = [forms.length + 1];
  for (const { length } of solids) starts.push(starts.at(-1)! + length);
  const words = forms.length > 0 ? starts.concat(...solids) : [], address = core.exports.reserveSolids(words.length);
  new Int32Array(core.bytes.buffer, address, words.length).set(words);
}
