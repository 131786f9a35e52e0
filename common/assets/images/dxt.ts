// Each block holds 4 by 4 pixels, row by row, with the first pixel in the lowest bits:
//
//   DXT1                                       colour 0, colour 1 (RGB565), 16 choices of 2 bits
//   DXT3   16 alphas of 4 bits,                then the same
//   DXT5   alpha 0, alpha 1, 16 choices of 3,  then the same
import type { ByteReader } from "../../binary/byte_reader.ts";
import type { Image } from "../image.ts";

export type Dxt = "DXT1" | "DXT3" | "DXT5";

export function decodeDxt(reader: ByteReader, kind: Dxt, width: number, height: number): Image {
  const size = kind === "DXT1" ? 8 : 16, blocks = reader.bytes(Math.ceil(width / 4) * Math.ceil(height / 4) * size);
  const data = new Uint8Array(width * height * 4), colors = new Uint8Array(16);
  for (let top = 0, at = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4, at += size) {
      const colorsAt = at + size - 8;
      fillColors(colors, blocks, colorsAt, kind === "DXT1");
      for (let y = 0; y < 4 && top + y < height; y++) {
        for (let x = 0; x < 4 && left + x < width; x++) {
          const from = (blocks[colorsAt + 4 + y] >> 2 * x & 3) * 4, to = ((top + y) * width + left + x) * 4;
          for (let channel = 0; channel < 4; channel++) data[to + channel] = colors[from + channel];
          if (kind === "DXT3") data[to + 3] = (blocks[at + 2 * y + (x >> 1)] >> 4 * (x & 1) & 15) * 17;
          if (kind === "DXT5") data[to + 3] = blendedAlpha(blocks, at, 4 * y + x);
        }
      }
    }
  }
  return { width, height, data };
}

/** In DXT1 alone, two colours in rising order mean that there is one between them, and that the fourth is clear. */
function fillColors(colors: Uint8Array, blocks: Uint8Array, at: number, mayBeClear: boolean): void {
  const first = blocks[at] | blocks[at + 1] << 8, second = blocks[at + 2] | blocks[at + 3] << 8;
  const hasClear = mayBeClear && first <= second;
  for (let channel = 0; channel < 3; channel++) {
    const a = colors[channel] = channelOf(first, channel), b = colors[4 + channel] = channelOf(second, channel);
    colors[8 + channel] = hasClear ? (a + b) / 2 : (2 * a + b) / 3;
    colors[12 + channel] = hasClear ? 0 : (a + 2 * b) / 3;
  }
  colors[3] = colors[7] = colors[11] = 255;
  colors[15] = hasClear ? 0 : 255;
}

function channelOf(color: number, channel: number): number {
  if (channel === 1) return color >> 3 & 0xfc | color >> 9 & 3;
  const value = channel === 0 ? color >> 11 : color & 31;
  return value << 3 | value >> 2;
}

function blendedAlpha(blocks: Uint8Array, at: number, pixel: number): number {
  const first = blocks[at], second = blocks[at + 1], byte = at + 2 + (pixel * 3 >> 3);
  const choice = (blocks[byte] | blocks[byte + 1] << 8) >> (pixel * 3 & 7) & 7, steps = first > second ? 7 : 5;
  if (choice < 2) return choice === 0 ? first : second;
  if (choice > steps) return choice === 6 ? 0 : 255;
  return ((steps + 1 - choice) * first + (choice - 1) * second) / steps;
}
