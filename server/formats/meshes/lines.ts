import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { decodeText } from "../../../common/text.ts";

const MAX_LINE_LENGTH = 1 << 20;
const NEWLINE = 10, RETURN = 13, SPACE = 32, HASH = 35;

const utf8 = new TextDecoder("utf-8"), western = new TextDecoder("windows-1252");

/**
 * Visits the lines of a text, trimmed, but for empty ones and those that start with #. A backslash at the end joins a
 * line to the next. These formats name no encoding, so a line that is not UTF-8 is taken as Latin-1.
 */
export function forEachLine(bytes: Uint8Array, visit: (line: string, number: number) => void): void {
  const decoded = textOf(bytes), text = decoded ?? bytesAsText(bytes);
  let number = 1, held = "";
  for (let at = 0; at < text.length;) {
    const first = text.charCodeAt(at);
    if (first <= SPACE) {
      if (first === NEWLINE || (first === RETURN && text.charCodeAt(at + 1) !== NEWLINE)) number++;
      at++;
      continue;
    }
    const start = at;
    for (let code = first; at < text.length && code !== NEWLINE && code !== RETURN;) code = text.charCodeAt(++at);
    if (first === HASH) continue;
    if (held.length + at - start > MAX_LINE_LENGTH) throw new FormatError(`line ${number} is too long`);
    const raw = text.slice(start, at), line = (decoded === undefined ? decodeLine(raw) : raw).trim();
    if (line.endsWith("\\")) {
      held += `${line.slice(0, -1)} `;
    } else if (line !== "") {
      visit(held + line, number);
      held = "";
    }
  }
  if (held.trim() !== "") visit(held.trim(), number);
}

/** The first word of a line, and the rest. */
export function splitKeyword(line: string): [string, string] {
  const end = line.search(/\s/);
  return end < 0 ? [line, ""] : [line.slice(0, end), line.slice(end).trimStart()];
}

function textOf(bytes: Uint8Array): string | undefined {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (bytes.subarray(0, 4).includes(0)) throw error;
  }
}

function bytesAsText(bytes: Uint8Array): string {
  const reader = new ByteReader(bytes, "little");
  reader.take("\xef\xbb\xbf");
  return reader.text(reader.remaining, "latin-1");
}

function decodeLine(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const bytes = Uint8Array.from(raw, (letter) => letter.charCodeAt(0)), line = utf8.decode(bytes);
  return line.includes("\ufffd") ? western.decode(bytes) : line;
}
