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
  const lines: Vec3[] = [];
  for (const { x, y, z } of vectors) {
    if (lines.some((line) => line.y * z === line.z * y && line.z * x === line.x * z && line.x * y === line.y * x)) {
      continue;
    }
    const unit = divisorOf(divisorOf(256 * x, 256 * y), 256 * z) * Math.sign(x || y || z) / 256;
    lines.push({ x: x / unit, y: y / unit, z: z / unit });
  }
  return lines;
}

/** The layout is drawn in `core-as/physics/parts.ts`. */
function writePart({ joins, faces, vertices }: Part, words: number[]): void {
  const slabs = linesOf([...AXES, ...faces.map(({ normal }) => normal)]), steps: Vec3[] = [];
  for (const { corners } of faces) corners.forEach((corner, i) => steps.push(minus(corner, corners.at(i - 1)!)));
  const edges = linesOf(steps);
  words.push(joins, slabs.length, edges.length, vertices.length);
  for (const line of slabs) {
    const heights = vertices.map((vertex) => 16 * dot(line, vertex));
    words.push(line.x, line.y, line.z, Math.min(...heights), Math.max(...heights));
  }
  for (const { x, y, z } of edges) words.push(x, y, z);
  for (const { x, y, z } of vertices) words.push(16 * x, 16 * y, 16 * z);
}

/** Tells picking and collision of the forms. Form number n is `forms[n - 1]`. */
export function defineSolids(core: Core, forms: readonly Form[]): void {
  // It begins with where each form starts, and where the last one ends.
  const words = Array<number>(forms.length && forms.length + 1).fill(forms.length + 1);
  forms.forEach(({ parts }, i) => {
    for (const part of parts) writePart(part, words);
    words[i + 1] = words.length;
  });
  const address = core.exports.reserveSolids(words.length);
  new Int32Array(core.bytes.buffer, address, words.length).set(words);
}
