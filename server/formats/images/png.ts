import { constants, inflateSync } from "node:zlib";
import type { Image } from "../../../common/assets/image.ts";
import { packedSample, paint, rgbPalette } from "../../../common/assets/images/pixels.ts";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError, readingAs } from "../../../common/binary/format_error.ts";
import { type PngChunks, type PngHeader, readPngChunks } from "./png_chunks.ts";

/** Each pass as its first column and row, and the steps to its next. */
const ADAM7 = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

interface Pass {
  left: number;
  top: number;
  xStep: number;
  yStep: number;
  columns: number;
  rows: number;
  rowBytes: number;
}

/** Writes the pixel in a column of a row to its place in the image. */
type PixelWriter = (row: Uint8Array, column: number, pixel: number) => void;

export function decodePng(bytes: Uint8Array): Image {
  const chunks = readPngChunks(bytes), { width, height, depth, channels } = chunks.header;
  const passes = passesOf(chunks.header),
    needed = passes.reduce((sum, pass) => sum + pass.rows * (pass.rowBytes + 1), 0);
  const unpacked = unpack(chunks.packed, needed);
  if (unpacked.length < needed) throw new FormatError(`it has too few pixels for ${width} by ${height}`);
  const reader = new ByteReader(unpacked, "big"), data = new Uint8Array(width * height * 4);
  const write = chunks.header.isIndexed ? indexedWriter(chunks, data) : directWriter(chunks, data);
  for (const { left, top, xStep, yStep, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++) {
      const filter = reader.number("u8"), row = reader.bytes(rowBytes), first = (top + y * yStep) * width + left;
      unfilter(filter, row, above, Math.ceil(depth * channels / 8));
      for (let x = 0; x < columns; x++) write(row, x, first + x * xStep);
      above = row;
    }
  }
  return { width, height, data };
}

/** Into one buffer, and natively: fflate needs twice the time and memory to reach the limit of a large image. */
function unpack(packed: Uint8Array, limit: number): Uint8Array {
  const chunkSize = Math.max(limit + 1, constants.Z_MIN_CHUNK);
  return readingAs("PNG", () => {
    try {
      return inflateSync(packed, { chunkSize, maxOutputLength: limit, finishFlush: constants.Z_SYNC_FLUSH });
    } catch (error) {
      throw error instanceof RangeError ? new FormatError("it unpacks to more pixels than it declares") : error;
    }
  });
}

function passesOf({ width, height, depth, channels, isInterlaced }: PngHeader): Pass[] {
  return (isInterlaced ? ADAM7 : [[0, 0, 1, 1]]).map(([left, top, xStep, yStep]) => {
    const columns = Math.ceil((width - left) / xStep), rows = Math.ceil((height - top) / yStep);
    return { left, top, xStep, yStep, columns, rows, rowBytes: Math.ceil(columns * channels * depth / 8) };
  }).filter(({ columns, rows }) => columns > 0 && rows > 0);
}

/** Adds back to each byte what the filter foretold from the bytes to the left and above. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  if (filter > 4) throw new FormatError(`a row has the unknown filter ${filter}`);
  for (let i = 0; filter > 0 && i < row.length; i++) {
    const left = i < pixelBytes ? 0 : row[i - pixelBytes];
    if (filter === 1) row[i] += left;
    else if (filter === 2) row[i] += above[i];
    else if (filter === 3) row[i] += left + above[i] >> 1;
    else row[i] += paeth(left, above[i], i < pixelBytes ? 0 : above[i - pixelBytes]);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner), toUp = Math.abs(left - corner), toCorner = Math.abs(left + up - 2 * corner);
  return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
}

/** An index past the palette is black, as browsers show it. */
function indexedWriter({ header, colors, transparency }: PngChunks, data: Uint8Array): PixelWriter {
  if (!colors) throw new FormatError("it has no PLTE chunk");
  const palette = rgbPalette(new Uint8Array(256 * 3).map((_, i) => colors[i] ?? 0));
  transparency?.subarray(0, 256).forEach((alpha, index) => palette[index * 4 + 3] = alpha);
  return (row, column, pixel) => paint(data, pixel, palette, packedSample(row, column, header.depth));
}

function directWriter({ header: { depth, channels }, transparency }: PngChunks, data: Uint8Array): PixelWriter {
  const step = channels < 3 ? 0 : 1, hasAlpha = channels % 2 === 0, scale = 255 / (2 ** depth - 1);
  const key = transparency?.length === channels * 2 ? new ByteReader(transparency, "big").array("u16", channels) : null;
  const sample = (row: Uint8Array, place: number): number =>
    depth === 8
      ? row[place]
      : depth === 16
      ? row[2 * place] << 8 | row[2 * place + 1]
      : packedSample(row, place, depth);
  return (row, column, pixel) => {
    const first = column * channels, to = pixel * 4;
    const red = sample(row, first), green = sample(row, first + step), blue = sample(row, first + 2 * step);
    data[to] = red * scale + 0.5;
    data[to + 1] = green * scale + 0.5;
    data[to + 2] = blue * scale + 0.5;
    if (hasAlpha) data[to + 3] = sample(row, first + channels - 1) * scale + 0.5;
    else data[to + 3] = key && red === key[0] && green === key[step] && blue === key[2 * step] ? 0 : 255;
  };
}
