// Ambient occlusion and smooth light at the four corners of a face. Both look at the ring of eight cells around the
// cell in front of the face, numbered as the bits of a byte:
//
//   v  5 6 7
//      3 . 4
//      0 1 2  u
import { opaqueBytes } from "./masks";

const opennessByRing = memory.data(256, 16);
const LANES: u64 = 0x000f000f000f000f;

/** How many of the three cells at a corner are open. Two closed sides hide the cell between them. */
function cornerOpenness(ring: u32, side: u32, otherSide: u32, diagonal: u32): u32 {
  const sides = ((ring >> side) & 1) + ((ring >> otherSide) & 1);
  return sides == 2 ? 0 : 3 - sides - ((ring >> diagonal) & 1);
}

for (let ring: u32 = 0; ring < 256; ring++) {
  store<u8>(
    opennessByRing + ring,
    cornerOpenness(ring, 1, 3, 0) | cornerOpenness(ring, 1, 4, 2) << 2 |
      cornerOpenness(ring, 6, 3, 5) << 4 | cornerOpenness(ring, 6, 4, 7) << 6,
  );
}

/** `u` and `v` are the strides of the face's axes. */
export function opennessAt(front: i32, u: i32, v: i32): u32 {
  const below = opaqueBytes + front - v, level = opaqueBytes + front, above = opaqueBytes + front + v;
  const ring = (<u32> load<u8>(below - u) & 1) | (<u32> load<u8>(below) & 2) | (<u32> load<u8>(below + u) & 4) |
    (<u32> load<u8>(level - u) & 8) | (<u32> load<u8>(level + u) & 16) |
    (<u32> load<u8>(above - u) & 32) | (<u32> load<u8>(above) & 64) | (<u32> load<u8>(above + u) & 128);
  return load<u8>(opennessByRing + ring);
}

/** The same light at all four corners. */
export function evenLight(light: u32): u64 {
  return <u64> light * 0x0001000100010001;
}

/** A cell's light with each channel in 16 bits, or nothing if it is opaque. */
export function sample(light: usize, index: i32): u64 {
  const value = <u64> load<u16>(light + (index << 1)) & ~(<i64> load<i8>(opaqueBytes + index));
  const halves = value | (value << 24);
  return (halves | (halves << 12)) & LANES;
}

/** `others` is the sum of as many samples as `openness` says. */
export function mean(centre: u64, others: u64, openness: u32): u64 {
  // 256 divided by the number of cells: 256, 128, 85 or 64.
  const weight = (<u64> 0x0040005500800100 >> (openness << 4)) & 0xffff;
  const lanes = (((centre + (openness ? others : 0)) * weight + 0x0080008000800080) >> 8) & LANES;
  const halves = (lanes | (lanes >> 12)) & 0x000000ff000000ff;
  return (halves | (halves >> 24)) & 0xffff;
}

/** For each corner, the rounded mean light of the open cells that touch it. */
export function smoothLightAt(light: usize, front: i32, u: i32, v: i32, openness: u32): u64 {
  const centre = sample(light, front);
  const left = sample(light, front - u), right = sample(light, front + u);
  const below = sample(light, front - v), above = sample(light, front + v);
  return mean(centre, left + below + sample(light, front - u - v), openness & 3) |
    mean(centre, right + below + sample(light, front + u - v), (openness >> 2) & 3) << 16 |
    mean(centre, left + above + sample(light, front - u + v), (openness >> 4) & 3) << 32 |
    mean(centre, right + above + sample(light, front + u + v), openness >> 6) << 48;
}
