import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError, quoted } from "../../binary/format_error.ts";
import type { Image } from "../image.ts";
import { asLight, checkFloatImageSize, floatImage } from "./floats.ts";
import { flip } from "./pixels.ts";

const MAX_HEADER_BYTES = 65536;
const UNITS = new Float64Array(256).map((_, exponent) => exponent === 0 ? 0 : 2 ** (exponent - 136));

/** Radiance RGBE: a pixel is three mantissas and their shared exponent. */
export function decodeHdr(bytes: Uint8Array): Image {
  const reader = new ByteReader(bytes, "big"), start = reader.text(Math.min(bytes.length, MAX_HEADER_BYTES), "latin-1");
  const size = /\n\r?\n([-+])Y +(\d+) +([-+])X +(\d+) *\r?\n/.exec(start);
  if (!size) throw new FormatError(`its HDR header does not end in a size such as "-Y 512 +X 1024"`);
  const format = /^FORMAT= *(\S+)/m.exec(start.slice(0, size.index))?.[1];
  if (format && format !== "32-bit_rle_rgbe") {
    throw new FormatError(`its pixels are in ${quoted(format)}, which is not supported. Save it as RGBE`);
  }
  const height = Number(size[2]), width = Number(size[4]);
  checkFloatImageSize(width, height);
  reader.seek(size.index + size[0].length);
  const rgbe = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    const row = rgbe.subarray(y * width * 4, (y + 1) * width * 4);
    if (width >= 8 && reader.take(String.fromCharCode(2, 2, width >> 8, width & 255))) readPlanes(reader, row);
    else readPixels(reader, row);
  }
  flip(rgbe, width, { x: size[3] === "-", y: size[1] === "+" });
  const values = new Float32Array(width * height * 3);
  for (let from = 0, to = 0; to < values.length; from += 4) {
    for (let channel = 0; channel < 3; channel++) values[to++] = rgbe[from + channel] * UNITS[rgbe[from + 3]];
  }
  return floatImage(width, height, values, asLight(values));
}

/** Each of the four bytes of a pixel in turn, for the whole row, in runs. */
function readPlanes(reader: ByteReader, row: Uint8Array): void {
  for (let channel = 0; channel < 4; channel++) {
    for (let at = channel; at < row.length;) {
      const code = reader.number("u8"), isRun = code > 128, count = isRun ? code - 128 : code;
      if (count === 0 || at + (count - 1) * 4 >= row.length) throw badRun(reader);
      const given = reader.bytes(isRun ? 1 : count);
      for (let i = 0; i < count; i++, at += 4) row[at] = given[isRun ? 0 : i];
    }
  }
}

/** The older form. Mantissas of 1, 1, 1 repeat the last pixel, and each such mark in a row counts 256 times more. */
function readPixels(reader: ByteReader, row: Uint8Array): void {
  for (let at = 0, unit = 1; at < row.length;) {
    const pixel = reader.number("u32");
    if (pixel >>> 8 !== 0x010101) {
      for (let shift = 24; shift >= 0; shift -= 8) row[at++] = pixel >>> shift;
      unit = 1;
      continue;
    }
    const end = at + (pixel & 255) * unit * 4;
    if (at === 0 || end > row.length || unit > 256) throw badRun(reader);
    for (; at < end; at++) row[at] = row[at - 4];
    unit *= 256;
  }
}

function badRun(reader: ByteReader): FormatError {
  return new FormatError(`the run of pixels before byte ${reader.offset} does not fit its row`);
}
