import { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError } from "../../binary/format_error.ts";
import type { SoundStream } from "../sound.ts";

const PCM = 1, FLOAT = 3, EXTENSIBLE = 0xfffe;
const DEPTHS: Record<number, number[] | undefined> = { [PCM]: [8, 16, 24, 32], [FLOAT]: [32, 64] };
const CODECS: Record<number, string | undefined> = {
  [PCM]: "PCM",
  2: "ADPCM",
  [FLOAT]: "float",
  6: "A-law",
  7: "mu-law",
  0x11: "IMA ADPCM",
  0x31: "GSM",
  0x55: "MP3",
};

/** A writer that cannot go back to fill in a size leaves 0 there, or a number near 2³¹ or 2³². */
const STREAMED_SIZE = 0x7f000000;

interface Encoding {
  channels: number;
  sampleRate: number;
  bitsPerSample: number;
}

export function readWav(bytes: Uint8Array): SoundStream {
  const reader = new ByteReader(bytes, "little"), declaredEnd = reader.skip(4).number("u32") + 8;
  let encoding: Encoding | undefined, data: Uint8Array | undefined;
  reader.skip(4);
  while (!encoding || !data) {
    if (reader.remaining < 8) throw new FormatError(`it has no ${encoding ? "data" : "fmt"} chunk`);
    const id = reader.text(4, "latin-1"), size = reader.number("u32");
    if (id === "fmt ") encoding = readEncoding(reader.part(size));
    else if (id !== "data") reader.skip(size);
    else {
      const isUnsized = size === 0 && (declaredEnd <= reader.offset || declaredEnd >= STREAMED_SIZE);
      // Some writers count the header as data.
      const isOversized = size === bytes.length || size === bytes.length - 8;
      data = reader.bytes(isUnsized || isOversized || size >= STREAMED_SIZE ? reader.remaining : size);
    }
    if (size % 2 === 1 && reader.remaining > 0) reader.skip(1);
  }
  const frameBytes = encoding.channels * encoding.bitsPerSample / 8, frames = Math.floor(data.length / frameBytes);
  return { format: "wav", ...encoding, frames, pcm: data.subarray(0, frames * frameBytes) };
}

function readEncoding(reader: ByteReader): Encoding {
  const [tag, channels] = reader.array("u16", 2), sampleRate = reader.number("u32");
  const depth = reader.skip(6).number("u16"), codec = tag === EXTENSIBLE ? reader.skip(8).number("u16") : tag;
  // Samples of 12 or 20 bits are stored in whole bytes.
  const bitsPerSample = Math.ceil(depth / 8) * 8;
  if (DEPTHS[codec]?.includes(bitsPerSample)) return { channels, sampleRate, bitsPerSample };
  const name = CODECS[codec] ?? `codec ${codec}`;
  throw new FormatError(`its samples are ${name} of ${depth} bits, which is not supported. Save it as 16-bit PCM`);
}
