import { Gunzip, Inflate, Unzlib } from "fflate";
import { ByteReader } from "./byte_reader.ts";
import { crc32 } from "./checksum.ts";
import { FormatError, readingAs } from "./format_error.ts";

/** For any file that is read, as it comes and once it is unpacked. */
export const MAX_FILE_BYTES = 48 * 1024 * 1024;

/** Deflate packs about 1,000 to 1 at best, so one step makes 4 MB at most. */
const STEP_BYTES = 4096;
/** For data that packs well: fflate throws its buffer away after a step that makes over 512 KB. */
const SHORT_STEP_BYTES = 256;
/** fflate copies all that follows the end of a stream again with each step. No real stream is silent for this long. */
const LONGEST_SILENCE = 256 * 1024;
const STREAMS = { gzip: Gunzip, zlib: Unzlib, deflate: Inflate };
const SHORTEST = { gzip: 20, zlib: 8, deflate: 2 };

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks data, and stops as soon as it passes the limit. */
export function inflate(
  bytes: Uint8Array,
  format: keyof typeof STREAMS,
  limit: number = MAX_FILE_BYTES,
): Uint8Array<ArrayBuffer> {
  if (bytes.length < SHORTEST[format]) throw new FormatError("it is cut short");
  const parts: Uint8Array[] = [];
  let length = 0, members = 1;
  const stream = new STREAMS[format]((part) => {
    if ((length += part.length) > limit) throw new FormatError(`it unpacks to more than ${limit} bytes`);
    parts.push(part);
  });
  if (stream instanceof Gunzip) stream.onmember = () => members++;
  readingAs(`${format} data`, () => {
    for (let at = 0, heardAt = 0, step = SHORT_STEP_BYTES; at < bytes.length;) {
      // fflate notices a cut only if the last step holds more than a trailer.
      const before = length, end = at + step + SHORT_STEP_BYTES < bytes.length ? at + step : bytes.length;
      stream.push(bytes.subarray(at, at = end), end === bytes.length);
      if (length > before) heardAt = at;
      if (at - heardAt > LONGEST_SILENCE) throw new FormatError("it is damaged: its packed data ends before it does");
      step = length - before > step * 64 ? SHORT_STEP_BYTES : Math.min(step * 2, STEP_BYTES);
    }
  });
  const whole = new Uint8Array(length);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  if (format === "gzip" && members === 1) checkTrailer(bytes, whole);
  return whole;
}

/** fflate checks no sums, and a flipped bit would otherwise pass as another block. */
function checkTrailer(packed: Uint8Array, whole: Uint8Array): void {
  const trailer = new ByteReader(packed.subarray(-8), "little"), checksum = trailer.number("u32");
  if (trailer.number("u32") !== whole.length || checksum !== crc32(whole)) {
    throw new FormatError("it is damaged or cut short: its checksum is wrong");
  }
}
