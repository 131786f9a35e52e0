// Small image files, put together from their parts.
import { zlibSync } from "fflate";
import { ByteWriter } from "../../common/binary/byte_writer.ts";
import { crc32 } from "../../common/binary/checksum.ts";

export const RED = [255, 0, 0, 255], GREEN = [0, 255, 0, 255], BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255], BLACK = [0, 0, 0, 255], CLEAR = [0, 0, 0, 0];

export function imageOf(...rows) {
  return { width: rows[0].length, height: rows.length, data: new Uint8Array(rows.flat(2)) };
}

/** `rows` is the filtered data before it is packed, and `chunks` go before it. */
export function pngFile({ width, height, depth = 8, type = 6, interlace = 0, chunks = {} }, rows) {
  const IHDR = new ByteWriter("big").array("u32", [width, height]).array("u8", [depth, type, 0, 0, interlace]).finish();
  const file = new ByteWriter("big").array("u8", [0x89]).text("PNG\r\n\x1a\n");
  for (const [name, content] of Object.entries({ IHDR, ...chunks, IDAT: zlibSync(new Uint8Array(rows)), IEND: [] })) {
    const chunk = new ByteWriter("big").text(name).array("u8", content).finish();
    file.number("u32", content.length).bytes(chunk).number("u32", crc32(chunk));
  }
  return file.finish();
}

/** Red, green, blue and black, of which the last is clear. Each code is given with its number of bits. */
export function gifFile({ screen, frame = [0, 0, ...screen], flags = 0 }, codes) {
  const bits = codes.flatMap(([code, count]) => Array.from({ length: count }, (_, bit) => code >> bit & 1));
  const packed = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, at) => packed[at >> 3] |= bit << (at & 7));
  return new ByteWriter("little").text("GIF89a").array("u16", screen).array("u8", [0x81, 0, 0])
    .array("u8", [255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0]).array("u8", [0x21, 0xf9, 4, 1, 0, 0, 3, 0, 0x2c])
    .array("u16", frame).array("u8", [flags, 2]).bytes(packed, "u8").array("u8", [0, 0x3b]).finish();
}

/** `extra` is the palette or the masks. */
export function bmpFile({ width, height, depth, compression = 0, extra = [] }, pixels) {
  return new ByteWriter("little").text("BM").array("u32", [0, 0, 54 + extra.length * 4, 40, width, height])
    .array("u16", [1, depth]).array("u32", [compression, 0, 0, 0, 0, 0, ...extra]).array("u8", pixels).finish();
}

export function tgaFile({ width, height, type, depth, descriptor = 0, map = [0, 0, 0] }, content) {
  return new ByteWriter("little").array("u8", [2, Math.sign(map[1]), type]).array("u16", map.slice(0, 2))
    .number("u8", map[2]).array("u16", [0, 0, width, height]).array("u8", [depth, descriptor, 7, 7, ...content])
    .finish();
}

export function ddsFile(
  { width, height, name = "\0\0\0\0", flags = 4, depth = 0, masks = [0, 0, 0, 0], dxgi },
  pixels,
) {
  return new ByteWriter("little").text("DDS ").array("u32", [124, 0, height, width, ...Array(14).fill(0), 32, flags])
    .text(dxgi ? "DX10" : name).array("u32", [depth, ...masks, 0, 0, 0, 0, 0, ...dxgi ? [dxgi, 3, 0, 1, 0] : []])
    .array("u8", pixels).finish();
}

export function hdrFile(size, pixels, format = "32-bit_rle_rgbe") {
  return new ByteWriter("big").text(`#?RADIANCE\n# note\nFORMAT=${format}\n\n${size}\n`).array("u8", pixels).finish();
}

export function pfmFile(kind, size, order, values) {
  return new ByteWriter(order).text(`${kind}\n${size}\n${order === "big" ? 1 : -1}.0\n`).array("f32", values).finish();
}
