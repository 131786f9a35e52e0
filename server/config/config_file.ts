import { decodeText } from "../../common/text.ts";
import { nearestName } from "../sim/suggest.ts";
import { parseJsonc } from "./jsonc.ts";
import { isKey, KEY_NAMES, type Setting } from "./keys.ts";
import { readSmallFile } from "./small_file.ts";

export const CONFIG_FILE = "hewn.jsonc";

const MAX_BYTES = 64 * 1024;
const MAX_DEPTH = 8;
const GROUPS = [...new Set(KEY_NAMES.filter((key) => key.includes(".")).map((key) => key.split(".")[0]))];
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\.)*"?|[{}[\]:,\n]|[^\s"{}[\]:,/]+|\//g;
const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const STRING = /^"([^"\\]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"$/;

/** What is wrong with a token by itself. The parser would find it too, but not say how to put it right. */
function problemWith(token: string): string | undefined {
  if (/^[{}[\]:,]$/.test(token) || LITERAL.test(token) || STRING.test(token)) return undefined;
  if (token.startsWith("#")) return "a comment starts with //, not with #";
  if (/^['‘’“”„]/.test(token)) return `text goes in straight double quotes, like "this"`;
  if (!token.startsWith('"')) {
    return `cannot read ${
      token.slice(0, 40)
    }. Keys and text go in double quotes, and other values look like 80 or true`;
  }
  return /.["]$/.test(token)
    ? "a backslash in text is written \\\\. In a path, / does as well"
    : 'a closing " is missing';
}

/** The line of each key, by its path. The parser keeps no places, and lets a second key silently replace the first. */
function linesOfKeys(text: string, path: string): Map<string, number> {
  const lines = new Map<string, number>(), within: string[] = [];
  let line = 1, last = "", lastLine = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    if (/^(\n|\/\/|\/\*)/.test(token)) {
      line += token.split("\n").length - 1;
      continue;
    }
    const problem = problemWith(token);
    if (problem) throw new Error(`${path}:${line}: ${problem}`);
    if (/^[^{[:,]/.test(last) && /^[^}\]:,]/.test(token) && within.length > 0) {
      throw new Error(`${path}:${lastLine}: a comma or a colon is missing after ${last.slice(0, 40)}`);
    }
    if ((token === "{" || token === "[") && within.push("") > MAX_DEPTH) {
      throw new Error(`${path}:${line}: it nests more than ${MAX_DEPTH} deep`);
    }
    if (token === "}" || token === "]") within.pop();
    if (token === ":" && last.startsWith('"') && within.length > 0) {
      within[within.length - 1] = last.slice(1, -1);
      const key = within.join("."), first = lines.get(key);
      if (first) throw new Error(`${path}:${line}: "${key}" is set in line ${first} already. Keep one of them`);
      lines.set(key, lastLine);
    }
    last = token, lastLine = line;
  }
  if (within.length > 0) throw new Error(`${path}:${lastLine}: it ends before a closing } or ]`);
  return lines;
}

/** A key may also be right, but stand in the wrong group. */
function unknownKey(name: string): string {
  const leafOf = (key: string): string => key.slice(key.indexOf(".") + 1), leaf = leafOf(name);
  const group = name.slice(0, name.indexOf(".") + 1), all = [...KEY_NAMES, ...GROUPS];
  const siblings = all.filter((key) => key === group + leafOf(key)).map(leafOf);
  const sibling = nearestName(leaf, siblings), stray = nearestName(leaf, all.map(leafOf));
  const nearest = sibling && stray !== leaf
    ? group + sibling
    : all.find((key) => leafOf(key) === stray) ?? nearestName(name, all);
  const advice = nearest
    ? `Did you mean "${nearest}"?`
    : `The keys here are ${(siblings.length > 0 ? siblings : all.filter((key) => !key.includes("."))).join(", ")}`;
  return `unknown key "${name.slice(0, 80)}". ${advice}`;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The settings in a file, with their lines. Null stands for a key's default. */
export function readConfigFile(path: string): Setting[] {
  const bytes = readSmallFile(path, "config file", MAX_BYTES);
  const inFile = <Value>(read: () => Value): Value => {
    try {
      return read();
    } catch (error) {
      throw new Error(`${path}: ${(error as Error).message}`);
    }
  };
  // Text from a web page brings no-break spaces as its indent.
  const text = inFile(() => decodeText(bytes)).replace(/\r\n?/g, "\n")
    .replace(/("(?:[^"\\\n]|\\.)*")|\u00a0/g, (_, quoted) => quoted ?? " ");
  // A copy that failed must not open a private server to all.
  if (text.trim() === "") throw new Error(`${path}: it is empty. Write {} in it, or remove it`);
  const lines = linesOfKeys(text, path);
  if (text.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trim() === "") return [];
  const settingsOf = (object: Record<string, unknown>, group: string): Setting[] =>
    Object.entries(object).flatMap(([name, value]) => {
      const key = group + name, place = lines.has(key) ? `${path}:${lines.get(key)}` : path;
      if (isKey(key)) return value === null ? [] : [{ key, value, place }];
      if (!GROUPS.includes(key)) throw new Error(`${place}: ${unknownKey(key)}`);
      if (value === null || isObject(value)) return settingsOf(value ?? {}, `${key}.`);
      const example = KEY_NAMES.find((other) => other.startsWith(`${key}.`))!.split(".")[1];
      throw new Error(`${place}: "${key}" is a group of keys. Write it like "${key}": { "${example}": … }`);
    });
  const root = inFile(() => parseJsonc(text));
  if (!isObject(root)) throw new Error(`${path}: it must be keys and values in braces, like { "port": 8000 }`);
  return settingsOf(root, "");
}
