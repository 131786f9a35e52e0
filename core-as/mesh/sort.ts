// Orders translucent quads from back to front. A ray from the eye moves away along every axis, so the number of steps
// from the eye's cell to a face gives the exact order.
import { INNER, QUAD_BYTES } from "./layout";

const DISTANCES: u32 = 512;
const starts = memory.data(DISTANCES * 4, 16);

function axisOf(quad: usize): u32 {
  return (load<u32>(quad) >> 26) & 3;
}

/** In quarter cells. With `axes` the only axis that quads face, the others do not count, so merged quads sort too. */
function distanceSlot(quad: usize, axes: u32, x: i32, y: i32, z: i32): usize {
  const place = load<u32>(quad), toFace = place & INNER ? 0 : place & (1 << 25) ? -1 : 1;
  let distance = 0;
  for (let axis: u32 = 0; axis < 3; axis++) {
    const cells = <i32> ((place >> (axis * 5)) & 31) - (axis == 0 ? x : axis == 1 ? y : z);
    // Of two faces between the same cells, the one that belongs to the nearer cell is nearer.
    if (axes & (1 << axis)) distance += abs(4 * cells + (axis == axisOf(quad) ? toFace : 0));
  }
  return starts + ((DISTANCES - 1 - distance) << 2);
}

/** The eye's cell is relative to the chunk, and clamped to -1..32. */
export function sortQuads(quads: usize, count: u32, x: i32, y: i32, z: i32, out: usize): void {
  const end = quads + count * QUAD_BYTES;
  let axes: u32 = 0;
  for (let quad = quads; quad < end; quad += QUAD_BYTES) axes |= load<u32>(quad) & INNER ? 7 : 1 << axisOf(quad);
  if (popcnt(axes) > 1) axes = 7;

  memory.fill(starts, 0, DISTANCES * 4);
  for (let quad = quads; quad < end; quad += QUAD_BYTES) {
    const slot = distanceSlot(quad, axes, x, y, z);
    store<u32>(slot, load<u32>(slot) + 1);
  }
  for (let i: u32 = 0, total: u32 = 0; i < DISTANCES; i++) {
    const here = load<u32>(starts + (i << 2));
    store<u32>(starts + (i << 2), total);
    total += here;
  }
  for (let quad = quads; quad < end; quad += QUAD_BYTES) {
    const slot = distanceSlot(quad, axes, x, y, z), position = load<u32>(slot);
    v128.store(out + position * QUAD_BYTES, v128.load(quad));
    store<u32>(slot, position + 1);
  }
}
