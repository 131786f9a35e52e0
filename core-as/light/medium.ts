// What the cells of a strip do to light. A cell's medium is one byte, which a vector has in both halves of its lane:
//
//   bit  7          6          5       4         3..0
//        is a lamp  has seals  is odd  is plain  absorbs
//
// Light loses one level in a plain cell, from any side. An odd cell is neither plain nor opaque.
import { Chunk } from "../grid/chunk";
import { absorptionOf, emissionOf, isSealed, sealsOf } from "../grid/states";
import { lows } from "./channels";
import { lightsAt } from "./strips";

export const LAMP: u32 = 0x80;
export const SEALS: u32 = 0x40;
export const ODD: u32 = 0x20;
export const PLAIN: u32 = 0x10;

/** Room to put a vector together lane by lane. */
const lanes = memory.data(16, 16);

export function mediumOf(state: u32): u32 {
  const absorption = absorptionOf(state);
  const kind = sealsOf(state) ? SEALS | ODD : absorption <= 1 ? PLAIN : absorption < 15 ? ODD : 0;
  return absorption | kind | (emissionOf(state) ? LAMP : 0);
}

/** Must follow every change of a lit chunk's palette. */
export function surveyPalette(chunk: Chunk): void {
  let all: u32 = chunk.bits == 16 ? 0xff : 0;
  for (let slot: u32 = 0; slot < chunk.paletteLength; slot++) {
    const medium = mediumOf(load<u16>(chunk.palette + (slot << 1)));
    if (slot < 16) store<u8>(changetype<usize>(chunk) + slot, medium, offsetof<Chunk>("media"));
    all |= medium;
  }
  chunk.anyMedium = all;
}

function gatherMedia(chunk: Chunk, strip: u32): v128 {
  if (!chunk.bits) return i8x16.splat(i8x16.extract_lane_u(chunk.media, 0));
  let low: u64 = 0;
  for (let i: u32 = 0; i < 8; i++) low |= <u64> mediumOf(chunk.get((strip << 3) + i)) << (<u64> i << 3);
  const media = i64x2.splat(low);
  return i8x16.shuffle(media, media, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7);
}

export function mediaAt(chunk: Chunk, strip: u32): v128 {
  if (chunk.bits != 4) return gatherMedia(chunk, strip);
  const pairs = v128.load32_zero(chunk.cells + (strip << 2)), odd = i16x8.shr_u(pairs, 4);
  const slots = i8x16.shuffle(pairs, odd, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const media = i8x16.swizzle(chunk.media, lows(slots));
  return i8x16.shuffle(media, media, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7);
}

export function hasLamps(media: v128): bool {
  return i8x16.bitmask(media) != 0;
}

/** What light loses as it enters each cell. */
export function lossOf(media: v128): v128 {
  return i8x16.max_u(lows(media), i8x16.splat(1));
}

export function clearLanes(media: v128): v128 {
  return i8x16.eq(lows(media), i8x16.splat(0));
}

export function sealedLanes(chunk: Chunk, strip: u32, facing: u32): v128 {
  if (chunk.bits <= 4 && !v128.any_true(v128.and(mediaAt(chunk, strip), i8x16.splat(<i8> SEALS)))) {
    return i16x8.splat(0);
  }
  for (let i: u32 = 0; i < 8; i++) store<i16>(lanes + (i << 1), -i32(isSealed(chunk.get((strip << 3) + i), facing)));
  return v128.load(lanes);
}

/** Takes away the lanes whose cells seal a side. */
export function through(chunk: Chunk, strip: u32, facing: u32, lights: v128): v128 {
  return chunk.anyMedium & SEALS ? v128.andnot(lights, sealedLanes(chunk, strip, facing)) : lights;
}

/** The light that gets out of each cell that way. */
export function leaving(chunk: Chunk, strip: u32, facing: u32): v128 {
  return through(chunk, strip, facing, lightsAt(chunk, strip));
}

export function emissionsAt(chunk: Chunk, strip: u32): v128 {
  for (let i: u32 = 0; i < 8; i++) store<u16>(lanes + (i << 1), emissionOf(chunk.get((strip << 3) + i)));
  return v128.load(lanes);
}
