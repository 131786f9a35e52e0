import { assertEquals, assertThrows } from "@std/assert";
import { readSound } from "../../../common/assets/sound.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { corpusFiles, NEEDS_CORPUS, sha256 } from "../../support/corpus.ts";
import { assertCleanErrors } from "../../support/corruption.ts";

const PCM = Uint8Array.from({ length: 48 }, (_, i) => i);
const little = () => new ByteWriter("little");

/** A chunk of odd length comes before the samples, and another chunk after them unless their size is given. */
function wavFile({ codec = 1, bits = 16, channels = 2, rate = 8000, isExtensible = false, size }) {
  const format = little().array("u16", [isExtensible ? 0xfffe : codec, channels]).array("u32", [rate, 0])
    .array("u16", [channels * bits / 8, bits, ...isExtensible ? [22, bits, 3, 0, codec, 0, 0, 0, 0, 0, 0, 0] : []]);
  const body = little().text("WAVEfmt ").bytes(format.finish(), "u32").text("note").text("odd", "u32").text("\0data")
    .number("u32", size ?? PCM.length).bytes(PCM);
  if (size === undefined) body.text("LIST").text("INFO", "u32");
  return little().text("RIFF").number("u32", size ?? body.length).bytes(body.finish()).finish();
}

function oggPage(flags, granule, serial, body) {
  const page = little().text("OggS\0").number("u8", flags).bigint("i64", BigInt(granule)).array("u32", [serial, 0, 0])
    .number("u8", 1).bytes(body, "u8").finish();
  let sum = 0;
  for (const byte of page) {
    sum ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = sum << 1 ^ (sum >>> 31) * 0x04c11db7;
  }
  page.set(little().number("i32", sum).finish(), 22);
  return [...page];
}

const VORBIS = little().text("\x01vorbis").number("u32", 0).number("u8", 2).number("u32", 8000).finish();
const OPUS = little().text("OpusHead").array("u8", [1, 1]).number("u16", 312).number("u32", 16_000).finish();

function oggFile(header, granule) {
  return new Uint8Array([
    oggPage(2, 0, 9, little().text("fishead\0").finish()),
    oggPage(2, 0, 1, header),
    oggPage(0, -1, 1, PCM),
    oggPage(4, granule, 1, PCM),
    oggPage(4, 77, 9, PCM),
  ].flat());
}

Deno.test("WAV of every depth is described, plain or extensible", () => {
  for (const [codec, bits, frames] of [[1, 8, 24], [1, 16, 12], [1, 24, 8], [1, 32, 6], [3, 32, 6], [3, 64, 3]]) {
    for (const isExtensible of [false, true]) {
      const file = wavFile({ codec, bits, isExtensible }), common = { format: "wav", channels: 2, sampleRate: 8000 };
      assertEquals(readSound(file), { ...common, frames, seconds: frames / 8000, bitsPerSample: bits, pcm: PCM, file });
    }
  }
});

Deno.test("a streamed WAV runs to the end of the file", () => {
  for (const size of [0, 0x7ffff000, 0xffffffff]) assertEquals(readSound(wavFile({ size })).pcm, PCM);
});

Deno.test("an Ogg sound lasts until the last granule of its own stream", () => {
  const file = oggFile(VORBIS, 4000);
  assertEquals(readSound(file), { format: "ogg", channels: 2, sampleRate: 8000, frames: 4000, seconds: 0.5, file });
  assertEquals(readSound(new Uint8Array([...file, ...file, 84, 65, 71])).frames, 8000);
  const { channels, sampleRate, seconds } = readSound(oggFile(OPUS, 96_312));
  assertEquals([channels, sampleRate, seconds], [1, 48_000, 2]);
});

Deno.test("a sound that cannot be played is refused with the reason", () => {
  const cases = {
    "ADPCM": wavFile({ codec: 2, bits: 4 }),
    "mu-law": wavFile({ codec: 7, bits: 8, isExtensible: true }),
    "0 channels": wavFile({ channels: 0 }),
    "sample rate is 0": wavFile({ rate: 0 }),
    "ends early": wavFile({ size: 4000 }),
    "FLAC": oggFile(little().text("\x7fFLAC").finish(), 9),
    "no samples": oggFile(OPUS, 100),
    "at most": oggFile(VORBIS, 2 ** 60),
    "checksum": oggFile(VORBIS, 9).with(-1, 0),
    "not a WAV or Ogg": little().text("ID3").finish(),
  };
  for (const reason in cases) assertThrows(() => readSound(cases[reason]), FormatError, reason);
});

Deno.test("damaged sounds give clean errors", async () => {
  await assertCleanErrors([wavFile({}), wavFile({ isExtensible: true, size: 0 })], readSound);
  await assertCleanErrors([oggFile(VORBIS, 4000)], readSound);
  await assertCleanErrors([VORBIS, OPUS], (header) => readSound(oggFile(header, 4000)));
});

Deno.test("the corpus's sounds have their known values", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(/^audio\//)) {
    const sound = readSound(bytes);
    const found = { ...sound, seconds: Number(sound.seconds.toFixed(5)), pcmSha256: sound.pcm && sha256(sound.pcm) };
    for (const key in expected) assertEquals(found[key], expected[key], `${name}: ${key}`);
  }
});

Deno.test("the corpus's sounds, damaged, give clean errors", NEEDS_CORPUS, async () => {
  await assertCleanErrors(corpusFiles(/^audio\//).map(({ bytes }) => bytes), readSound);
});
