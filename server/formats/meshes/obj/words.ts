import { FormatError, quoted } from "../../../../common/binary/format_error.ts";

/** The words before any comment. */
export function wordsOf(text: string): string[] {
  const hash = text.indexOf("#"), content = hash < 0 ? text : text.slice(0, hash).trimEnd();
  return content === "" ? [] : content.split(/\s+/);
}

/** A name may hold a #, as in "Material #25", so this is only a second guess at it. */
export function withoutComment(name: string): string {
  const hash = name.search(/\s#/);
  return hash < 0 ? name : name.slice(0, hash).trimEnd();
}

export function unquoted(name: string): string {
  return /^(".*"|'.*')$/.test(name) ? name.slice(1, -1) : name;
}

export function numberOf(word: string | undefined, line: number): number {
  const value = Number(word);
  if (Number.isFinite(value)) return value;
  if (word === undefined) throw new FormatError(`line ${line} has too few numbers`);
  const advice = word.includes(",") ? ". Write decimals with a point, and part numbers with spaces" : "";
  throw new FormatError(`line ${line} has ${quoted(word)} where a number belongs${advice}`);
}
