// Whether the neighbour hides what lies on the boundary of a cell.
import { blockOf, formOf, hasArms, isSealed, Look, lookOf, takesArms } from "../grid/states";
import { stateAt } from "./input";
import { heightAxisOf, offsetOf, widthAxisOf } from "./layout";
import {
  ANSWER_BITS,
  answers,
  areaOf,
  coordinateOf,
  firstPolygonOf,
  isThereWith,
  POLYGON_BYTES,
  sideOf,
} from "./polygons";

/** Stands for a polygon that is the whole side. */
export const WHOLE_SIDE: usize = 0;
const NO_FACING: u32 = 6;
const ROUNDING: f32 = 2e-6;

/** Two rings of points of two f32 each. A cut adds at most one point, and rounding a few more. */
const RING_BYTES = 64 * 8;
const rings = memory.data(RING_BYTES * 2, 16);

/** The set of arms of a cell, without the one towards `unseen`. */
export function armsAt(index: i32, unseen: u32 = NO_FACING): u32 {
  if (!hasArms(stateAt(index))) return 0;
  let arms: u32 = 0;
  for (let bit: u32 = 0; bit < 4; bit++) {
    const facing = bit < 2 ? bit : bit + 2;
    if (facing != unseen && takesArms(stateAt(index + offsetOf(facing)))) arms |= 1 << bit;
  }
  return arms;
}

/** The area that two polygons share, which lie on a side and face each other. */
function sharedArea(ours: usize, theirs: usize, side: u32): f32 {
  // In this order of the axes, theirs runs counter-clockwise.
  const isSwapped = side == 1 || side == 3 || side == 4, width = widthAxisOf(side >> 1);
  const height = heightAxisOf(side >> 1), u = isSwapped ? height : width, v = isSwapped ? width : height;
  let from = rings, to = rings + RING_BYTES, length: u32 = 4;
  for (let i: u32 = 0; i < 4; i++) {
    store<f32>(from + (i << 3), coordinateOf(ours, i, u));
    store<f32>(from + (i << 3), coordinateOf(ours, i, v), 4);
  }
  for (let edge: u32 = 0; edge < 4; edge++) {
    const x = coordinateOf(theirs, edge, u), y = coordinateOf(theirs, edge, v);
    const dx = coordinateOf(theirs, (edge + 1) & 3, u) - x, dy = coordinateOf(theirs, (edge + 1) & 3, v) - y;
    let kept: u32 = 0, lastX = load<f32>(from + (length << 3) - 8), lastY = load<f32>(from + (length << 3) - 4);
    let last = dx * (lastY - y) - dy * (lastX - x);
    for (let i: u32 = 0; i < length; i++) {
      const nextX = load<f32>(from + (i << 3)), nextY = load<f32>(from + (i << 3), 4);
      const next = dx * (nextY - y) - dy * (nextX - x);
      if (last * next < 0) {
        const share = last / (last - next);
        store<f32>(to + (kept << 3), lastX + (nextX - lastX) * share);
        store<f32>(to + (kept++ << 3), lastY + (nextY - lastY) * share, 4);
      }
      if (next >= 0) store<u64>(to + (kept++ << 3), load<u64>(from + (i << 3)));
      lastX = nextX;
      lastY = nextY;
      last = next;
    }
    if (kept < 3) return 0;
    const spare = from;
    from = to;
    to = spare;
    length = kept;
  }
  let twice: f32 = 0;
  for (let i: u32 = 0; i < length; i++) {
    const a = from + (i << 3), b = i + 1 < length ? a + 8 : from;
    twice += load<f32>(a) * load<f32>(b, 4) - load<f32>(b) * load<f32>(a, 4);
  }
  return abs(twice) / 2;
}

function formCovers(form: u32, arms: u32, side: u32, polygon: usize): bool {
  // The polygons of a form do not overlap, so their shares add up.
  let bare: f32 = polygon == WHOLE_SIDE ? 1 : areaOf(polygon);
  for (let theirs = firstPolygonOf(form), end = firstPolygonOf(form + 1); theirs < end; theirs += POLYGON_BYTES) {
    if (sideOf(theirs) != (side ^ 1) || !isThereWith(theirs, arms)) continue;
    bare -= polygon == WHOLE_SIDE ? areaOf(theirs) : sharedArea(polygon, theirs, side);
    if (bare < ROUNDING) return true;
  }
  return false;
}

/** What is opaque hides it, and so does the same block in any shape or at any level. */
export function isCovered(index: i32, side: u32, polygon: usize): bool {
  const beside = index + offsetOf(side), other = stateAt(beside), form = formOf(other);
  if (lookOf(other) != Look.Opaque && blockOf(other) != blockOf(stateAt(index))) return false;
  if (!form || isSealed(other, side ^ 1)) return true;
  // The cell beyond the neighbour may lie outside the padding.
  const arms = armsAt(beside, side), question = (<u64> polygon << 32) | (form << 8) | (arms << 4) | (side << 1);
  const slot = answers + (<u32> ((question * 0x9e3779b97f4a7c15) >> (64 - ANSWER_BITS)) << 3);
  if ((load<u64>(slot) & ~1) != question) store<u64>(slot, question | u64(formCovers(form, arms, side, polygon)));
  return (load<u64>(slot) & 1) != 0;
}
