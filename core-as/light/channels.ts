// Light is a u16 of four levels from 0 to 15:
//
//   bit  15..12  11..8  7..4   3..0
//        sky     red    green  blue
//
// Arithmetic works on a vector of eight cells. It takes the low and the high level of each byte apart, so that the
// instructions for bytes apply.

export const FULL_SKY: u32 = 0xf000;
export const COLOURS: u32 = 0x0fff;

// V8 builds a literal vector from three instructions at each use, and takes one from a fixed address in one.
const FIFTEENS = memory.data(16, 16), ONES = memory.data(16, 16), SIXTEENS = memory.data(16, 16);
memory.fill(FIFTEENS, 15, 16);
memory.fill(ONES, 1, 16);
memory.fill(SIXTEENS, 16, 16);

export function brightestLevel(colour: u32): i32 {
  return max(colour >> 8, max((colour >> 4) & 15, colour & 15));
}

export function lows(lights: v128): v128 {
  return v128.and(lights, v128.load(FIFTEENS));
}

export function highs(lights: v128): v128 {
  return v128.andnot(lights, v128.load(FIFTEENS));
}

export function brightest(a: v128, b: v128): v128 {
  return v128.or(i8x16.max_u(lows(a), lows(b)), highs(i8x16.max_u(a, b)));
}

/** Whether any level of `a` is above that of `b`. */
export function exceeds(a: v128, b: v128): bool {
  return v128.any_true(v128.or(i8x16.sub_sat_u(lows(a), lows(b)), i8x16.sub_sat_u(highs(a), b)));
}

/** The levels of `lights` that are no higher than those of `limit`, and 0 for the others. */
export function atMost(lights: v128, limit: v128): v128 {
  const low = lows(lights), high = highs(lights);
  return v128.or(v128.and(low, i8x16.le_u(low, lows(limit))), v128.and(high, i8x16.le_u(high, limit)));
}

/** Not 0 in each channel that both have light in. */
export function shared(a: v128, b: v128): v128 {
  return v128.or(i8x16.min_u(lows(a), lows(b)), i8x16.min_u(highs(a), highs(b)));
}

/** Each cell's `loss`, from 0 to 15, is in both of its bytes. */
export function faded(lights: v128, loss: v128): v128 {
  return v128.or(i8x16.sub_sat_u(lows(lights), loss), i8x16.sub_sat_u(highs(lights), i16x8.shl(loss, 4)));
}

export function lessOne(bytes: v128): v128 {
  return i8x16.sub_sat_u(bytes, v128.load(ONES));
}

export function fadedByOne(lights: v128): v128 {
  return v128.or(lessOne(lows(lights)), i8x16.sub_sat_u(highs(lights), v128.load(SIXTEENS)));
}

export function openSky(): v128 {
  return i16x8.splat(<i16> FULL_SKY);
}

/** Full sky light where a cell has it, and nothing else. That alone falls through clear cells without loss. */
export function fullSkyOf(lights: v128): v128 {
  return v128.and(i16x8.eq(v128.and(lights, openSky()), openSky()), openSky());
}
