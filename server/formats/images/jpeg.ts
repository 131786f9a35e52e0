import { decode } from "jpeg-js";
import { checkImageSize, type Image } from "../../../common/assets/image.ts";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError, readingAs } from "../../../common/binary/format_error.ts";

/** Each scan, however short, can visit every block. Encoders write about 10. */
export const MAX_JPEG_SCANS = 64;
export const MAX_JPEG_SEGMENTS = 4096;

const START = 0xd8, END = 0xd9, SCAN = 0xda, ADOBE = 0xee;
const FRAMES = [0xc0, 0xc1, 0xc2], TABLES = [0xc4, 0xdb, 0xdd];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
const WAY_OUT = "Save it as an ordinary JPEG, or as PNG";

interface Segment {
  marker: number;
  content: Uint8Array;
  /** What follows, up to the next segment: for a scan, its blocks. */
  coded: Uint8Array;
}

interface Frame {
  width: number;
  height: number;
  /** The id of each component as a letter. */
  components: string;
  blocks: number;
}

/** jpeg-js allocates whatever a header asks for, so it is given only segments that have been checked. */
export function decodeJpeg(bytes: Uint8Array): Image {
  const segments = readSegments(bytes), frames = segments.filter(({ marker }) => FRAMES.includes(marker));
  if (frames.length !== 1) throw new FormatError(`it has ${frames.length} frames, but a JPEG has one`);
  const { width, height, components, blocks } = readFrame(new ByteReader(frames[0].content, "big"));
  const codedBytes = segments.reduce((sum, { marker, coded }) => sum + (marker === SCAN ? coded.length : 0), 0);
  // No block takes less than a bit.
  if (codedBytes * 8 < blocks) throw new FormatError(`it has too few pixels for ${width} by ${height}`);
  const file = joined(segments);
  if (countScans(file) > MAX_JPEG_SCANS) throw new FormatError(`it has more than ${MAX_JPEG_SCANS} scans`);
  const isRgb = components === "RGB" || segments.some(({ marker, content }) => marker === ADOBE && content[11] === 0);
  const image = readingAs("JPEG", () =>
    decode(file, {
      useTArray: true,
      colorTransform: components.length === 3 && !isRgb,
      maxResolutionInMP: (width * height + 1) / 1e6,
      maxMemoryUsageInMB: 4 + ((width + 32) * (height + 32) * (6 * components.length + 4)) / 2 ** 20,
    }));
  return { width: image.width, height: image.height, data: image.data };
}

/** Those that make the pixels. Stray bytes between segments, and a missing end, are passed over. */
function readSegments(bytes: Uint8Array): Segment[] {
  const reader = new ByteReader(bytes, "big"), segments: Segment[] = [];
  reader.seek(nextMarker(bytes, 2));
  for (let count = 0; reader.remaining > 0; count++) {
    if (count === MAX_JPEG_SEGMENTS) throw new FormatError(`it has more than ${MAX_JPEG_SEGMENTS} segments`);
    const marker = reader.skip(1).number("u8");
    if (marker === END) break;
    if (OTHER_FRAMES.includes(marker)) {
      throw new FormatError(`lossless, hierarchical and arithmetic JPEG are not supported. ${WAY_OUT}`);
    }
    const content = reader.bytes(reader.number("u16") - 2);
    const coded = reader.bytes(nextMarker(bytes, reader.offset) - reader.offset);
    const isAdobe = marker === ADOBE && new ByteReader(content, "big").take("Adobe");
    if (marker === SCAN || isAdobe || FRAMES.includes(marker) || TABLES.includes(marker)) {
      segments.push({ marker, content, coded });
    }
  }
  return segments;
}

/** After 0xFF, 0 is an escape, 0xFF is padding, and 0xD0 to 0xD7 restart a scan. */
function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = from; at < bytes.length - 1; at++) {
    const code = bytes[at + 1];
    if (bytes[at] === 0xff && code !== 0 && code !== 0xff && (code & 0xf8) !== 0xd0) return at;
  }
  return bytes.length;
}

function readFrame(reader: ByteReader): Frame {
  const depth = reader.number("u8"), [height, width] = reader.array("u16", 2);
  checkImageSize(width, height);
  const parts = reader.list("u8", () => {
    const [id, sampling] = reader.bytes(3);
    return { id, across: sampling >> 4, down: sampling & 15 };
  });
  if (depth !== 8 || ![1, 3, 4].includes(parts.length)) {
    throw new FormatError(`JPEG with ${parts.length} channels of ${depth} bits is not supported. ${WAY_OUT}`);
  }
  if (parts.some(({ across, down }) => across < 1 || across > 4 || down < 1 || down > 4)) {
    throw new FormatError("its sampling factors are not from 1 to 4");
  }
  const unit = 64 * Math.max(...parts.map(({ across }) => across)) * Math.max(...parts.map(({ down }) => down));
  const blocks = parts.reduce((sum, { across, down }) => sum + width * height * across * down / unit, 0);
  return { width, height, components: String.fromCharCode(...parts.map(({ id }) => id)), blocks };
}

function joined(segments: Segment[]): Uint8Array {
  const writer = new ByteWriter("big").array("u8", [0xff, START]);
  for (const { marker, content, coded } of segments) {
    writer.array("u8", [0xff, marker]).number("u16", content.length + 2).bytes(content);
    if (marker === SCAN) writer.bytes(coded);
  }
  return writer.array("u8", [0xff, END]).finish();
}

/** Inside segments too: jpeg-js ignores some of their lengths, and would find a scan that is hidden there. */
function countScans(file: Uint8Array): number {
  let scans = 0;
  for (let at = 1; at < file.length; at++) if (file[at] === SCAN && file[at - 1] === 0xff) scans++;
  return scans;
}
