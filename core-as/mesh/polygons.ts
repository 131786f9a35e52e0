// The polygons of the forms, as `common/core/faces.ts` writes them: the address of each form's first one and of the
// end, and then the polygons, of 16 words each:
//
//   0..11  x, y and z of four corners, as f32 within the cell. A triangle repeats its last
//   12     its area, as f32
//   13     bit n: it is there with the set of arms n, whose bits are east, west, south and north
//   14     the side of the cell that it lies on, or INSIDE
//   15     the nearest facing, plus SLOPE if it is not square to an axis
import { allocate, free } from "../memory/buffers";

export const POLYGON_BYTES: u32 = 64;
export const INSIDE: u32 = 6;
const SLOPE: u32 = 8;

let table: usize = 0;

export const ANSWER_BITS: u32 = 13;
/** What `cover.ts` has found out about these polygons: each u64 is a question, with its answer in the lowest bit. */
export const answers = memory.data(8 << ANSWER_BITS, 16);

export function reservePolygons(bytes: u32): usize {
  free(table);
  memory.fill(answers, 0, 8 << ANSWER_BITS);
  table = bytes ? allocate(bytes) : 0;
  return table;
}

/** The polygons of a form end where those of the next begin. */
export function firstPolygonOf(form: u32): usize {
  return load<u32>(table + ((form - 1) << 2));
}

export function coordinateOf(polygon: usize, corner: u32, axis: u32): f32 {
  return load<f32>(polygon + ((corner * 3 + axis) << 2));
}

export function areaOf(polygon: usize): f32 {
  return load<f32>(polygon, 48);
}

export function isThereWith(polygon: usize, arms: u32): bool {
  return ((load<u32>(polygon, 52) >> arms) & 1) != 0;
}

export function sideOf(polygon: usize): u32 {
  return load<u32>(polygon, 56);
}

export function facingOf(polygon: usize): u32 {
  return load<u32>(polygon, 60) & 7;
}

export function isSlope(polygon: usize): bool {
  return (load<u32>(polygon, 60) & SLOPE) != 0;
}
