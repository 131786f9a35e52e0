import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError } from "../../binary/format_error.ts";
import { checkImageSize, type Image } from "../image.ts";
import { BGR, BGR555, BGRA, BGRA5551, flip, ignoreBlankAlpha, type Masks, paint, unpackPixels } from "./pixels.ts";

const HEADER_BYTES = 18;
const MAPPED = 1, TRUE_COLOR = 2, GREY = 3, RUN_LENGTH = 8;
const COLOR_DEPTHS = [15, 16, 24, 32];
const DEPTHS: Record<number, number[] | undefined> = { [MAPPED]: [8, 16], [TRUE_COLOR]: COLOR_DEPTHS, [GREY]: [8, 16] };

interface Header {
  idLength: number;
  mapType: number;
  type: number;
  map: { first: number; length: number; depth: number };
  width: number;
  height: number;
  depth: number;
  /** Bits 0 to 3 count the alpha bits. Bit 4 means right to left, and bit 5 top to bottom. */
  descriptor: number;
}

function readHeader(reader: ByteReader): Header {
  return {
    idLength: reader.number("u8"),
    mapType: reader.number("u8"),
    type: reader.number("u8"),
    map: { first: reader.number("u16"), length: reader.number("u16"), depth: reader.number("u8") },
    width: reader.skip(4).number("u16"),
    height: reader.number("u16"),
    depth: reader.number("u8"),
    descriptor: reader.number("u8"),
  };
}

/** The format has no signature. */
export function looksLikeTga(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  const { mapType, type, map, width, height, depth, descriptor } = readHeader(new ByteReader(bytes, "little"));
  const kind = type & ~RUN_LENGTH;
  const isMapSound = kind === MAPPED ? mapType === 1 && COLOR_DEPTHS.includes(map.depth) : mapType <= 1;
  return isMapSound && (DEPTHS[kind]?.includes(depth) ?? false) && width > 0 && height > 0 && descriptor < 64;
}

export function decodeTga(bytes: Uint8Array): Image {
  if (!looksLikeTga(bytes)) throw new FormatError("it does not start as a TGA image does");
  const reader = new ByteReader(bytes, "little");
  const { idLength, mapType, type, map, width, height, depth, descriptor } = readHeader(reader);
  checkImageSize(width, height);
  const kind = type & ~RUN_LENGTH, hasAlpha = (descriptor & 15) > 0;
  const size = Math.ceil(depth / 8), mapSize = Math.ceil(map.depth / 8), count = width * height;
  const colors = reader.skip(idLength).bytes(mapType * map.length * mapSize);
  const source = type & RUN_LENGTH ? expandRuns(reader, count, size) : reader.bytes(count * size);
  const data = new Uint8Array(count * 4);
  if (kind === MAPPED) {
    const palette = new Uint8Array(map.length * 4);
    unpackPixels(colors, mapSize, colorMasks(map.depth, hasAlpha), palette);
    for (let i = 0; i < count; i++) {
      paint(data, i, palette, (size === 1 ? source[i] : source[2 * i] | source[2 * i + 1] << 8) - map.first);
    }
  } else {
    const masks: Masks = kind === GREY ? [255, 255, 255, size === 2 ? 0xff00 : 0] : colorMasks(depth, hasAlpha);
    unpackPixels(source, size, masks, data);
  }
  if (!hasAlpha || (kind === MAPPED ? map.depth : depth) === 16) ignoreBlankAlpha(data);
  flip(data, width, { x: (descriptor & 16) !== 0, y: (descriptor & 32) === 0 });
  return { width, height, data };
}

/** A fourth byte is alpha even if the header counts no alpha bits, since writers often forget to. */
function colorMasks(depth: number, hasAlpha: boolean): Masks {
  return depth === 32 ? BGRA : depth === 24 ? BGR : depth === 16 && hasAlpha ? BGRA5551 : BGR555;
}

/** Packets may run on from one row to the next. */
function expandRuns(reader: ByteReader, count: number, size: number): Uint8Array {
  const pixels = new Uint8Array(count * size);
  for (let at = 0; at < pixels.length;) {
    const packet = reader.number("u8"), length = Math.min(((packet & 127) + 1) * size, pixels.length - at);
    const given = packet & 128 ? size : length;
    pixels.set(reader.bytes(given), at);
    for (let i = given; i < length; i++) pixels[at + i] = pixels[at + i - size];
    at += length;
  }
  return pixels;
}
