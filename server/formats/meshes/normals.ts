import type { MeshPart } from "../../../common/assets/mesh.ts";

/** Gives every normal a length of 1, in place. One that has no direction takes that of its triangles. */
export function mendNormals(
  { positions, normals, indices }: Pick<MeshPart, "positions" | "normals" | "indices">,
): void {
  const isLacking = new Uint8Array(normals.length / 3).map((_, vertex) => normalize(normals, 3 * vertex) ? 0 : 1);
  if (!isLacking.includes(1)) return;
  for (let first = 0; first < indices.length; first += 3) {
    const a = 3 * indices[first], b = 3 * indices[first + 1], c = 3 * indices[first + 2];
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3, j = (axis + 2) % 3;
      const area = (positions[b + i] - positions[a + i]) * (positions[c + j] - positions[a + j]) -
        (positions[b + j] - positions[a + j]) * (positions[c + i] - positions[a + i]);
      for (let at = first; at < first + 3; at++) if (isLacking[indices[at]]) normals[3 * indices[at] + axis] += area;
    }
  }
  for (let vertex = 0; vertex < isLacking.length; vertex++) {
    if (isLacking[vertex] && !normalize(normals, 3 * vertex)) normals[3 * vertex + 1] = 1;
  }
}

/** Leaves zeros if it cannot. */
function normalize(normals: Float32Array, at: number): boolean {
  const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
  const isSound = length > 0 && length < Infinity;
  for (let i = at; i < at + 3; i++) normals[i] = isSound ? normals[i] / length : 0;
  return isSound;
}
