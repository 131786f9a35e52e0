// The shading of `shade.ts`, where opaque shapes may be among the cells. A shape is closed at those corners of its cell
// that it reaches. A sealed side has all four, so no light is taken from behind one.
import { filledCornersOf, sealsOf } from "../grid/states";
import { light, stateAt, uniformLight } from "./input";
import { heightAxisOf, offsetOf, strideOf, widthAxisOf } from "./layout";
import { opaqueBytes } from "./masks";
import { evenLight, mean, sample } from "./shade";

/** Words 2 and 3 of the record, from the last call of `shadeFace`. */
export let cornerLights: u64 = 0;

export const enum Lie {
  /** On the boundary of its cell, and lit from the next. */
  Boundary,
  Inside,
  /** Inside, and aslant. Its own shape and the like of it in a row cast no shade on it. */
  Slope,
}

/** A bit for each corner of a cell that is open. */
function openCorners(index: i32): u32 {
  return ~(<u32> load<u8>(opaqueBytes + index) | filledCornersOf(stateAt(index)));
}

/** 1 if light passes to the next cell that way, which lies at `offset`, else 0. */
function openTowards(index: i32, facing: u32, offset: i32): u32 {
  const sealed = (sealsOf(stateAt(index)) >> facing) | (sealsOf(stateAt(index + offset)) >> (facing ^ 1));
  return ~(sealed | load<u8>(opaqueBytes + index + offset)) & 1;
}

/** Adds a corner to `cornerLights`. Each of the three other cells around it counts once or not at all. */
function lightCorner(i: u32, centre: u64, front: i32, u: i32, v: i32, hasU: u32, hasV: u32, hasAcross: u32): void {
  if (uniformLight >= 0) return;
  const sides = inline.always(sample(light, front + u)) * hasU + inline.always(sample(light, front + v)) * hasV;
  const others = sides + inline.always(sample(light, front + u + v)) * hasAcross;
  cornerLights |= inline.always(mean(centre, others, hasU + hasV + hasAcross)) << (i << 4);
}

function shadeSlope(front: i32, uAxis: u32, vAxis: u32, centre: u64): u32 {
  const seals = sealsOf(stateAt(front));
  let openness: u32 = 0;
  for (let i: u32 = 0; i < 4; i++) {
    const toU = (uAxis << 1) | (~i & 1), toV = (vAxis << 1) | (~(i >> 1) & 1), u = offsetOf(toU), v = offsetOf(toV);
    const hasU = openTowards(front, toU, u), hasV = openTowards(front, toV, v);
    const hasAcross = (hasU & openTowards(front + u, toV, v)) | (hasV & openTowards(front + v, toU, u));
    inline.always(lightCorner(i, centre, front, u, v, hasU, hasV, hasAcross));
    openness |= (1 + (hasU | ((seals >> toU) & 1)) + (hasV | ((seals >> toV) & 1))) << (i << 1);
  }
  return openness;
}

/** Returns the openness at the four corners of the cell, as seen along `facing`. Shapes are too varied for branches. */
export function shadeFace(index: i32, facing: u32, lie: Lie): u32 {
  const axis = facing >> 1, uAxis = widthAxisOf(axis), vAxis = heightAxisOf(axis);
  const front = lie == Lie.Boundary ? index + offsetOf(facing) : index;
  const centre = uniformLight < 0 ? sample(light, front) : 0;
  cornerLights = uniformLight < 0 ? 0 : evenLight(uniformLight);
  if (lie == Lie.Slope) return shadeSlope(front, uAxis, vAxis, centre);
  const level = ((facing & 1) ^ u32(lie != Lie.Boundary)) << axis, own = openCorners(front);
  const du = strideOf(uAxis), dv = strideOf(vAxis), uBit = 1 << uAxis, vBit = 1 << vAxis;
  let openness: u32 = 0;
  for (let i: u32 = 0; i < 4; i++) {
    const corner = level | ((i & 1) << uAxis) | ((i >> 1) << vAxis), isOpen = (own >> corner) & 1;
    const u = select(du, -du, i & 1), v = select(dv, -dv, i & 2);
    const hasU = isOpen & (inline.always(openCorners(front + u)) >> (corner ^ uBit));
    const hasV = isOpen & (inline.always(openCorners(front + v)) >> (corner ^ vBit));
    const hasAcross = (hasU | hasV) & (inline.always(openCorners(front + u + v)) >> (corner ^ uBit ^ vBit));
    inline.always(lightCorner(i, centre, front, u, v, hasU, hasV, hasAcross));
    // What is inside a cell lies less deep in a niche than the side behind it.
    openness |= max(hasU + hasV + hasAcross, u32(lie == Lie.Inside) | (isOpen ^ 1)) << (i << 1);
  }
  return openness;
}
