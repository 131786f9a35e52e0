import { ByteReader } from "../../../../common/binary/byte_reader.ts";
import { ByteWriter } from "../../../../common/binary/byte_writer.ts";
import { FormatError, readingAs } from "../../../../common/binary/format_error.ts";
import { decodeText } from "../../../../common/text.ts";

/** Parsed JSON takes many times the memory of its text, so its values are counted first. */
const MAX_JSON_VALUES = 2_000_000, MAX_JSON_CONTAINERS = 400_000;

export function parseJson(bytes: Uint8Array): unknown {
  let commas = 0, containers = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === 0x2c) commas++;
    else if (bytes[i] === 0x5b || bytes[i] === 0x7b) containers++;
  }
  if (commas > MAX_JSON_VALUES || containers > MAX_JSON_CONTAINERS) {
    throw new FormatError("its JSON has too many entries. Join its objects, or export it without animations");
  }
  // Some exporters pad with zeros.
  const text = decodeText(bytes), end = text.indexOf("\0");
  return readingAs("JSON", () => JSON.parse(end < 0 ? text : text.slice(0, end)));
}

export function unpackGlb(bytes: Uint8Array): { json: unknown; binary?: Uint8Array } {
  const file = new ByteReader(bytes, "little").skip(4), version = file.number("u32");
  if (version !== 2) throw new FormatError(`it is GLB version ${version}. Export it as glTF 2.0`);
  const end = file.number("u32"), chunks = new Map<string, Uint8Array>();
  while (file.offset < end && file.remaining > 0 && chunks.size < 2) {
    const length = file.number("u32"), type = file.text(4, "latin-1"), content = file.bytes(length);
    if (type === "JSON" || type === "BIN\0") chunks.set(type, content);
  }
  const json = chunks.get("JSON");
  if (!json) throw new FormatError("it has no JSON chunk");
  return { json: parseJson(json), binary: chunks.get("BIN\0") };
}

/** The length of `binary` is a multiple of 4. */
export function packGlb(json: object, binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(JSON.stringify(json)), padding = " ".repeat(-text.length & 3);
  const textLength = text.length + padding.length, file = new ByteWriter("little");
  file.text("glTF").number("u32", 2).number("u32", 20 + textLength + (binary.length > 0 ? 8 + binary.length : 0));
  file.number("u32", textLength).text("JSON").bytes(text).text(padding);
  if (binary.length > 0) file.number("u32", binary.length).text("BIN\0").bytes(binary);
  return file.finish();
}
