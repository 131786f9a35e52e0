import { ByteReader } from "../binary/byte_reader.ts";
import { FormatError, quoted } from "../binary/format_error.ts";
import { binaryRecords } from "./fonts/binary_records.ts";
import { type FontRecord, numberOf, textOf } from "./fonts/record.ts";
import { textRecords } from "./fonts/text_records.ts";

export const MAX_FONT_BYTES = 16 * 1024 * 1024;
export const MAX_FONT_PAGES = 256;
export const MAX_GLYPHS = 65_536;
export const MAX_KERNINGS = 262_144;
/** For every size, place and offset, in pixels. */
export const MAX_FONT_MEASURE = 32_767;

const MAX_CODE_POINT = 0x10ffff;

/** A rectangle of a page, and how it sits on a line: offsets are from the pen and from the top of the line. */
export interface Glyph {
  /** The code point. BMFont's own mark for missing characters is -1. */
  id: number;
  x: number;
  y: number;
  width: number;
  height: number;
  xoffset: number;
  yoffset: number;
  xadvance: number;
  page: number;
  /** The channels that hold it: 1 for blue, 2 green, 4 red and 8 alpha. 15 and 0 mean all. */
  chnl: number;
}

export interface BitmapFont {
  face: string;
  /** Negative where BMFont matched the height of the characters, and not that of the line. */
  size: number;
  lineHeight: number;
  base: number;
  /** The images' file names, as the font gives them. */
  pages: string[];
  glyphs: Map<number, Glyph>;
  /** By `kerningKey`. */
  kernings: Map<string, number>;
}

export function kerningKey(first: number, second: number): string {
  return `${first},${second}`;
}

/** Reads AngelCode's text, XML and binary forms. The counts that a file declares are often wrong, and are ignored. */
export function readFont(bytes: Uint8Array): BitmapFont {
  if (bytes.length > MAX_FONT_BYTES) throw new FormatError(`it is larger than a font's ${MAX_FONT_BYTES} bytes`);
  const reader = new ByteReader(bytes, "little");
  const font: BitmapFont = {
    face: "",
    size: 0,
    lineHeight: 0,
    base: 0,
    pages: [],
    glyphs: new Map(),
    kernings: new Map(),
  };
  for (const record of reader.take("BMF") ? binaryRecords(reader) : textRecords(bytes)) {
    addRecord(font, record);
    if (font.glyphs.size > MAX_GLYPHS) throw new FormatError(`it has more than ${MAX_GLYPHS} glyphs`);
    if (font.kernings.size > MAX_KERNINGS) throw new FormatError(`it has more than ${MAX_KERNINGS} kerning pairs`);
  }
  if (font.lineHeight === 0) throw new FormatError(`it is not an AngelCode font: no "common" line gives a lineHeight`);
  if (font.glyphs.size === 0) throw new FormatError("it has no glyphs");
  const pageCount = [...font.glyphs.values()].reduce((most, { page }) => Math.max(most, page + 1), font.pages.length);
  for (let page = 0; page < pageCount; page++) {
    if (!font.pages[page]) throw new FormatError(`it names no image for page ${page}`);
  }
  return font;
}

function addRecord(font: BitmapFont, record: FontRecord): void {
  const size = (key: string, fallback?: number): number => numberOf(record, key, 0, MAX_FONT_MEASURE, fallback);
  const offset = (key: string, fallback?: number): number =>
    numberOf(record, key, -MAX_FONT_MEASURE, MAX_FONT_MEASURE, fallback);
  const code = (key: string): number => Math.floor(numberOf(record, key, -1, MAX_CODE_POINT));
  const page = (key: string): number => Math.floor(numberOf(record, key, 0, MAX_FONT_PAGES - 1, 0));
  switch (record.tag) {
    case "info":
      font.face = textOf(record, "face");
      font.size = offset("size", 0);
      break;
    case "common":
      font.lineHeight = size("lineHeight");
      font.base = offset("base", font.lineHeight);
      break;
    case "page": {
      const file = font.pages[page("id")] = textOf(record, "file");
      if (file.includes("\ufffd")) throw new FormatError(`the name ${quoted(file)} is not in UTF-8. Save it as UTF-8`);
      break;
    }
    case "char":
      font.glyphs.set(code("id"), {
        id: code("id"),
        x: size("x"),
        y: size("y"),
        width: size("width"),
        height: size("height"),
        xoffset: offset("xoffset"),
        yoffset: offset("yoffset"),
        xadvance: offset("xadvance"),
        page: page("page"),
        chnl: size("chnl", 15),
      });
      break;
    case "kerning":
      font.kernings.set(kerningKey(code("first"), code("second")), offset("amount"));
  }
}
