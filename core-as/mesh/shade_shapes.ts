// The shading of `shade.ts`, where opaque shapes may be among the cells. A shape is closed at those corners of its cell
// that it reaches. A sealed side has all four, so no light is taken from behind one.
import { filledCornersOf, isSealed } from "../grid/states";
import { light, stateAt, uniformLight } from "./input";
import { heightAxisOf, offsetOf, widthAxisOf } from "./layout";
import { opaqueBytes } from "./masks";
import { mean, sample } from "./shade";

/** Words 2 and 3 of the record, from the last call of `shadeFace`. */
export let cornerLights: u64 = 0;

export const enum Lie {
  /** On the boundary of its cell, and lit from the next. */
  Boundary,
  Inside,
  /** Inside, and aslant. Its own shape and the like of it in a row cast no shade on it. */
  Slope,
}

function isClosed(index: i32, corner: u32): bool {
  return load<u8>(opaqueBytes + index) != 0 || ((filledCornersOf(stateAt(index)) >> corner) & 1) != 0;
}

function isOpenTowards(index: i32, facing: u32): bool {
  const next = index + offsetOf(facing);
  return !load<u8>(opaqueBytes + next) && !isSealed(stateAt(index), facing) && !isSealed(stateAt(next), facing ^ 1);
}

function lightAt(index: i32): u64 {
  return uniformLight < 0 ? sample(light, index) : 0;
}

/** Returns the openness at the four corners of the cell, as seen along `facing`. */
export function shadeFace(index: i32, facing: u32, lie: Lie): u32 {
  const axis = facing >> 1, uAxis = widthAxisOf(axis), vAxis = heightAxisOf(axis);
  const front = lie == Lie.Boundary ? index + offsetOf(facing) : index, centre = lightAt(front);
  const level = (lie == Lie.Boundary ? facing & 1 : ~facing & 1) << axis;
  let openness: u32 = 0;
  cornerLights = 0;
  for (let i: u32 = 0; i < 4; i++) {
    const corner = level | ((i & 1) << uAxis) | ((i >> 1) << vAxis);
    const toU = (uAxis << 1) | (~i & 1), toV = (vAxis << 1) | (~(i >> 1) & 1);
    const atU = front + offsetOf(toU), atV = front + offsetOf(toV), across = atU + atV - front;
    let hasU = false, hasV = false, hasAcross = false, open: u32 = 1;
    if (lie == Lie.Slope) {
      hasU = isOpenTowards(front, toU);
      hasV = isOpenTowards(front, toV);
      hasAcross = (hasU && isOpenTowards(atU, toV)) || (hasV && isOpenTowards(atV, toU));
      open += u32(hasU || isSealed(stateAt(front), toU)) + u32(hasV || isSealed(stateAt(front), toV));
    } else if (!isClosed(front, corner)) {
      hasU = !isClosed(atU, corner ^ (1 << uAxis));
      hasV = !isClosed(atV, corner ^ (1 << vAxis));
      hasAcross = (hasU || hasV) && !isClosed(across, corner ^ (1 << uAxis) ^ (1 << vAxis));
      // What is inside a cell lies less deep in a niche than the side behind it.
      open = max(u32(hasU) + u32(hasV) + u32(hasAcross), u32(lie == Lie.Inside));
    }
    const others = (hasU ? lightAt(atU) : 0) + (hasV ? lightAt(atV) : 0) + (hasAcross ? lightAt(across) : 0);
    const value = uniformLight < 0 ? mean(centre, others, u32(hasU) + u32(hasV) + u32(hasAcross)) : <u64> uniformLight;
    cornerLights |= value << (i << 4);
    openness |= open << (i << 1);
  }
  return openness;
}
