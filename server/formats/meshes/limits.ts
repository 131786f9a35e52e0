import { MAX_TRIANGLES } from "../../../common/assets/mesh.ts";
import { FormatError } from "../../../common/binary/format_error.ts";

export const MAX_VERTICES = 2_000_000;
/** Also for the pieces of geometry that nodes hold. What is shared counts once for each use. */
export const MAX_NODES = 100_000;
export const MAX_MATERIALS = 4096;

const LIMITS = { triangles: MAX_TRIANGLES, vertices: MAX_VERTICES, pieces: MAX_NODES, materials: MAX_MATERIALS };

export function checkCount(what: keyof typeof LIMITS, count: number): void {
  if (count > LIMITS[what]) throw new FormatError(`it has more than ${LIMITS[what]} ${what}. Simplify it, or split it`);
}

export function checkNodeCount(count: number): void {
  if (count > MAX_NODES) throw new FormatError(`it has more than ${MAX_NODES} nodes, or a node that contains itself`);
}
