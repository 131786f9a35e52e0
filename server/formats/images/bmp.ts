import { checkImageSize, type Image } from "../../../common/assets/image.ts";
import {
  BGR,
  BGR555,
  BGRA,
  flip,
  ignoreBlankAlpha,
  type Masks,
  packedSample,
  paint,
  unpackPixels,
} from "../../../common/assets/images/pixels.ts";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";

const FILE_HEADER_BYTES = 14, CORE_HEADER_BYTES = 12, INFO_HEADER_BYTES = 40, ALPHA_HEADER_BYTES = 56;
const PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6;
const DEPTHS: Record<number, number[] | undefined> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 24, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

interface Header {
  pixelsAt: number;
  size: number;
  width: number;
  height: number;
  isTopDown: boolean;
  depth: number;
  compression: number;
}

export function decodeBmp(bytes: Uint8Array): Image {
  const reader = new ByteReader(bytes, "little"), header = readHeader(reader);
  const { width, height, depth, compression } = header;
  checkImageSize(width, height);
  if (!DEPTHS[compression]?.includes(depth)) {
    throw new FormatError(`BMP of ${depth} bits with compression ${compression} is not supported. Save it as PNG`);
  }
  const data = compression === RLE8 || compression === RLE4 ? readRuns(reader, header) : readRows(reader, header);
  flip(data, width, { x: false, y: !header.isTopDown });
  return { width, height, data };
}

function readHeader(reader: ByteReader): Header {
  const [pixelsAt, size] = reader.seek(10).array("u32", 2);
  const [width, height] = reader.array(size === CORE_HEADER_BYTES ? "u16" : "i32", 2);
  const depth = reader.skip(2).number("u16"), compression = size >= 20 ? reader.number("u32") : PLAIN;
  return { pixelsAt, size, width, height: Math.abs(height), isTopDown: height < 0, depth, compression };
}

/** It fills the room between the header and the pixels. An index past it is black, as browsers show it. */
function readPalette(reader: ByteReader, { size, pixelsAt }: Header): Uint8Array {
  const entry = size === CORE_HEADER_BYTES ? 3 : 4, start = FILE_HEADER_BYTES + size;
  const colors = new Uint8Array(256 * entry), palette = new Uint8Array(256 * 4);
  colors.set(reader.seek(start).bytes(Math.min(pixelsAt - start, colors.length)));
  unpackPixels(colors, entry, BGR, palette);
  return palette;
}

/** They lie at one place, whether that is inside the header or after it. */
function readMasks(reader: ByteReader, { size, depth, compression }: Header): Masks {
  if (compression === PLAIN) return depth === 16 ? BGR555 : depth === 24 ? BGR : BGRA;
  const [red, green, blue] = reader.seek(FILE_HEADER_BYTES + INFO_HEADER_BYTES).array("u32", 3);
  return [red, green, blue, size >= ALPHA_HEADER_BYTES || compression === ALPHA_BIT_FIELDS ? reader.number("u32") : 0];
}

function readRows(reader: ByteReader, header: Header): Uint8Array {
  const { pixelsAt, width, height, depth } = header;
  const stride = Math.ceil(width * depth / 32) * 4, rowBytes = Math.ceil(width * depth / 8);
  // Some writers do not pad the last row.
  const source = reader.seek(pixelsAt).bytes(stride * (height - 1) + rowBytes);
  const colors = depth > 8 ? readMasks(reader, header) : readPalette(reader, header);
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    const row = source.subarray(y * stride), target = data.subarray(y * width * 4, (y + 1) * width * 4);
    if (!(colors instanceof Uint8Array)) unpackPixels(row, depth / 8, colors, target);
    else for (let x = 0; x < width; x++) paint(target, x, colors, packedSample(row, x, depth));
  }
  ignoreBlankAlpha(data);
  return data;
}

/** Pairs of a count and a value. A count of 0 is an escape. The pixels that escapes pass over stay clear. */
function readRuns(reader: ByteReader, header: Header): Uint8Array {
  const { pixelsAt, width, height, depth } = header, END_OF_ROW = 0, END_OF_IMAGE = 1, MOVE = 2;
  const palette = readPalette(reader, header), data = new Uint8Array(width * height * 4);
  reader.seek(pixelsAt);
  for (let x = 0, y = 0; y < height && (y < height - 1 || x < width);) {
    const repeats = reader.number("u8"), value = reader.bytes(1), isRun = repeats > 0, count = repeats || value[0];
    if (isRun || count > MOVE) {
      const given = isRun ? value : reader.bytes(Math.ceil(count * depth / 16) * 2);
      for (let i = 0; i < count && x < width; i++, x++) {
        paint(data, y * width + x, palette, packedSample(given, isRun ? i % (8 / depth) : i, depth));
      }
    } else if (count === END_OF_IMAGE) break;
    else if (count === END_OF_ROW) [x, y] = [0, y + 1];
    else [x, y] = [x + reader.number("u8"), y + reader.number("u8")];
  }
  return data;
}
