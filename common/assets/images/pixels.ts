import { FormatError } from "../../binary/format_error.ts";

/** The bits of a little-endian pixel that hold red, green, blue and alpha. */
export type Masks = readonly [number, number, number, number];

export const BGR: Masks = [0xff0000, 0xff00, 0xff, 0];
export const BGRA: Masks = [0xff0000, 0xff00, 0xff, 0xff000000];
export const BGR555: Masks = [0x7c00, 0x3e0, 0x1f, 0];
export const BGRA5551: Masks = [0x7c00, 0x3e0, 0x1f, 0x8000];

/** Turns pixels of `size` bytes into RGBA, filling `target`. A colour with no mask is 0, and alpha with none is 255. */
export function unpackPixels(source: Uint8Array, size: number, masks: Masks, target: Uint8Array): void {
  for (let channel = 0; channel < 4; channel++) {
    const mask = masks[channel], shift = 31 - Math.clz32(mask & -mask);
    const scale = mask === 0 ? 0 : 255 / (mask >>> shift), offset = mask === 0 && channel === 3 ? 255 : 0.5;
    for (let from = 0, to = channel; to < target.length; from += size, to += 4) {
      let pixel = 0;
      for (let byte = 0; byte < size; byte++) pixel |= source[from + byte] << 8 * byte;
      target[to] = ((pixel & mask) >>> shift) * scale + offset;
    }
  }
}

/** The sample of 1, 2, 4 or 8 bits at a place in a row. The first sample of a byte is in its high bits. */
export function packedSample(row: Uint8Array, place: number, depth: number): number {
  const bit = place * depth;
  return row[bit >> 3] >> 8 - depth - (bit & 7) & (1 << depth) - 1;
}

/** Copies one entry of an RGBA palette to a pixel. */
export function paint(target: Uint8Array, pixel: number, palette: Uint8Array, index: number): void {
  if (index < 0 || index * 4 >= palette.length) throw new FormatError("it uses a colour that its palette lacks");
  for (let channel = 0; channel < 4; channel++) target[pixel * 4 + channel] = palette[index * 4 + channel];
}

/** An RGBA palette from red, green and blue bytes. */
export function rgbPalette(colors: Uint8Array): Uint8Array {
  const palette = new Uint8Array(Math.floor(colors.length / 3) * 4);
  unpackPixels(colors, 3, [0xff, 0xff00, 0xff0000, 0], palette);
  return palette;
}

/** Many writers leave a spare byte at 0, where others put alpha. */
export function ignoreBlankAlpha(data: Uint8Array): void {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 0) return;
  for (let at = 3; at < data.length; at += 4) data[at] = 255;
}

/** Turns an image of four bytes a pixel over, in place. */
export function flip(data: Uint8Array, width: number, axes: { x: boolean; y: boolean }): void {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  if (axes.y) pixels.reverse();
  if (axes.x === axes.y) return;
  for (let start = 0; start < pixels.length; start += width) pixels.subarray(start, start + width).reverse();
}
