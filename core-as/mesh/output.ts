// The records of the mesh that is being made.
import { free, resize } from "../memory/buffers";
import { DETAILED, PLANT_GROUP, QUAD_BYTES } from "./layout";

/** `common/core/mesher.ts` reads this: the address of the quads, then where each group ends, in quads. */
const result = memory.data((PLANT_GROUP + 2) * 4, 16);

let quads: usize = 0;
let capacity: u32 = 0;
export let count: u32 = 0;

export function rewind(to: u32): void {
  count = to;
}

export function reserve(more: u32): void {
  if (count + more <= capacity) return;
  capacity = (count + more) << 1;
  quads = resize(quads, capacity * QUAD_BYTES);
}

export function nextQuad(): usize {
  return quads + count * QUAD_BYTES;
}

export function writeQuad(quad: usize, place: u32, surface: u32, corners: u64): void {
  store<u64>(quad, (<u64> surface << 32) | place);
  store<u64>(quad, corners, 8);
}

/** For a loop that writes from `nextQuad` on. */
export function endQuadsAt(end: usize): void {
  count = <u32> (end - quads) / QUAD_BYTES;
}

export function emit(place: u32, surface: u32, corners: u64): void {
  writeQuad(quads + count++ * QUAD_BYTES, place, surface, corners);
}

export function emitDetailed(place: u32, surface: u32, corners: u64, detail: u32): void {
  reserve(1);
  emit(place | ((detail & 1023) << 15), surface | DETAILED | ((detail >> 10) << 26), corners);
}

export function endGroup(group: u32): void {
  store<u32>(result + (group << 2), count, 4);
}

export function finish(): usize {
  store<u32>(result, quads);
  return result;
}

export function releaseQuads(): void {
  free(quads);
  quads = capacity = 0;
}
