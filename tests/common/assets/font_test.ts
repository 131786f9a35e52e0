import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { MAX_FONT_BYTES, readFont } from "../../../common/assets/font.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { corpusFiles, NEEDS_CORPUS } from "../../support/corpus.ts";
import { assertCleanErrors } from "../../support/corruption.ts";

const GLYPH = { id: 34, x: 1, y: 2, width: 3, height: 4, xoffset: -5, yoffset: 6, xadvance: 7, page: 1, chnl: 15 };
const FONT = {
  face: "Café & Co",
  size: -16,
  lineHeight: 18,
  base: 14,
  pages: ["a 0.png", "a 1.png"],
  glyphs: new Map([[34, GLYPH]]),
  kernings: new Map([["34,65", -2]]),
};

const TEXT = `info face="Café & Co" size=-16 charset="" padding=0,0,0,0
common lineHeight=18 base=14 pages=2
page id=1 file="a 1.png"
page id=0 file="a 0.png"
chars count=1
char id=34 letter=""" x=1   y=2\twidth=3 height=4 xoffset=-5 yoffset=6 xadvance=7 page=1
kerning first=34 second=65 amount=-2
`;

const XML = `<?xml version="1.0"?>
<font><info face="Caf&#xe9; &amp; Co" size="-16"/><common lineHeight='18' base="14"/>
<pages><page id="0" file="a 0.png"/><page id="1" file="a 1.png"></page></pages>
<chars count="1"><!-- <char id="1"/> -->
<char id="34" letter="<" x="1" y="2" width="3" height="4"
  xoffset="-5" yoffset="6" xadvance="7" page="1" chnl="15"/></chars>
<kernings><kerning first="34" second="65" amount="-2"/></kernings></font>`;

const little = () => new ByteWriter("little");
const utf8 = (text) => new TextEncoder().encode(text);

const BINARY = [
  little().array("i16", [-16, 0, 0, 0, 0, 0, 0]).text("Café & Co\0"),
  little().array("u16", [18, 14, 64, 64, 2, 0, 0]).number("u8", 0),
  little().text("a 0.png\0a 1.png\0"),
  little().number("u32", 34).array("i16", [1, 2, 3, 4, -5, 6, 7]).array("u8", [1, 15]),
  little().array("u32", [34, 65]).number("i16", -2),
].reduce((file, block, i) => file.number("u8", i + 1).bytes(block.finish(), "u32"), little().text("BMF\x03")).finish();

for (const [form, bytes] of Object.entries({ text: utf8(TEXT), XML: utf8(XML), binary: BINARY })) {
  Deno.test(`a font is read from its ${form} form`, () => assertEquals(readFont(bytes), FONT));
  Deno.test(`a damaged ${form} font gives clean errors`, () => assertCleanErrors([bytes], readFont));
}

Deno.test("a font is read as editors save it", () => {
  const files = [
    utf8(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`),
    utf8(TEXT.replaceAll("\n", "\r")),
    Buffer.from(`\ufeff${TEXT}`, "utf16le"),
    Buffer.from(TEXT, "latin1"),
  ];
  for (const file of files) assertEquals(readFont(file), FONT);
});

Deno.test("a font that cannot be used is refused with the reason", () => {
  const cases = {
    'x at line 6 is "one"': utf8(TEXT.replace("x=1", "x=one")),
    "char at line 6 has no xadvance": utf8(TEXT.replace("xadvance=7", "")),
    "from 0 to 32767": utf8(TEXT.replace("width=3", "width=1e9")),
    "from 0 to 255": utf8(TEXT.replace("page id=1", "page id=4000000000")),
    "no image for page 2": utf8(TEXT.replace("page=1", "page=2")),
    "not in UTF-8": Buffer.from(TEXT.replace("a 1", "é 1"), "latin1"),
    "cut short": utf8(XML.slice(0, -60)),
    "version 2": BINARY.with(3, 2),
    "not an AngelCode font": utf8("hello"),
    "larger than": new Uint8Array(MAX_FONT_BYTES + 1),
  };
  for (const reason in cases) assertThrows(() => readFont(cases[reason]), FormatError, reason);
});

Deno.test("the corpus's fonts have their known values", NEEDS_CORPUS, () => {
  for (const { bytes, expected } of corpusFiles(/\.fnt$/)) {
    const { glyphs, kernings, ...rest } = readFont(bytes);
    assertEquals({ ...rest, chars: glyphs.size, kernings: kernings.size, glyphA: glyphs.get(65) }, expected);
  }
});

Deno.test("the corpus's fonts, damaged, give clean errors", NEEDS_CORPUS, async () => {
  await assertCleanErrors(corpusFiles(/\.fnt$/).map(({ bytes }) => bytes), readFont, 100);
});
