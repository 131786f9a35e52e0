// What the core knows of each 16-bit block state, in one u32:
//
//   bit  31..26  25        24      23     22..20  19..16   15..0
//        seals   pickable  liquid  solid  look    absorbs  light given off (see light/channels.ts)
//
// and in another:
//
//   bit  27              26..19   18        17       16         15..12  11..0
//        has a material  corners  has arms  barrier  climbable  level   form, or 0 for a cube
//
// Only opaque shapes have seals and corners: a bit for each facing whose side they cover wholly, and bit x + 2y + 4z for
// each corner of the cell that they reach.

export const enum Look {
  Opaque,
  Cutout,
  Translucent,
  Plant,
  Invisible,
}

export const SOLID: u32 = 1 << 23;
export const LIQUID: u32 = 1 << 24;
export const PICKABLE: u32 = 1 << 25;

/** What a cell outside the loaded chunks reads as. Like every state that is not defined, it is an opaque solid. */
export const UNKNOWN: u32 = 0xffff;

export const CLIMBABLE: u32 = 1 << 16;
export const BARRIER: u32 = 1 << 17;
const ARMS: u32 = 1 << 18;
/** Its material may leave holes, or blend, whatever its look. */
export const SHADED: u32 = 1 << 27;

const UNDEFINED_TRAITS: u32 = PICKABLE | SOLID | (15 << 16);
const table = memory.data(65536 * 4, 16);
const details = memory.data(65536 * 4, 16);
const blocks = memory.data(65536 * 2, 16);

/** A bit for each state below 255 that is neither air nor an opaque cube. Bit 255 is set, and stands for all higher states. */
export const irregularStates = memory.data(32, 16);

// The table holds the difference from the default, so that zeroed memory needs no set-up.
export function traitsOf(state: u32): u32 {
  return load<u32>(table + (state << 2)) ^ UNDEFINED_TRAITS;
}

export function lookOf(state: u32): Look {
  return (traitsOf(state) >> 20) & 7;
}

export function absorptionOf(state: u32): u32 {
  return (traitsOf(state) >> 16) & 15;
}

export function sealsOf(state: u32): u32 {
  return traitsOf(state) >> 26;
}

export function isSealed(state: u32, facing: u32): bool {
  return ((sealsOf(state) >> facing) & 1) != 0;
}

export function emissionOf(state: u32): u32 {
  return traitsOf(state) & 0xffff;
}

export function detailsOf(state: u32): u32 {
  return load<u32>(details + (state << 2));
}

export function formOf(state: u32): u32 {
  return detailsOf(state) & 0xfff;
}

/** 0 for a source and for any other block, from 1 to 7 for a liquid that spreads, and 8 for one that falls. */
export function levelOf(state: u32): u32 {
  return (detailsOf(state) >> 12) & 15;
}

/** The state of the block that this is a shape or a level of. */
export function blockOf(state: u32): u32 {
  return <u32> load<u16>(blocks + (state << 1)) ^ state;
}

export function filledCornersOf(state: u32): u32 {
  return (detailsOf(state) >> 19) & 255;
}

export function hasArms(state: u32): bool {
  return (detailsOf(state) & ARMS) != 0;
}

/** Whether a neighbour's arm reaches out to it. */
export function takesArms(state: u32): bool {
  return hasArms(state) || (state != UNKNOWN && !formOf(state) && lookOf(state) == Look.Opaque);
}

export function defineState(state: u32, traits: u32, more: u32, block: u32): void {
  store<u32>(details + (state << 2), more);
  store<u16>(blocks + (state << 1), block ^ state);
  store<u32>(table + (state << 2), traits ^ UNDEFINED_TRAITS);
  if (state == 0 || state >= 255) return;
  const byte = irregularStates + (state >> 3), bit = 1 << (state & 7);
  store<u8>(byte, lookOf(state) == Look.Opaque && !formOf(state) ? load<u8>(byte) & ~bit : load<u8>(byte) | bit);
}

export function forgetStates(): void {
  memory.fill(table, 0, 65536 * 4);
  memory.fill(details, 0, 65536 * 4);
  memory.fill(blocks, 0, 65536 * 2);
  memory.fill(irregularStates, 0, 32);
  store<u8>(irregularStates, 0x80, 31);
  defineState(0, Look.Invisible << 20, 0, 0);
}

forgetStates();
