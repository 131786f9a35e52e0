import { FACINGS, type Vec3 } from "../voxel/coordinates.ts";
import { dot } from "../voxel/hull.ts";
import { areaOf, TINY } from "../voxel/polygon.ts";
import type { Form } from "../voxel/shapes.ts";
import { surfaceOf } from "../voxel/surface.ts";
import type { Core } from "./core.ts";

/** The layout is drawn in `core-as/mesh/polygons.ts`. */
const POLYGON_WORDS = 16;

/** Of two that are as near, up or down. */
function nearestFacing(normal: Vec3): number {
  return [2, 3, 0, 1, 4, 5].reduce((a, b) => dot(FACINGS[b], normal) > dot(FACINGS[a], normal) + TINY ? b : a);
}

/** Tells the mesher of the forms. Form number n is `forms[n - 1]`. */
export function defineFaces(core: Core, forms: readonly Form[]): void {
  const surfaces = forms.map(surfaceOf), head = forms.length + 1;
  const length = forms.length && head + surfaces.reduce((sum, { length }) => sum + length, 0) * POLYGON_WORDS;
  const address = core.exports.reservePolygons(length * 4);
  const words = new Uint32Array(core.bytes.buffer, address, length);
  const floats = new Float32Array(core.bytes.buffer, address, length);
  let at = head;
  surfaces.forEach((polygons, i) => {
    words[i] = address + at * 4;
    for (const { corners, normal, side, armSets } of polygons) {
      const facing = nearestFacing(normal), isSlope = dot(FACINGS[facing], normal) < 1 - TINY;
      floats.set([0, 1, 2, corners.length - 1].flatMap((n) => [corners[n].x, corners[n].y, corners[n].z]), at);
      floats[at + 12] = areaOf(corners);
      words.set([armSets, side, facing | Number(isSlope) << 3], at + 13);
      at += POLYGON_WORDS;
    }
    words[i + 1] = address + at * 4;
  });
}
