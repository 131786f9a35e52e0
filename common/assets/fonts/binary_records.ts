import type { ByteReader } from "../../binary/byte_reader.ts";
import { FormatError } from "../../binary/format_error.ts";
import type { NumberType } from "../../binary/numbers.ts";
import type { FontRecord } from "./record.ts";

const VERSION = 3;
const INFO = 1, COMMON = 2, PAGES = 3, CHARS = 4, KERNINGS = 5;
const FACE_AT = 14;

type Layout = Record<string, NumberType>;

const CHAR: Layout = {
  id: "i32",
  x: "u16",
  y: "u16",
  width: "u16",
  height: "u16",
  xoffset: "i16",
  yoffset: "i16",
  xadvance: "i16",
  page: "u8",
  chnl: "u8",
};
const KERNING: Layout = { first: "i32", second: "i32", amount: "i16" };

/** From just after the signature: a version, then blocks that each have a type and a size. */
export function* binaryRecords(reader: ByteReader): Generator<FontRecord> {
  const version = reader.number("u8");
  if (version !== VERSION) {
    throw new FormatError(`it is a binary font of version ${version}, not ${VERSION}. Save it in the text form`);
  }
  while (reader.remaining > 0) {
    const place = `the block at byte ${reader.offset}`, type = reader.number("u8"), block = reader.part("u32");
    const record = (tag: string, layout: Layout, others: Record<string, string | number> = {}): FontRecord => {
      const fields = new Map(Object.entries(others));
      for (const key in layout) fields.set(key, block.number(layout[key]));
      return { tag, place, fields };
    };
    if (type === INFO) yield record("info", {}, { size: block.number("i16"), face: readName(block.seek(FACE_AT)) });
    if (type === COMMON) yield record("common", { lineheight: "u16", base: "u16" });
    for (let id = 0; type === PAGES && block.remaining > 0; id++) {
      yield record("page", {}, { id, file: readName(block) });
    }
    while (type === CHARS && block.remaining > 0) yield record("char", CHAR);
    while (type === KERNINGS && block.remaining > 0) yield record("kerning", KERNING);
  }
}

/** Up to a zero. */
function readName(reader: ByteReader): string {
  const start = reader.offset, length = reader.bytes(reader.remaining).indexOf(0);
  if (length < 0) throw new FormatError("a name in it has no end");
  const name = reader.seek(start).text(length);
  reader.skip(1);
  return name;
}
