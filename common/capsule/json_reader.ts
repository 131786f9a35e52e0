import { ByteReader } from "../binary/byte_reader.ts";
import { FormatError, quoted } from "../binary/format_error.ts";
import { ARRAYS } from "../binary/numbers.ts";
import { decodeText } from "../text.ts";
import { WRITTEN_FORMAT } from "./binary_layout.ts";
import { BUFFERS, type Field, isBuffer, isMap, type Leaf, MAP_KEYS, SHAPES_BY_NAME } from "./field_types.ts";
import type { Resolve, StoredFile, StoredObject } from "./graph_reader.ts";
import { type Json, JsonObject, parseJson } from "./json_parser.ts";
import { JSON_MARK, JSON_VERSION, ODD_NUMBERS } from "./json_writer.ts";
import { checkCount, MAX_FIELDS, MAX_JSON_BYTES, MAX_NAME_LENGTH, MAX_OBJECTS, MAX_VERSIONS } from "./limits.ts";
import { ANY_VALUE, mapOf, problemWith } from "./values.ts";

const SNIFFED_BYTES = 1024;

/** Without zero bytes and a byte-order mark, ASCII reads the same in UTF-8 and UTF-16. */
function sniff(bytes: Uint8Array): string {
  return new ByteReader(bytes, "big").text(bytes.length, "latin-1").replace(/^[\xef\xbb\xbf\xfe\xff]+|\0/g, "");
}

export function startsLikeJson(bytes: Uint8Array): boolean {
  return /^\s*\{/.test(sniff(bytes.subarray(0, SNIFFED_BYTES)));
}

/** The mark comes first, unless a tool has turned the keys around. */
export function looksLikeJson(bytes: Uint8Array): boolean {
  const ends = [bytes.subarray(0, SNIFFED_BYTES), bytes.subarray(-SNIFFED_BYTES)];
  return startsLikeJson(bytes) && ends.some((end) => new RegExp(`"${JSON_MARK}"\\s*:\\s*\\d`).test(sniff(end)));
}

export function openJson(bytes: Uint8Array): StoredFile {
  checkCount(bytes.length, MAX_JSON_BYTES, "bytes of JSON");
  const top = parseJson(decodeText(bytes));
  if (!(top instanceof JsonObject) || !top.members.has(JSON_MARK)) {
    throw new FormatError(`it is JSON, but not a saved object: it has no "${JSON_MARK}"`);
  }
  const version = top.members.get(JSON_MARK)?.value, labelled = new Map<string, StoredObject>();
  atLine(top.members.get(JSON_MARK)!.line, () => {
    if (typeof version === "number" && version > JSON_VERSION) fail(`it is in JSON form ${version}. Update Hewn`);
    if (version !== JSON_VERSION) fail(`"${JSON_MARK}" must be the number ${JSON_VERSION}`);
  });
  for (const [key, { line }] of top.members) {
    if (![JSON_MARK, "root", "shared"].includes(key)) fail(`line ${line}: ${quoted(key)} is not "root" or "shared"`);
  }

  let count = 0;
  const find = (json: Json): StoredObject => {
    if (typeof json === "string") return labelled.get(json) ?? fail(`${quoted(json)} is not a label in "shared"`);
    checkCount(++count, MAX_OBJECTS, "objects");
    return json instanceof JsonObject ? storedObject(json, find) : misfit(json, "an object or its label");
  };
  const shared = top.members.get("shared"), root = top.members.get("root") ?? fail('it has no "root"');
  if (shared && !(shared.value instanceof JsonObject)) fail(`line ${shared.line}: "shared" must be an object`);
  for (const [label, { line, value }] of shared?.value instanceof JsonObject ? shared.value.members : []) {
    labelled.set(label, atLine(line, () => find(value)));
  }
  return { formatVersion: WRITTEN_FORMAT, root: atLine(root.line, () => find(root.value)), listed: labelled.values() };
}

function storedObject({ line, members }: JsonObject, find: (json: Json) => StoredObject): StoredObject {
  const className = members.get("class")?.value, versions = members.get("versions")?.value;
  if (typeof className !== "string" || className.length > MAX_NAME_LENGTH) {
    fail(`line ${line}: an object needs a "class", which is a name`);
  }
  if (!Array.isArray(versions) || versions.length > MAX_VERSIONS || !versions.every(isInt)) {
    fail(`line ${line}: an object needs "versions", such as [1]`);
  }
  return {
    className,
    versions,
    place: (field) => `line ${[...members].find(([key]) => splitKey(key)?.[1] === field && field)?.[1].line ?? line}: `,
    readFields(resolve: Resolve) {
      const fields = new Map<string, Field>();
      for (const [key, member] of members) {
        if (key === "class" || key === "versions") continue;
        atLine(member.line, () => {
          const [, name, type] = splitKey(key) ?? fail(`${quoted(key)} needs a type after its name, as in "size:int"`);
          const shape = SHAPES_BY_NAME.get(type) ?? fail(`there is no field type ${quoted(type)}`);
          if (fields.has(name)) fail(`the field ${quoted(name)} is given twice`);
          checkCount(name.length, MAX_NAME_LENGTH, "characters in a name");
          checkCount(fields.size + 1, MAX_FIELDS, "fields in a class");
          const value = convert(member.value, shape.leaf, shape.depth, (json) => resolve(find(json)));
          const problem = problemWith(value, shape, ANY_VALUE);
          if (problem) fail(`the field ${quoted(name)} ${problem}`);
          fields.set(name, { type: shape.type, value });
        });
      }
      return fields;
    },
  };
}

function convert(json: Json, leaf: Leaf, depth: number, objectFor: (json: Json) => object): unknown {
  if (json === null) return undefined;
  if (depth > 0) return itemsOf(json).map((item) => convert(item, leaf, depth - 1, objectFor));
  if (isMap(leaf)) {
    const entry = (item: Json, i: number) => convert(item, i === 0 ? MAP_KEYS[leaf] : "object", 0, objectFor);
    return mapOf(itemsOf(json).map((pair) => itemsOf(pair).map(entry)));
  }
  if (isBuffer(leaf)) {
    const items = itemsOf(json), buffer = new ARRAYS[BUFFERS[leaf]](items.length);
    items.forEach((item, i) => {
      buffer[i] = leaf === "floatBuffer" ? real(item, Math.fround) : isInt(item) ? item : NaN;
      if (leaf !== "floatBuffer" && buffer[i] !== item) misfit(item, `a number that fits in a ${leaf}`);
    });
    return buffer;
  }
  if (leaf === "object") return objectFor(json);
  if (leaf === "float" || leaf === "double") return real(json, leaf === "float" ? Math.fround : Number);
  if (leaf === "long") {
    const isExact = typeof json === "string" ? /^-?\d{1,19}$/.test(json) : Number.isSafeInteger(json);
    return isExact ? BigInt(`${json}`) : misfit(json, "a long, as digits in quotes");
  }
  return typeof json === "object" ? misfit(json, `a ${leaf}`) : json === 0 ? 0 : json;
}

function real(json: Json, round: (value: number) => number): number {
  if (typeof json === "string" && ODD_NUMBERS.includes(json)) return Number(json);
  return typeof json === "number" && Number.isFinite(round(json)) ? round(json) : misfit(json, "a number in range");
}

function itemsOf(json: Json): Json[] {
  return Array.isArray(json) ? json : misfit(json, "an array");
}

function isInt(json: Json): json is number {
  return typeof json === "number" && json === (json | 0);
}

function splitKey(key: string): string[] | null {
  return key.match(/^(.*):([^:]*)$/s);
}

/** Gives an error the line, unless it has a nearer one. */
function atLine<Value>(line: number, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FormatError) || /^line \d/.test(error.message)) throw error;
    return fail(`line ${line}: ${error.message}`);
  }
}

function misfit(json: Json, wanted: string): never {
  const text = typeof json === "string"
    ? `the string ${quoted(json)}`
    : json instanceof JsonObject
    ? "an object"
    : json;
  return fail(`expected ${wanted}, but found ${Array.isArray(text) ? "an array" : text}`);
}

function fail(message: string): never {
  throw new FormatError(message);
}
