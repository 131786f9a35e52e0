// A field's key is its name and type. An object stands where it is used, so that adding one renumbers nothing. One that
// is used twice, or lies too deep, goes under "shared", and its label stands for it.
//
//   {
//     "hewnCapsule": 1,
//     "root": {
//       "class": "hewn.Brick",
//       "versions": [1],
//       "color:float[]": [1, 0.5, "NaN"],
//       "material:object": "#1"
//     },
//     "shared": {
//       "#1": { …
import { isBuffer, isMap, type Leaf, MAP_KEYS } from "./field_types.ts";
import type { FlatObject } from "./graph_writer.ts";
import { parseJson } from "./json_parser.ts";
import { checkCount, MAX_JSON_BYTES } from "./limits.ts";

export const JSON_MARK = "hewnCapsule";
export const JSON_VERSION = 1;
/** Numbers that JSON lacks or that its tools lose. They are written as strings, and so are longs. */
export const ODD_NUMBERS = ["NaN", "Infinity", "-Infinity", "-0"];

const DEEPEST_INDENT = 48;

export function writeJson(objects: Map<unknown, FlatObject>): string {
  const labels = new Map<FlatObject, string>();
  let length = 0;

  function reference(flat: FlatObject, indent: string): string {
    if (flat.uses === 1 && indent.length < DEEPEST_INDENT) return object(flat, indent);
    if (!labels.has(flat)) labels.set(flat, `"#${labels.size + 1}"`);
    return labels.get(flat)!;
  }

  function object({ className, versions, fields }: FlatObject, indent: string): string {
    const lines = [counted(`"class": ${JSON.stringify(className)}`), counted(`"versions": [${versions.join(", ")}]`)];
    for (const { name, shape, value } of fields) {
      const key = counted(JSON.stringify(`${name}:${shape.type}`));
      lines.push(`${key}: ${spell(value, shape.leaf, shape.depth, `${indent}  `)}`);
    }
    return block("{}", lines, indent);
  }

  function spell(value: unknown, leaf: Leaf, depth: number, indent: string): string {
    if (value === undefined || value === null) return "null";
    const inner = `${indent}  `;
    if (depth > 0) {
      const items = Array.from(value as unknown[], (item) => spell(item, leaf, depth - 1, inner));
      const isTall = depth > 1 || leaf === "object" || leaf === "string" || isBuffer(leaf);
      return isTall ? block("[]", items, indent) : `[${items.join(", ")}]`;
    }
    if (isMap(leaf)) {
      const pairs = [...value as Map<unknown, unknown>]
        .map(([key, target]) => `[${spell(key, MAP_KEYS[leaf], 0, inner)}, ${spell(target, "object", 0, inner)}]`);
      return block("[]", pairs, indent);
    }
    if (leaf === "object") return reference(objects.get(value)!, indent);
    if (leaf === "floatBuffer") return counted(`[${Array.from(value as Float32Array, spellFloat).join(", ")}]`);
    if (isBuffer(leaf)) return counted(`[${(value as Int32Array).join(", ")}]`);
    if (leaf === "float" || leaf === "double") return (leaf === "float" ? spellFloat : spellDouble)(value as number);
    return leaf === "long" ? `"${value}"` : counted(JSON.stringify(value));
  }

  /** Stops a text that is too long before it is all in memory. */
  function counted(text: string): string {
    checkCount(length += text.length, MAX_JSON_BYTES, "or more bytes as JSON");
    return text;
  }

  const [root] = objects.values(), shared: string[] = [];
  const members = [`"${JSON_MARK}": ${JSON_VERSION}`, `"root": ${reference(root, "  ")}`];
  for (const [flat, label] of labels) shared.push(`${label}: ${object(flat, "    ")}`);
  if (shared.length > 0) members.push(`"shared": ${block("{}", shared, "  ")}`);
  const text = `${block("{}", members, "")}\n`;
  // The reader's limits, by the reader's own measure.
  checkCount(new TextEncoder().encode(text).length, MAX_JSON_BYTES, "bytes as JSON");
  parseJson(text);
  return text;
}

function block(marks: "[]" | "{}", lines: string[], indent: string): string {
  return lines.length === 0 ? marks : `${marks[0]}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${marks[1]}`;
}

function spellDouble(value: number): string {
  return Object.is(value, -0) ? '"-0"' : Number.isFinite(value) ? `${value}` : `"${value}"`;
}

/** With no more digits than tell it from the next float: 0.1, not 0.10000000149011612. */
function spellFloat(value: number): string {
  const float = Math.fround(value);
  for (let digits = 6; digits <= 9 && float !== 0; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return spellDouble(short);
  }
  return spellDouble(float);
}
