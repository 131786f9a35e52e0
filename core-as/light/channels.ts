// Light is a u16 of four levels from 0 to 15:
//
//   bit  15..12  11..8  7..4   3..0
//        sky     red    green  blue
//
// Arithmetic works on all four at once, with each level spread to a byte of a u32. The sky is the top byte.

export const FULL_SKY: u32 = 0xf000;
const SPREAD_SKY: u32 = 0x0f000000;
const ONES: u32 = 0x01010101;

export function spread(light: u32): u32 {
  return (light | (light << 12)) & 0x0f0f0f0f;
}

export function gather(levels: u32): u32 {
  return (levels | (levels >> 12)) & 0xffff;
}

/** 15 in each channel where `a` is at least `b`, else 0. */
export function atLeast(a: u32, b: u32): u32 {
  return ((((a | (ONES << 4)) - b) >> 4) & ONES) * 15;
}

export function brightest(a: u32, b: u32): u32 {
  return b ^ ((a ^ b) & atLeast(a, b));
}

/** What is left of light that enters a cell. Full sky light falls through clear cells without loss. */
export function entering(levels: u32, absorption: u32, downward: bool): u32 {
  const loss = max(absorption, 1) * ONES;
  const left = ((levels | (ONES << 4)) - loss) & atLeast(levels, loss);
  return downward && absorption == 0 && levels >= SPREAD_SKY ? left | SPREAD_SKY : left;
}
