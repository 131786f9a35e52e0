import { checkImageSize } from "../../../common/assets/image.ts";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { crc32 } from "../../../common/binary/checksum.ts";
import { FormatError } from "../../../common/binary/format_error.ts";

const COLOR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

export interface PngHeader {
  width: number;
  height: number;
  /** Bits in a sample. */
  depth: number;
  channels: number;
  isIndexed: boolean;
  isInterlaced: boolean;
}

export interface PngChunks {
  header: PngHeader;
  colors?: Uint8Array;
  transparency?: Uint8Array;
  packed: Uint8Array;
}

/** The chunks that make the pixels. The others, profiles and text among them, are never unpacked. */
export function readPngChunks(bytes: Uint8Array): PngChunks {
  const reader = new ByteReader(bytes, "big"), packed = new ByteWriter("big");
  if (!reader.take("\x89PNG\r\n\x1a\n")) throw new FormatError("its PNG signature is damaged");
  let header: PngHeader | undefined, colors: Uint8Array | undefined, transparency: Uint8Array | undefined;
  while (reader.remaining > 0) {
    const length = reader.number("u32"), start = reader.offset, type = reader.text(4, "latin-1");
    if (type === "IEND") break;
    if (type === "CgBI") throw new FormatError("it is Apple's own form of PNG. Save it as a standard PNG");
    const content = reader.bytes(length), checksum = reader.number("u32");
    if (!["IHDR", "PLTE", "tRNS", "IDAT"].includes(type)) continue;
    if (checksum !== crc32(bytes.subarray(start, start + 4 + length))) {
      throw new FormatError(`it is damaged: the checksum of its ${type} chunk is wrong`);
    }
    if (type === "IHDR") header ??= readHeader(new ByteReader(content, "big"));
    else if (type === "PLTE") colors = content.subarray(0, 256 * 3);
    else if (type === "tRNS") transparency = content;
    else packed.bytes(content);
  }
  if (!header || packed.length === 0) throw new FormatError(`it has no ${header ? "IDAT" : "IHDR"} chunk`);
  return { header, colors, transparency, packed: packed.finish() };
}

function readHeader(reader: ByteReader): PngHeader {
  const [width, height] = reader.array("u32", 2), [depth, colorType, compression, filter, interlace] = reader.bytes(5);
  checkImageSize(width, height);
  const type = COLOR_TYPES[colorType];
  if (!type?.depths.includes(depth)) throw new FormatError(`PNG has no colour type ${colorType} of ${depth} bits`);
  if (compression !== 0 || filter !== 0 || interlace > 1) throw new FormatError("its header names an unknown method");
  return { width, height, depth, channels: type.channels, isIndexed: colorType === 3, isInterlaced: interlace === 1 };
}
