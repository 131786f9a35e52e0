import { assertEquals, assertThrows } from "@std/assert";
import { decodeRareImage, imageFormatOf } from "../../../common/assets/images/mod.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { assertCleanErrors } from "../../support/corruption.ts";
import {
  BLACK,
  BLUE,
  CLEAR,
  ddsFile,
  GREEN,
  hdrFile,
  imageOf,
  pfmFile,
  RED,
  tgaFile,
  WHITE,
} from "../../support/image_files.ts";

const grey = (level, alpha = 255) => [level, level, level, alpha];
const withFloats = (image, channels, values) => ({ ...image, floats: { channels, data: new Float32Array(values) } });
const ROW = { width: 4, height: 1 }, WHITE_BLOCK = [255, 255, 0, 0, 0, 0, 0, 0];

const CASES = {
  tga: {
    "a run that crosses rows, from the bottom": [
      tgaFile({ width: 2, height: 2, type: 10, depth: 24 }, [0x82, 255, 0, 0, 0, 0, 0, 255]),
      imageOf([BLUE, RED], [BLUE, BLUE]),
    ],
    "16 bits from the right": [
      tgaFile({ width: 2, height: 1, type: 2, depth: 16, descriptor: 0x31 }, [0xe0, 0x83, 0, 0]),
      imageOf([CLEAR, GREEN]),
    ],
    "an unused fourth byte": [tgaFile({ width: 1, height: 1, type: 2, depth: 32 }, [0, 0, 255, 0]), imageOf([RED])],
    "grey with alpha": [
      tgaFile({ width: 1, height: 1, type: 3, depth: 16, descriptor: 8 }, [7, 9]),
      imageOf([grey(7, 9)]),
    ],
    "a colour map that starts at 5": [
      tgaFile({ width: 2, height: 1, type: 1, depth: 8, map: [5, 2, 24] }, [255, 0, 0, 0, 255, 0, 6, 5]),
      imageOf([GREEN, BLUE]),
    ],
  },
  dds: {
    "DXT1 with four colours": [
      ddsFile({ ...ROW, name: "DXT1" }, [255, 255, 0, 0, 0b11100100, 0, 0, 0]),
      imageOf([WHITE, BLACK, grey(170), grey(85)]),
    ],
    "DXT1 with a clear colour, after a DX10 header": [
      ddsFile({ ...ROW, dxgi: 72 }, [0x1f, 0, 0, 0xf8, 0b11100100, 0, 0, 0]),
      imageOf([BLUE, RED, [127, 0, 127, 255], CLEAR]),
    ],
    "DXT3": [
      ddsFile({ ...ROW, name: "DXT3" }, [0x10, 0xf8, 0, 0, 0, 0, 0, 0, ...WHITE_BLOCK]),
      imageOf([0, 17, 136, 255].map((alpha) => grey(255, alpha))),
    ],
    "DXT5 with eight alphas": [
      ddsFile({ ...ROW, name: "DXT5" }, [70, 0, 0b10001000, 0b1110, 0, 0, 0, 0, ...WHITE_BLOCK]),
      imageOf([70, 0, 60, 10].map((alpha) => grey(255, alpha))),
    ],
    "DXT5 with six alphas": [
      ddsFile({ ...ROW, name: "DXT5" }, [10, 60, 0b10101010, 0b1111, 0, 0, 0, 0, ...WHITE_BLOCK]),
      imageOf([20, 50, 0, 255].map((alpha) => grey(255, alpha))),
    ],
    "masks": [
      ddsFile({ width: 1, height: 1, flags: 0x41, depth: 16, masks: [0xf00, 0xf0, 0xf, 0xf000] }, [0x23, 0x41]),
      imageOf([[17, 34, 51, 68]]),
    ],
    "luminance": [
      ddsFile({ width: 1, height: 1, flags: 0x20000, depth: 8, masks: [255, 0, 0, 0] }, [9]),
      imageOf([grey(9)]),
    ],
    "BGRA after a DX10 header": [ddsFile({ width: 1, height: 1, dxgi: 87 }, [1, 2, 3, 4]), imageOf([[3, 2, 1, 4]])],
  },
  hdr: {
    "planes of runs": [
      hdrFile("-Y 1 +X 8", [2, 2, 0, 8, 136, 128, 1, 64, 135, 0, 136, 0, 136, 129]),
      withFloats(imageOf([[255, 188, 0, 255], ...Array(7).fill(RED)]), 3, [
        1,
        0.5,
        0,
        ...Array(7).fill([1, 0, 0]).flat(),
      ]),
    ],
    "old runs, from the bottom": [
      hdrFile("+Y 2 +X 2", [128, 0, 0, 131, 1, 1, 1, 1, 9, 9, 9, 0, 0, 0, 128, 129]),
      withFloats(imageOf([BLACK, BLUE], [RED, RED]), 3, [0, 0, 0, 0, 0, 1, 4, 0, 0, 4, 0, 0]),
    ],
  },
  pfm: {
    "big-endian light, from the bottom": [
      pfmFile("PF", "1 2", "big", [0.5, 0, NaN, -1, 9, 0]),
      withFloats(imageOf([GREEN], [[188, 0, 0, 255]]), 3, [-1, 9, 0, 0.5, 0, NaN]),
    ],
    "whole numbers as levels": [
      pfmFile("Pf", "2 1", "little", [26, 255]),
      withFloats(imageOf([grey(26), WHITE]), 1, [26, 255]),
    ],
    "bright light, dimmed": [pfmFile("Pf", "1 1", "little", [50.5]), withFloats(imageOf([grey(118)]), 1, [50.5])],
  },
};

for (const [format, cases] of Object.entries(CASES)) {
  for (const [name, [file, image]] of Object.entries(cases)) {
    Deno.test(`${format}: ${name}`, () => {
      assertEquals([imageFormatOf(file), decodeRareImage(file, format)], [format, image]);
    });
  }
  Deno.test(`damaged ${format} gives clean errors`, async () => {
    await assertCleanErrors(Object.values(cases).map(([file]) => file), (bytes) => decodeRareImage(bytes, format));
  });
}

Deno.test("an encoding that is not supported is named", () => {
  assertThrows(() => decodeRareImage(ddsFile({ ...ROW, name: "ATI2" }, []), "dds"), FormatError, `"ATI2"`);
  assertThrows(() => decodeRareImage(ddsFile({ ...ROW, dxgi: 98 }, []), "dds"), FormatError, "DXGI format 98");
  assertThrows(() => decodeRareImage(hdrFile("-Y 1 +X 1", [], "32-bit_rle_xyze"), "hdr"), FormatError, "xyze");
});

Deno.test("a tiny file of a rare format that declares a huge size is refused", () => {
  for (const [side, reason] of [[60_000, "60000 by 60000 pixels"], [2048, "ends early"]]) {
    const files = {
      tga: tgaFile({ width: side, height: side, type: 10, depth: 24 }, [255, 0, 0, 0]),
      dds: ddsFile({ width: side, height: side, name: "DXT1" }, WHITE_BLOCK),
      hdr: hdrFile(`-Y ${side} +X ${side}`, [9, 9, 9, 9]),
      pfm: pfmFile("PF", `${side} ${side}`, "big", [0]),
    };
    for (const format in files) assertThrows(() => decodeRareImage(files[format], format), FormatError, reason);
  }
  assertThrows(() => decodeRareImage(hdrFile("-Y 4096 +X 4096", []), "hdr"), FormatError, "an HDR or PFM image has");
});
