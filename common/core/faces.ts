import { FACINGS, type Vec3 } from "../voxel/coordinates.ts";
import { dot } from "../voxel/hull.ts";
import { areaOf, TINY } from "../voxel/polygon.ts";
import type { Form } from "../voxel/shapes.ts";
import { surfaceOf } from "../voxel/surface.ts";
import type { Core } from "./core.ts";

/** The layout is drawn in `core-as/mesh/polygons.ts`. */
const POLYGON_WORDS = 16;

const packed = new WeakMap<Form, Uint32Array>();

/** Of two that are as near, up or down. */
function nearestFacing(normal: Vec3): number {
  return [2, 3, 0, 1, 4, 5].reduce((a, b) => dot(FACINGS[b], normal) > dot(FACINGS[a], normal) + TINY ? b : a);
}

function pack(form: Form): Uint32Array {
  const polygons = surfaceOf(form), words = new Uint32Array(polygons.length * POLYGON_WORDS);
  const floats = new Float32Array(words.buffer);
  polygons.forEach(({ corners, normal, side, armSets }, i) => {
    const facing = nearestFacing(normal), isSlope = dot(FACINGS[facing], normal) < 1 - TINY, at = i * POLYGON_WORDS;
    floats.set([...corners, corners[2]].slice(0, 4).flatMap(({ x, y, z }) => [x, y, z]), at);
    floats[at + 12] = areaOf(corners);
    words.set([armSets, side, facing | Number(isSlope) << 3], at + 13);
  });
  packed.set(form, words);
  return words;
}

/** Tells the mesher of the forms. Form number n is `forms[n - 1]`. */
export function defineFaces(core: Core, forms: readonly Form[]): void {
  const lists = forms.map((form) => packed.get(form) ?? pack(form)), head = forms.length + 1;
  const length = forms.length && lists.reduce((sum, { length }) => sum + length, head);
  const address = core.exports.reservePolygons(length * 4), words = new Uint32Array(core.bytes.buffer, address, length);
  let at = head;
  lists.forEach((list, i) => {
    words.set(list, at);
    words.set([address + at * 4, address + (at += list.length) * 4], i);
  });
}
