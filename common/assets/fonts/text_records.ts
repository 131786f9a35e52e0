import { FormatError } from "../../binary/format_error.ts";
import { decodeText } from "../../text.ts";
import type { FontRecord } from "./record.ts";

const MAX_RECORD_LENGTH = 4096;
const LINE = /^[ \t\xa0]*(info|common|page|char|kerning)[ \t\xa0](.*)/gim;
const ELEMENT = /<(info|common|page|char|kerning)\s([^<]*(?:(?<=")<"[^<]*)?)/gi;
const COMMENT = /<!--[^]*?(?:-->|$)/g;
/** Some tools add the character itself unescaped, so `letter="""` occurs. */
const FIELD = /\b(\w+)\s*=\s*(?!\w+=)(?:"("(?=")|[^"]*)"|'([^']*)'|(\S*))/g;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The text and XML forms, which have the same tags and fields. */
export function* textRecords(bytes: Uint8Array): Generator<FontRecord> {
  const whole = decodeLeniently(bytes), isXml = whole.trimStart().startsWith("<");
  if (isXml && !/<\/font\s*>/i.test(whole)) throw new FormatError("it is cut short, or not a font: it has no </font>");
  const text = isXml ? whole.replace(COMMENT, (comment) => comment.replace(/[^\r\n]+/g, " ")) : whole;
  let line = 1, counted = 0;
  for (const { 1: tag, 2: content, index } of text.matchAll(isXml ? ELEMENT : LINE)) {
    for (; counted < index; counted++) {
      if (text[counted] === "\n" || (text[counted] === "\r" && text[counted + 1] !== "\n")) line++;
    }
    if (content.length > MAX_RECORD_LENGTH) throw new FormatError(`its ${tag} at line ${line} is too long`);
    const fields = new Map<string, string>();
    for (const [, key, double, single, bare] of content.matchAll(FIELD)) {
      const value = double ?? single ?? bare;
      fields.set(key.toLowerCase(), isXml ? unescaped(value) : value);
    }
    yield { tag: tag.toLowerCase(), place: `line ${line}`, fields };
  }
}

/**
 * BMFont writes in the system's code page, which the file does not name. A guess does no harm to the face's name. It
 * would to a page's, so that is marked as unreadable.
 */
function decodeLeniently(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return text.replace(/\bfile=\S[^"\n]*/g, (field) => field.replace(/[^\0-~]/g, "\ufffd"));
  }
}

function unescaped(value: string): string {
  return value.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (entity, digits?: string, name = "") => {
    if (digits === undefined) return ENTITIES[name];
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}
