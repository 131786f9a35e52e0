import { ByteReader } from "../binary/byte_reader.ts";
import { FormatError } from "../binary/format_error.ts";
import { readOgg } from "./sounds/ogg.ts";
import { readWav } from "./sounds/wav.ts";

export const MAX_SOUND_CHANNELS = 8;
export const MIN_SAMPLE_RATE = 3000;
export const MAX_SAMPLE_RATE = 384_000;
export const MAX_SOUND_SECONDS = 3600;

export interface Sound {
  format: "wav" | "ogg";
  channels: number;
  /** Opus is always played at 48,000. */
  sampleRate: number;
  /** A frame is one sample of each channel. */
  frames: number;
  seconds: number;
  /** WAV only. */
  bitsPerSample?: number;
  /** WAV only: the whole frames of the data chunk, as a view of `file`. */
  pcm?: Uint8Array;
  file: Uint8Array;
}

/** What a container says of its sound. */
export type SoundStream = Omit<Sound, "seconds" | "file">;

/** Checks and describes a WAV or Ogg file. Decoding it is left to the browser. */
export function readSound(bytes: Uint8Array): Sound {
  const stream = readStream(bytes), { channels, sampleRate, frames } = stream, seconds = frames / sampleRate;
  if (channels < 1 || channels > MAX_SOUND_CHANNELS) {
    throw new FormatError(`it has ${channels} channels, but a sound has 1 to ${MAX_SOUND_CHANNELS}`);
  }
  if (sampleRate < MIN_SAMPLE_RATE || sampleRate > MAX_SAMPLE_RATE) {
    throw new FormatError(`its sample rate is ${sampleRate}, but must be ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE}`);
  }
  if (frames < 1) throw new FormatError("it holds no samples");
  if (seconds > MAX_SOUND_SECONDS) {
    throw new FormatError(`it lasts ${Math.ceil(seconds)} seconds, but a sound has ${MAX_SOUND_SECONDS} at most`);
  }
  return { ...stream, seconds, file: bytes };
}

function readStream(bytes: Uint8Array): SoundStream {
  const reader = new ByteReader(bytes, "little");
  if (reader.take("OggS")) return readOgg(bytes);
  if (reader.take("RIFF") && reader.skip(4).take("WAVE")) return readWav(bytes);
  throw new FormatError("it is not a WAV or Ogg sound. Save it as PCM WAV, Ogg Vorbis or Opus");
}
