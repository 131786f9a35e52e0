import { FormatError, quoted } from "../binary/format_error.ts";
import { ARRAY_WEIGHT, Budget, FIELD_WEIGHT, MAP_WEIGHT, MAX_JSON_DEPTH } from "./limits.ts";

export type Json = null | boolean | number | string | Json[] | JsonObject;

export class JsonObject {
  readonly members = new Map<string, { line: number; value: Json }>();

  constructor(readonly line: number) {}
}

const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** `JSON.parse` gives no lines, lets a repeated key pass, and cannot be stopped before it has filled the memory. */
export function parseJson(text: string): Json {
  const budget = new Budget();
  let at = 0, line = 1;

  function fail(message: string): never {
    throw new FormatError(`line ${line}: ${message}`);
  }

  function expected(what: string): never {
    const found = text.slice(at, at + 20).split(/[\r\n]/)[0];
    return fail(`expected ${what}, but ${found ? `found ${quoted(found)}` : "the file ends"}`);
  }

  function peek(): string {
    for (;; at++) {
      const code = text.charCodeAt(at);
      if (code === 10 || (code === 13 && text[at + 1] !== "\n")) line++;
      else if (code !== 32 && code !== 9 && code !== 13) return text[at];
    }
  }

  function take(mark: string): boolean {
    return peek() === mark && ++at > 0;
  }

  function string(): string {
    const start = at++;
    for (; text[at] !== '"'; at += text[at] === "\\" ? 2 : 1) {
      if (!(text.charCodeAt(at) >= 32)) fail("a string has no closing quote, or holds a tab or line break");
    }
    try {
      return JSON.parse(text.slice(start, ++at));
    } catch {
      return fail("a string has a bad escape. Write a backslash as \\\\");
    }
  }

  function sequence(close: string, readItem: () => void): void {
    if (take(close)) return;
    do readItem(); while (take(","));
    if (!take(close)) expected(`a comma or ${close}`);
  }

  function array(depth: number): Json[] {
    const items: Json[] = [];
    budget.spend(ARRAY_WEIGHT);
    sequence("]", () => items.push(value(depth + 1)));
    // An array that grew by pushing has spare room, many times its size if it is short.
    return items.length < 16 ? items.slice() : items;
  }

  function object(depth: number): JsonObject {
    const result = new JsonObject(line);
    budget.spend(MAP_WEIGHT);
    sequence("}", () => {
      const key = peek() === '"' ? string() : expected("a name in double quotes");
      if (result.members.has(key)) fail(`${quoted(key)} is given twice`);
      if (!take(":")) expected("a colon");
      budget.spend(FIELD_WEIGHT);
      result.members.set(key, { line, value: value(depth + 1) });
    });
    return result;
  }

  function value(depth: number): Json {
    if (depth > MAX_JSON_DEPTH) fail(`it is nested more than ${MAX_JSON_DEPTH} deep`);
    const first = peek();
    budget.spend(first === '"' ? 3 : 1);
    if (first === '"') return string();
    if (take("[")) return array(depth);
    if (take("{")) return object(depth);
    LITERAL.lastIndex = at;
    if (!LITERAL.test(text)) expected("a value");
    const literal = text.slice(at, at = LITERAL.lastIndex);
    return first === "n" ? null : first === "t" || first === "f" ? first === "t" : Number(literal);
  }

  const result = value(0);
  return peek() === undefined ? result : expected("nothing more");
}
