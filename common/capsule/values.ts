import { FormatError, quoted } from "../binary/format_error.ts";
import { ARRAYS } from "../binary/numbers.ts";
import type { FieldRule } from "./codec.ts";
import { BUFFERS, isBuffer, isMap, type Leaf, MAP_KEYS, type Shape } from "./field_types.ts";
import { UnknownCapsule } from "./unknown.ts";

/** Java has no null for these. */
const PRIMITIVES: Partial<Record<Leaf, (value: unknown) => boolean>> = {
  byte: (value) => typeof value === "number" && value === value << 24 >> 24,
  short: (value) => typeof value === "number" && value === value << 16 >> 16,
  int: (value) => typeof value === "number" && value === (value | 0),
  long: (value) => typeof value === "bigint" && value === BigInt.asIntN(64, value),
  float: (value) => typeof value === "number",
  double: (value) => typeof value === "number",
  boolean: (value) => typeof value === "boolean",
};

type Rule = Pick<FieldRule, "Class" | "isNullable"> & { initial?: unknown };

/** For fields that no codec describes. */
export const ANY_VALUE: Rule = { isNullable: true };

/** Says what is wrong, if the value does not fit. `visit` is given each object that it refers to. */
export function problemWith(
  value: unknown,
  shape: Shape,
  rule: Rule,
  visit?: (target: object) => void,
): string | undefined {
  const walk = (item: unknown, leaf: Leaf, depth: number, mayBeNull = rule.isNullable, isKey = false): Problem => {
    const fits = depth === 0 && PRIMITIVES[leaf];
    if (fits) return fits(item) ? undefined : misfit(item, leaf);
    if (item === undefined || item === null) return mayBeNull ? undefined : "holds a null, but is not nullable";
    if (depth > 0) {
      if (!Array.isArray(item)) return misfit(item, "an array");
      for (let i = 0; i < item.length; i++) {
        const problem = walk(item[i], leaf, depth - 1);
        if (problem) return problem;
      }
    } else if (leaf === "object") {
      const Class = isKey ? undefined : rule.Class;
      if (typeof item !== "object" || isData(item)) return misfit(item, "an object");
      if (Class && !(item instanceof Class)) return misfit(item, Class.name);
      visit?.(item);
    } else if (isMap(leaf)) {
      if (!(item instanceof Map)) return misfit(item, "a Map");
      for (const [key, target] of item) {
        const problem = walk(key, MAP_KEYS[leaf], 0, rule.isNullable, true) ?? walk(target, "object", 0);
        if (problem) return problem;
      }
    } else if (isBuffer(leaf) ? !(item instanceof ARRAYS[BUFFERS[leaf]]) : typeof item !== "string") {
      return misfit(item, leaf);
    }
  };
  return walk(value, shape.leaf, shape.depth, rule.isNullable || rule.initial === undefined);
}

type Problem = string | undefined;

function misfit(value: unknown, wanted: string): string {
  const kind = value instanceof UnknownCapsule ? value.className : value instanceof Object && value.constructor.name;
  return `holds ${quoted(kind || (value ?? null))} in place of ${wanted}`;
}

function isData(value: object): boolean {
  return Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Map;
}

/** Tells -0 from 0. Nothing that refers to an object counts as the same, for the object may be shared or changed. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (!(a instanceof Object && b instanceof Object)) return Object.is(a ?? undefined, b ?? undefined);
  if (a.constructor !== b.constructor || !isData(a)) return false;
  if (a instanceof Map && b instanceof Map) return a.size + b.size === 0;
  const left = a as unknown[], right = b as unknown[];
  return left.length === right.length && right.every((item, i) => isSameData(left[i], item));
}

export function mapOf(pairs: unknown[][]): Map<unknown, unknown> {
  if (pairs.some((pair) => pair?.length !== 2)) throw new FormatError("a map has an entry that is not a key and value");
  const map = new Map(pairs as [unknown, unknown][]);
  if (map.size < pairs.length) throw new FormatError("a map has the same key twice");
  return map;
}
