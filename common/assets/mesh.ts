export const MAX_TRIANGLES = 1_000_000;

/** A file that another one names, by its path from that one. Undefined if it is not there. */
export type Companions = (path: string) => Uint8Array | undefined;

export class Material {
  name = "";
  /** Linear red, green, blue and alpha. It multiplies the texture and the vertices' colours. */
  color: number[] = [1, 1, 1, 1];
  /** The linear red, green and blue that it shows in the dark. */
  glow: number[] = [0, 0, 0];
  draw: "opaque" | "cutout" | "translucent" = "opaque";
  texture?: Texture = undefined;
}

/** Materials may share one. It repeats. */
export class Texture {
  /** An image file, still encoded. */
  file: Uint8Array = new Uint8Array();
  isPixelated = false;
}

/** Triangles of one material, counter-clockwise from the front. An array that the file did not give is empty. */
export class MeshPart {
  /** Three for each vertex, with every node's transform applied. Y is up, and the axes are right-handed. */
  positions: Float32Array = new Float32Array();
  normals: Float32Array = new Float32Array();
  /** Two for each vertex. (0, 0) is the top left of the image. */
  uvs: Float32Array = new Float32Array();
  /** Four for each vertex: linear red, green, blue and alpha. */
  colors: Float32Array = new Float32Array();
  indices: Int32Array = new Int32Array();
  material: Material = new Material();
}

/** A static mesh, in its rest pose. */
export class Mesh {
  parts: MeshPart[] = [];
}

export function countTriangles({ parts }: Mesh): number {
  return parts.reduce((sum, { indices }) => sum + indices.length / 3, 0);
}

/** The box around the vertices that triangles use. Undefined without any. */
export function boundsOf({ parts }: Mesh): { min: number[]; max: number[] } | undefined {
  const min = [Infinity, Infinity, Infinity], max = [-Infinity, -Infinity, -Infinity];
  for (const { positions, indices } of parts) {
    for (const index of indices) {
      for (let axis = 0; axis < 3; axis++) {
        min[axis] = Math.min(min[axis], positions[3 * index + axis]);
        max[axis] = Math.max(max[axis], positions[3 * index + axis]);
      }
    }
  }
  return min[0] === Infinity ? undefined : { min, max };
}
