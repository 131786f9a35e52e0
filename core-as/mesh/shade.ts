// Ambient occlusion and smooth light at the four corners of a face. Both look at the ring of eight cells around the
// cell in front of the face, numbered as the bits of a byte:
//
//   v  5 6 7
//      3 . 4
//      0 1 2  u
import { lows } from "../light/channels";
import { opaqueBytes } from "./masks";

const opennessByRing = memory.data(256, 16);
/** For each ring, which of its cells light a corner: the four diagonals, then those below, left, right and above. */
const lightingByRing = memory.data(256 * 16, 16);
/** For each ring and corner, twice over, 1 divided by the number of cells that light it, in 15 bits. */
const weightsByRing = memory.data(256 * 16, 16);
const LANES: u64 = 0x000f000f000f000f;

/** How many of the three cells at a corner are open. Two closed sides hide the cell between them. */
function cornerOpenness(ring: u32, side: u32, otherSide: u32, diagonal: u32): u32 {
  const sides = ((ring >> side) & 1) + ((ring >> otherSide) & 1);
  return sides == 2 ? 0 : 3 - sides - ((ring >> diagonal) & 1);
}

function noteCorner(ring: u32, corner: u32, side: u32, otherSide: u32, diagonal: u32): void {
  const openness = cornerOpenness(ring, side, otherSide, diagonal), lane = (ring << 4) + (corner << 1);
  store<u8>(opennessByRing + ring, <u32> load<u8>(opennessByRing + ring) | (openness << (corner << 1)));
  store<i16>(lightingByRing + lane, -i32(openness > 0 && !((ring >> diagonal) & 1)));
  store<i16>(lightingByRing + lane, ((ring >> ((0x6431 >> (corner << 2)) & 7)) & 1) - 1, 8);
  const weight = min(32767, (32768 + openness) / (openness + 1));
  store<u16>(weightsByRing + lane, weight);
  store<u16>(weightsByRing + lane, weight, 8);
}

for (let ring: u32 = 0; ring < 256; ring++) {
  noteCorner(ring, 0, 1, 3, 0);
  noteCorner(ring, 1, 1, 4, 2);
  noteCorner(ring, 2, 6, 3, 5);
  noteCorner(ring, 3, 6, 4, 7);
}

/** Which of the ring's cells are opaque. `u` and `v` are the strides of the face's axes. */
export function ringAt(front: i32, u: i32, v: i32): u32 {
  const below = opaqueBytes + front - v, level = opaqueBytes + front, above = opaqueBytes + front + v;
  if (u == 1) {
    const rows = (load<u32>(below - 1) & 0x040201) | (load<u32>(level - 1) & 0x100008) |
      (load<u32>(above - 1) & 0x804020);
    return ((rows * 0x010101) >> 16) & 255;
  }
  return (<u32> load<u8>(below - u) & 1) | (<u32> load<u8>(below) & 2) | (<u32> load<u8>(below + u) & 4) |
    (<u32> load<u8>(level - u) & 8) | (<u32> load<u8>(level + u) & 16) |
    (<u32> load<u8>(above - u) & 32) | (<u32> load<u8>(above) & 64) | (<u32> load<u8>(above + u) & 128);
}

export function opennessOf(ring: u32): u32 {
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
  const lanes = (((centre + others) * weight + 0x0080008000800080) >> 8) & LANES;
  const halves = (lanes | (lanes >> 12)) & 0x000000ff000000ff;
  return (halves | (halves >> 24)) & 0xffff;
}

/** The light of the ring's cells, in the order of `lightingByRing`. */
function lightsAround(centre: usize, u: i32, v: i32): v128 {
  const below = centre - 2 * v, above = centre + 2 * v;
  if (u == 1) {
    const rows = v128.load64_lane(above - 2, v128.load64_zero(below - 2), 1);
    return i16x8.shuffle(rows, v128.load64_zero(centre - 2), 0, 2, 4, 6, 1, 8, 10, 5);
  }
  let lights = v128.load16_splat(below - 2 * u);
  lights = v128.load16_lane(below + 2 * u, lights, 1);
  lights = v128.load16_lane(above - 2 * u, lights, 2);
  lights = v128.load16_lane(above + 2 * u, lights, 3);
  lights = v128.load16_lane(below, lights, 4);
  lights = v128.load16_lane(centre - 2 * u, lights, 5);
  lights = v128.load16_lane(centre + 2 * u, lights, 6);
  return v128.load16_lane(above, lights, 7);
}

/** For each corner, the rounded mean light of the open cells that touch it. It reads 2 bytes past the light. */
export function smoothLightAt(light: usize, front: i32, u: i32, v: i32, ring: u32): u64 {
  const at = light + (front << 1), centre = v128.load16_splat(at);
  const around = v128.and(inline.always(lightsAround(at, u, v)), v128.load(lightingByRing + (ring << 4)));
  // From here on, lanes 0 to 3 have the low level of each byte, and lanes 4 to 7 the high one.
  const shifted = i16x8.shr_u(around, 4), sides = lows(i64x2.shuffle(around, shifted, 1, 3));
  const diagonals = lows(i64x2.shuffle(around, shifted, 0, 2));
  const centres = lows(i64x2.shuffle(centre, i16x8.shr_u(centre, 4), 0, 2));
  const sums = i8x16.add(
    i8x16.add(diagonals, centres),
    i8x16.add(i16x8.shuffle(sides, sides, 0, 0, 3, 3, 4, 4, 7, 7), i16x8.shuffle(sides, sides, 1, 2, 1, 2, 5, 6, 5, 6)),
  );
  const weights = v128.load(weightsByRing + (ring << 4));
  const lowBytes = i16x8.q15mulr_sat_s(i16x8.shr_u(i16x8.shl(sums, 8), 8), weights);
  const means = v128.or(lowBytes, i16x8.shl(i16x8.q15mulr_sat_s(i16x8.shr_u(sums, 8), weights), 8));
  return i64x2.extract_lane(means, 0) | (i64x2.extract_lane(means, 1) << 4);
}
