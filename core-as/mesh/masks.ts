// Turns padded cells into bit masks: one u32 for each row along x, at the index (z + 1) + 34 * (y + 1).
import { blockOf, formOf, irregularStates, levelOf, LIQUID, Look, lookOf, traitsOf } from "../grid/states";
import { LAYER, PADDED_CELLS, SIDE } from "./layout";

/** Besides the looks of cubes and plants, there are rows of the cells that become detailed records. */
export const DETAIL = 4;
/** Liquids with a level, which are among those. */
const FLOWING = 5;
/** Not a mask: there is a see-through cube in a state other than its block's own. */
export const VARIANT = 6;

const ROW_BYTES = LAYER * 4;
const BITSET_BYTES = (PADDED_CELLS >> 3) + 23;

/** 0xff for each opaque padded cell, else 0. */
export const opaqueBytes = memory.data(PADDED_CELLS + 16, 16);
/** Opaque rows, moved by one cell: bit x tells of the cell at x + 1, and at x - 1. */
export const opaqueEast = memory.data(ROW_BYTES, 16);
export const opaqueWest = memory.data(ROW_BYTES, 16);

const bitsets = memory.data(BITSET_BYTES * 6, 16);
const rows = memory.data(ROW_BYTES * 5, 16);

export function rowsOf(mask: i32): usize {
  return rows + mask * ROW_BYTES;
}

/** Returns the mask's own bit. */
function mark(mask: i32, index: i32): u32 {
  const byte = bitsets + mask * BITSET_BYTES + (index >> 3);
  store<u8>(byte, <i32> load<u8>(byte) | (1 << (index & 7)));
  return 1 << mask;
}

/** Looks up the states that the vector test cannot settle. Returns a bit for each mask that it met. */
function classifyIrregular(cells: usize, start: i32, lanes: i32): u32 {
  let looks: u32 = 0;
  for (; lanes; lanes &= lanes - 1) {
    const index = start + ctz(lanes);
    if (index >= PADDED_CELLS) break;
    const state = load<u16>(cells + (index << 1)), look = lookOf(state);
    if (look == Look.Invisible) continue;
    if (formOf(state) | levelOf(state)) {
      looks |= mark(DETAIL, index) | (levelOf(state) ? mark(FLOWING, index) : 0);
      continue;
    }
    if (look == Look.Opaque) store<u8>(opaqueBytes + index, 0xff);
    else if (blockOf(state) != state) looks |= 1 << VARIANT;
    looks |= mark(look, index);
  }
  return looks;
}

function rowFrom(bitset: usize, row: i32): u64 {
  const bit = row * SIDE;
  return load<u64>(bitset + (bit >> 3)) >> (bit & 7);
}

/** A source slopes if it shares an upper corner with a liquid that flows. */
function detachSloping(cells: usize): void {
  const flowing = bitsets + FLOWING * BITSET_BYTES;
  for (let y = 1; y <= 32; y++) {
    for (let row = y * SIDE + 1; row <= y * SIDE + 32; row++) {
      const cubes = rowsOf(Look.Translucent) + (row << 2), details = rowsOf(DETAIL) + (row << 2);
      let near: u64 = 0;
      for (let at = row - 1; at <= row + 1; at++) near |= rowFrom(flowing, at) | rowFrom(flowing, at + SIDE);
      for (let left = load<u32>(cubes) & <u32> (near | (near >> 1) | (near >> 2)); left; left &= left - 1) {
        const x = <i32> ctz(left);
        if (!(traitsOf(load<u16>(cells + ((row * SIDE + x + 1) << 1))) & LIQUID)) continue;
        store<u32>(cubes, load<u32>(cubes) ^ (1 << x));
        store<u32>(details, load<u32>(details) | (1 << x));
      }
    }
  }
}

/** Builds the masks, and returns a bit for each that has any. It reads 16 bytes past the cells, and ignores them. */
export function buildMasks(cells: usize): u32 {
  memory.fill(bitsets + BITSET_BYTES, 0, BITSET_BYTES * 5);
  const lowStates = v128.load(irregularStates), highStates = v128.load(irregularStates, 16);
  const bitOfLane = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const zero = i8x16.splat(0), byteMax = i16x8.splat(255), seven = i8x16.splat(7), sixteen = i8x16.splat(16);
  let looks: u32 = 1 << Look.Opaque;
  for (let i = 0; i < PADDED_CELLS; i += 16) {
    const at = cells + (i << 1);
    const states = i8x16.narrow_i16x8_u(i16x8.min_u(v128.load(at), byteMax), i16x8.min_u(v128.load(at, 16), byteMax));
    const byte = i8x16.shr_u(states, 3);
    const flags = v128.or(i8x16.swizzle(lowStates, byte), i8x16.swizzle(highStates, i8x16.sub(byte, sixteen)));
    const regular = i8x16.eq(v128.and(flags, i8x16.swizzle(bitOfLane, v128.and(states, seven))), zero);
    const opaque = v128.andnot(regular, i8x16.eq(states, zero));
    v128.store(opaqueBytes + i, opaque);
    store<u16>(bitsets + (i >> 3), i8x16.bitmask(opaque));
    const irregular = i8x16.bitmask(regular) ^ 0xffff;
    if (irregular) looks |= classifyIrregular(cells, i, irregular);
  }
  for (let row = 0; row < LAYER; row++) {
    const bits = rowFrom(bitsets, row);
    store<u32>(opaqueWest + (row << 2), <u32> bits);
    store<u32>(rows + (row << 2), <u32> (bits >> 1));
    store<u32>(opaqueEast + (row << 2), <u32> (bits >> 2));
  }
  for (let look: i32 = Look.Cutout; look <= DETAIL; look++) {
    if (!(looks & (1 << look))) continue;
    for (let row = 0; row < LAYER; row++) {
      store<u32>(rowsOf(look) + (row << 2), <u32> (rowFrom(bitsets + look * BITSET_BYTES, row) >> 1));
    }
  }
  if (looks & (1 << FLOWING) && looks & (1 << Look.Translucent)) detachSloping(cells);
  return looks;
}
