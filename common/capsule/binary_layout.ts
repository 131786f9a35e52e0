// jMonkeyEngine's container. Numbers outside the bodies are big-endian int32, and a name is its length and its bytes.
//
//   "JME3", format version       neither is there in format 0
//   class count, and for each    alias, u8 count and class versions (not in format 0), name,
//                                field count, and for each: u8 alias, u8 type, name
//   object count, and for each   id, offset of its body. Objects that are alike may share a body
//   1, the root's id
//   bodies, from offset 0        class alias, length, then u8 field alias and value until the length is used up
//
// In a body, ints, longs, lengths and ids are packed: a byte count, then that many big-endian bytes. The counts 255 and
// 254 stand for -1 (which is also null) and -2. Buffers alone are little-endian.
import { isBuffer, isMap, type Leaf } from "./field_types.ts";
import { ARRAY_WEIGHT, MAP_WEIGHT } from "./limits.ts";

export const SIGNATURE = "JME3";
export const NEWEST_FORMAT = 3;
/** Format 3 changed only jME's XML, and older engines refuse it. */
export const WRITTEN_FORMAT = 2;
export const NULL = -1;

export const FIXED_NUMBERS = { byte: "i8", short: "i16", float: "f32", double: "f64" } as const;

export function aliasType(classCount: number): "u8" | "u16" {
  return classCount < 256 ? "u8" : "u16";
}

/** Of one value, without the items in it. */
export function weightOf(leaf: Leaf, depth: number): number {
  if (depth > 0) return ARRAY_WEIGHT;
  return isBuffer(leaf) || isMap(leaf) ? MAP_WEIGHT : leaf === "string" || leaf === "long" ? 4 : 1;
}
