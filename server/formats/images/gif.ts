import { checkImageSize, type Image } from "../../../common/assets/image.ts";
import { paint, rgbPalette } from "../../../common/assets/images/pixels.ts";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { expandLzw } from "./lzw.ts";

const EXTENSION = 0x21, FRAME = 0x2c, GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80, IS_INTERLACED = 0x40;

/** The first frame, on a clear canvas that grows to hold it. */
export function decodeGif(bytes: Uint8Array): Image {
  const reader = new ByteReader(bytes, "little").skip(6);
  const [screenWidth, screenHeight] = reader.array("u16", 2), sharedPalette = readPalette(reader, reader.bytes(3)[0]);
  const clearIndex = skipToFrame(reader);
  const [left, top, columns, rows] = reader.array("u16", 4), flags = reader.number("u8");
  const width = Math.max(screenWidth, left + columns), height = Math.max(screenHeight, top + rows);
  checkImageSize(width, height);
  checkImageSize(columns, rows);
  const palette = readPalette(reader, flags) ?? sharedPalette;
  if (!palette) throw new FormatError("it has no palette");
  if (clearIndex !== undefined) palette[clearIndex * 4 + 3] = 0;
  const rootBits = reader.number("u8"), packed = new ByteWriter("little");
  for (let block; (block = reader.bytes("u8")).length > 0;) packed.bytes(block);
  const indices = expandLzw(packed.finish(), rootBits, columns * rows), data = new Uint8Array(width * height * 4);
  let from = 0;
  for (const [first, step] of flags & IS_INTERLACED ? [[0, 8], [4, 8], [2, 4], [1, 2]] : [[0, 1]]) {
    for (let y = first; y < rows; y += step) {
      for (let x = 0; x < columns; x++) paint(data, (top + y) * width + left + x, palette, indices[from++]);
    }
  }
  return { width, height, data };
}

/** Filled up with black, since the clear index may lie past the colours. */
function readPalette(reader: ByteReader, flags: number): Uint8Array | undefined {
  if (!(flags & HAS_PALETTE)) return undefined;
  const colors = new Uint8Array(256 * 3);
  colors.set(reader.bytes(3 * (2 << (flags & 7))));
  return rgbPalette(colors);
}

/** Returns the index that is clear in that frame, if any is. */
function skipToFrame(reader: ByteReader): number | undefined {
  let clearIndex: number | undefined;
  for (let kind; (kind = reader.number("u8")) !== FRAME;) {
    if (kind === 0) continue;
    if (kind !== EXTENSION) throw new FormatError("it has no frame");
    const label = reader.number("u8");
    let block = reader.bytes("u8");
    if (label === GRAPHIC_CONTROL) clearIndex = block[0] & 1 ? block[3] : undefined;
    while (block.length > 0) block = reader.bytes("u8");
  }
  return clearIndex;
}
