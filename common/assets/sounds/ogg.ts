import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError } from "../../binary/format_error.ts";
import type { SoundStream } from "../sound.ts";

const STARTS_STREAM = 2, ENDS_STREAM = 4, CHECKSUM_AT = 22;
const OPUS_RATE = 48_000;
const OTHER_CODECS = { "\x7fFLAC": "FLAC", "Speex": "Speex", "\x80theora": "Theora video" };

/** The polynomial of CRC-32, but with the high bit first and nothing inverted. */
const CHECKSUMS = new Int32Array(256).map((_, byte) => {
  let value = byte << 24;
  for (let bit = 0; bit < 8; bit++) value = value < 0 ? value << 1 ^ 0x04c11db7 : value << 1;
  return value;
});

interface Page {
  flags: number;
  /** Frames from the stream's start to the last packet that ends on this page, or -1 if none does. */
  granule: number;
  serial: number;
  body: ByteReader;
}

interface Codec {
  channels: number;
  sampleRate: number;
  /** Frames at the start that only warm the decoder up. */
  preSkip: number;
}

/** Streams that follow each other add up. Of streams that run side by side, the first Vorbis or Opus one counts. */
export function readOgg(bytes: Uint8Array): SoundStream {
  const reader = new ByteReader(bytes, "little");
  let stream: Codec & { serial: number; frames: number; hasEnded: boolean } | undefined;
  let earlierFrames = 0, otherCodec: string | undefined;
  while (reader.remaining > 0) {
    if (!reader.take("OggS")) {
      // Taggers append to a finished file.
      if (stream?.hasEnded) break;
      throw new FormatError(`it is damaged: no Ogg page starts at byte ${reader.offset}`);
    }
    const { flags, granule, serial, body } = readPage(reader, bytes);
    if (flags & STARTS_STREAM && (!stream || stream.hasEnded)) {
      const codec = readCodec(body);
      if (!codec) otherCodec ??= Object.entries(OTHER_CODECS).find(([signature]) => body.take(signature))?.[1];
      else if (stream && (codec.channels !== stream.channels || codec.sampleRate !== stream.sampleRate)) {
        throw new FormatError("its channels or its sample rate change part of the way through");
      } else {
        earlierFrames += stream?.frames ?? 0;
        stream = { ...codec, serial, frames: 0, hasEnded: false };
      }
    } else if (serial === stream?.serial) {
      if (granule > 0) stream.frames = Math.max(0, granule - stream.preSkip);
      if (flags & ENDS_STREAM) stream.hasEnded = true;
    }
  }
  if (!stream) {
    throw new FormatError(
      `it holds ${otherCodec ?? "an unknown codec"}, which is not supported. Save it as Vorbis or Opus`,
    );
  }
  const { channels, sampleRate, frames } = stream;
  return { format: "ogg", channels, sampleRate, frames: earlierFrames + frames };
}

/** From just after its signature. */
function readPage(reader: ByteReader, bytes: Uint8Array): Page {
  const start = reader.offset - 4, flags = reader.skip(1).number("u8"), granule = Number(reader.bigint("i64"));
  const serial = reader.number("u32"), declared = reader.skip(4).number("i32");
  const body = reader.part(reader.bytes("u8").reduce((sum, length) => sum + length, 0));
  if (declared !== checksum(bytes.subarray(start, reader.offset))) {
    throw new FormatError(`it is damaged: the checksum of the page at byte ${start} is wrong`);
  }
  return { flags, granule, serial, body };
}

function checksum(page: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < page.length; at++) {
    sum = sum << 8 ^ CHECKSUMS[sum >>> 24 ^ (at >= CHECKSUM_AT && at < CHECKSUM_AT + 4 ? 0 : page[at])];
  }
  return sum;
}

function readCodec(header: ByteReader): Codec | undefined {
  if (header.take("\x01vorbis")) {
    return { channels: header.skip(4).number("u8"), sampleRate: header.number("u32"), preSkip: 0 };
  }
  if (!header.take("OpusHead")) return undefined;
  return { channels: header.skip(1).number("u8"), sampleRate: OPUS_RATE, preSkip: header.number("u16") };
}
