import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError } from "../../binary/format_error.ts";
import type { Image } from "../image.ts";
import { asLight, checkFloatImageSize, floatImage } from "./floats.ts";

const MAX_HEADER_BYTES = 1024;
const HEADER = /^P([Ff])\s+(?:#[^\n]*\n\s*)*(\d+)\s+(\d+)\s+([-+\d.eE]+) *(\r\n|\s)/;

export function decodePfm(bytes: Uint8Array): Image {
  const header = HEADER.exec(String.fromCharCode(...bytes.subarray(0, MAX_HEADER_BYTES)));
  const scale = Number(header?.[4]);
  if (!header || !scale) throw new FormatError("its PFM header does not give a width, a height and a scale");
  const width = Number(header[2]), height = Number(header[3]), rowLength = width * (header[1] === "F" ? 3 : 1);
  checkFloatImageSize(width, height);
  const reader = new ByteReader(bytes, scale < 0 ? "little" : "big").skip(header[0].length).part(
    rowLength * height * 4,
  );
  const values = new Float32Array(rowLength * height);
  for (let y = height - 1; y >= 0; y--) values.set(reader.array("f32", rowLength), y * rowLength);
  return floatImage(width, height, values, asLevels(values) ?? asLight(values));
}

/** Whole numbers that go past 1 are the levels of an 8-bit or 16-bit picture, which are sRGB already. */
function asLevels(values: Float32Array): ((value: number) => number) | undefined {
  let highest = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== (values[i] & 0xffff)) return undefined;
    highest = Math.max(highest, values[i]);
  }
  if (highest <= 1) return undefined;
  return highest <= 255 ? (value) => value : (value) => Math.round(value / 257);
}
