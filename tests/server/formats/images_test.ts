import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { decode } from "fast-png";
import { zlibSync } from "fflate";
import { encode } from "jpeg-js";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { MAX_JPEG_SCANS } from "../../../server/formats/images/jpeg.ts";
import { decodeImage, encodePng, imageFormatOf } from "../../../server/formats/images/mod.ts";
import { corpusFiles, NEEDS_CORPUS, sha256 } from "../../support/corpus.ts";
import { assertCleanErrors } from "../../support/corruption.ts";
import {
  BLACK,
  BLUE,
  bmpFile,
  CLEAR,
  gifFile,
  GREEN,
  imageOf,
  pngFile,
  RED,
  WHITE,
} from "../../support/image_files.ts";

const CORPUS_IMAGES = /^(image\/|font\/.*png$)/;
const grey = (level, alpha = 255) => [level, level, level, alpha];
const PALETTE = [0xff0000, 0xff00, 0xff];

const CASES = {
  png: {
    "all five filters": [
      pngFile({ width: 2, height: 5, type: 0 }, [0, 10, 20, 1, 30, 5, 2, 1, 2, 3, 5, 2, 4, 1, 250]),
      imageOf(...[[10, 20], [30, 35], [31, 37], [20, 30], [21, 24]].map((row) => row.map((level) => grey(level)))),
    ],
    "an interlaced 2-bit palette with alpha": [
      pngFile(
        {
          width: 2,
          height: 2,
          depth: 2,
          type: 3,
          interlace: 1,
          chunks: { PLTE: [0, 0, 0, 255, 0, 0, 0, 0, 255], tRNS: [0] },
        },
        [0, 0x40, 0, 0x80, 0, 0x10],
      ),
      imageOf([RED, BLUE], [CLEAR, RED]),
    ],
    "a key that is compared at 16 bits": [
      pngFile({ width: 2, height: 1, depth: 16, type: 0, chunks: { tRNS: [1, 1] } }, [0, 1, 1, 1, 2]),
      imageOf([grey(1, 0), grey(1)]),
    ],
  },
  gif: {
    "a code that is used as it is defined": [
      gifFile({ screen: [3, 2] }, [[4, 3], [1, 3], [6, 3], [2, 3], [6, 4], [5, 4]]),
      imageOf([GREEN, GREEN, GREEN], [BLUE, GREEN, GREEN]),
    ],
    "an interlaced frame that is smaller than the screen": [
      gifFile({ screen: [2, 3], frame: [1, 0, 1, 3], flags: 0x40 }, [[4, 3], [0, 3], [3, 3], [2, 3]]),
      imageOf([CLEAR, RED], [CLEAR, BLUE], [CLEAR, CLEAR]),
    ],
  },
  bmp: {
    "padded rows from the bottom": [
      bmpFile({ width: 1, height: 2, depth: 24 }, [255, 0, 0, 9, 0, 0, 255, 9]),
      imageOf([RED], [BLUE]),
    ],
    "rows from the top with an unused fourth byte": [
      bmpFile({ width: 1, height: -2, depth: 32 }, [255, 0, 0, 0, 0, 0, 0, 0]),
      imageOf([BLUE], [BLACK]),
    ],
    "masks": [
      bmpFile({ width: 2, height: 1, depth: 16, compression: 3, extra: [0xf800, 0x7e0, 0x1f] }, [0xe0, 7, 255, 255]),
      imageOf([GREEN, WHITE]),
    ],
    "one bit a pixel": [
      bmpFile({ width: 3, height: 1, depth: 1, extra: PALETTE }, [0x60, 0, 0, 0]),
      imageOf([RED, GREEN, GREEN]),
    ],
    "8-bit runs, literals and moves": [
      bmpFile({ width: 4, height: 2, depth: 8, compression: 1, extra: PALETTE }, [
        0,
        3,
        0,
        1,
        2,
        0,
        1,
        1,
        0,
        0,
        0,
        2,
        1,
        0,
        2,
        2,
        0,
        1,
      ]),
      imageOf([CLEAR, BLUE, BLUE, CLEAR], [RED, GREEN, BLUE, GREEN]),
    ],
    "4-bit runs": [
      bmpFile({ width: 6, height: 1, depth: 4, compression: 2, extra: PALETTE }, [3, 0x12, 0, 3, 0x01, 0x20, 0, 1]),
      imageOf([GREEN, BLUE, GREEN, RED, GREEN, BLUE]),
    ],
  },
};

for (const [format, cases] of Object.entries(CASES)) {
  for (const [name, [file, image]] of Object.entries(cases)) {
    Deno.test(`${format}: ${name}`, () => assertEquals([imageFormatOf(file), decodeImage(file)], [format, image]));
  }
  Deno.test(`damaged ${format} gives clean errors`, async () => {
    await assertCleanErrors(Object.values(cases).map(([file]) => file), decodeImage);
  });
}

const RAMP = imageOf(
  ...Array.from({ length: 11 }, (_, y) => Array.from({ length: 19 }, (_, x) => [x * 9, y * 20, 90, 255])),
);
const JPEG = new Uint8Array(encode(RAMP, 95).data);
const markerAt = (marker) => JPEG.findIndex((byte, at) => byte === 0xff && JPEG[at + 1] === marker);

function patchedJpeg(at, patch) {
  const file = JPEG.slice();
  file.set(patch, markerAt(0xc0) + at);
  return file;
}

Deno.test("a JPEG comes back nearly as it was, even without its end marker", () => {
  for (const file of [JPEG, JPEG.subarray(0, -2)]) {
    const { width, height, data } = decodeImage(file);
    assertEquals([width, height], [19, 11]);
    RAMP.data.forEach((level, at) => assertAlmostEquals(data[at], level, 6));
  }
});

Deno.test("damaged jpeg gives clean errors", () => assertCleanErrors([JPEG], decodeImage));

Deno.test("a JPEG of an unusual kind, or with endless scans, is refused", () => {
  assertThrows(() => decodeImage(patchedJpeg(1, [0xc9])), FormatError, "arithmetic");
  assertThrows(() => decodeImage(patchedJpeg(4, [12])), FormatError, "12 bits");
  const file = new ByteWriter("big").bytes(JPEG.subarray(0, -2));
  for (let i = 0; i < MAX_JPEG_SCANS; i++) file.bytes(JPEG.subarray(markerAt(0xda), -2));
  assertThrows(() => decodeImage(file.finish()), FormatError, "scans");
});

Deno.test("a PNG gives back what was encoded, here and in another decoder", async () => {
  const anyImage = fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 })).chain(([width, height]) =>
    fc.uint8Array({ minLength: width * height * 4, maxLength: width * height * 4 }).map((data) => ({
      width,
      height,
      data,
    }))
  );
  await fc.assert(
    fc.property(anyImage, (image) => {
      assertEquals(decodeImage(encodePng(image)), image);
      assertEquals(decode(encodePng(image)).data, image.data);
    }),
    { seed: 1 },
  );
});

Deno.test("a PNG with sound checksums over damaged contents gives clean errors", async () => {
  const parts = new Uint8Array([2, 2, 8, 3, 0, 0, 0, 1, 4, 1, 0]);
  await assertCleanErrors([parts], ([width, height, depth, type, interlace, ...rows]) => {
    decodeImage(pngFile({ width, height, depth, type, interlace, chunks: { PLTE: [1, 2, 3], tRNS: [0, 0] } }, rows));
  });
});

Deno.test("a PNG unpacks no more than its pixels need", () => {
  const zeros = new Uint8Array(4_000_000), bomb = [65, 0, 0, ...zlibSync(zeros)];
  assertThrows(() => decodeImage(pngFile({ width: 1, height: 1 }, zeros)), FormatError, "more pixels than it declares");
  // Both are cut short, so unpacking either would fail.
  const chunks = { iCCP: bomb.slice(0, -99), zTXt: bomb.slice(0, -99) };
  assertEquals(decodeImage(pngFile({ width: 1, height: 1, chunks }, [0, ...RED])), imageOf([RED]));
});

Deno.test("a tiny file that declares a huge size is refused", () => {
  const filesOf = (side) => [
    pngFile({ width: side, height: side }, [0, 0]),
    gifFile({ screen: [side, side] }, [[4, 3], [0, 3]]),
    patchedJpeg(5, [side >> 8, side, side >> 8, side]),
    bmpFile({ width: side, height: side, depth: 24 }, [0, 0, 0]),
    bmpFile({ width: side, height: side, depth: 8, compression: 1 }, [9, 0]),
  ];
  for (const file of filesOf(60_000)) assertThrows(() => decodeImage(file), FormatError, "60000 by 60000 pixels");
  for (const file of filesOf(4096)) {
    assert(/too few pixels|ends early/.test(assertThrows(() => decodeImage(file), FormatError).message));
  }
});

Deno.test("other files are not taken for images", () => {
  for (
    const text of [
      "",
      "BMF\x03\x01\x17\0\0\0\x20\0\xc0\0\x64\0\x01\0\0\0",
      "BMW makes cars and motorbikes",
      "\0".repeat(99),
    ]
  ) {
    const bytes = Uint8Array.from(text, (letter) => letter.charCodeAt(0));
    assertThrows(() => decodeImage(bytes), FormatError, "it is not a PNG, JPEG");
  }
});

Deno.test("the corpus's images have their known pixels", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(CORPUS_IMAGES)) {
    const { width, height, data, floats } = decodeImage(bytes);
    assertEquals(imageFormatOf(bytes), name.split(".")[1].replace("jpg", "jpeg"));
    assertEquals([width, height], [expected.width, expected.height], name);
    if (expected.float32Sha256) {
      assertEquals([floats.channels, sha256(floats.data)], [expected.channels, expected.float32Sha256], name);
    } else if (name.endsWith(".jpg")) {
      const means = [0, 0, 0, 0];
      data.forEach((level, at) => means[at & 3] += level / (width * height));
      means.forEach((mean, channel) => assertAlmostEquals(mean, expected.meanRgba[channel], 1, name));
    } else assertEquals(sha256(data), expected.rgba8Sha256, name);
  }
});

Deno.test("the corpus's images, damaged, give clean errors", NEEDS_CORPUS, async () => {
  await assertCleanErrors(corpusFiles(CORPUS_IMAGES).map(({ bytes }) => bytes), decodeImage, 600);
});
