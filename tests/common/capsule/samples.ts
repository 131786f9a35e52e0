import { assert, assertMatch, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { FormatError } from "../../../common/binary/format_error.ts";
import { CapsuleRegistry, object, objectList, writeCapsule, writeCapsuleJson } from "../../../common/capsule/mod.ts";

export const NO_CLASSES = new CapsuleRegistry();

export class Material {
  name = "stone";
}

export class Brick {
  x = 0;
  scale = 1;
  color = [1, 1, 1];
  runs = new Uint16Array(0);
  bricks = [];
  material;
}

export const BRICK = {
  name: "test.Brick",
  version: 1,
  fields: {
    x: "int",
    scale: "double",
    color: "float[]",
    runs: "shortBuffer",
    bricks: objectList(Brick),
    material: object(Material),
  },
};
export const MATERIALS = new CapsuleRegistry()
  .register(Material, { name: "test.Material", version: 1, fields: { name: "string" } });
export const CLASSES = new CapsuleRegistry(MATERIALS).register(Brick, BRICK);

export const brick = (values = {}) => Object.assign(new Brick(), values);
export const utf8 = (text) => new TextEncoder().encode(text);
export const plain = (root, registry) => writeCapsule(root, registry, { gzip: false });
export const json = (root, registry) => utf8(writeCapsuleJson(root, registry));

export function assertRefused(read, pattern) {
  assertMatch(assertThrows(read, FormatError).message, pattern);
}

export const int32 = (...values) => values.flatMap((value) => [24, 16, 8, 0].map((shift) => value >> shift & 255));
export const hex = (text) => [...Buffer.from(text.replaceAll(" ", ""), "hex")];

/** A file put together without the writer: class a.B has one field, x, and all the ids share one body. */
export function handmade(typeCode, value, { format = 2, ids = 1, root = 1 } = {}) {
  const head = [
    ...format > 0 ? [...utf8("JME3"), ...int32(format, 1), 0, 1, ...int32(0)] : [...int32(1), 0],
    ...[...int32(3), ...utf8("a.B"), ...int32(1), 0, typeCode, ...int32(1), ...utf8("x"), ...int32(ids)],
    ...Array.from({ length: ids }, (_, i) => int32(i + 1, 0)).flat(),
    ...[...int32(1, root), 0, ...int32(value.length + 1), 0],
  ];
  return new Uint8Array(Buffer.concat([Uint8Array.from(head), Uint8Array.from(value)]));
}

/** Equal values, and the same pattern of sharing: each object of one graph stands for exactly one of the other. */
export function assertSameGraph(actual, expected) {
  const twins = new Map(), taken = new Set(), pairs = [[actual, expected]];
  for (const [a, b] of pairs) {
    if (!(b instanceof Object)) {
      if (!Object.is(a, b)) throw new Error(`${a} should be ${b}`);
      continue;
    }
    assert(a?.constructor === b.constructor, "the classes differ");
    if (b[Symbol.iterator]) {
      const left = [...a], right = [...b];
      assert(left.length === right.length, "the lengths differ");
      right.forEach((item, i) => pairs.push([left[i], item]));
    } else if (twins.has(b)) assert(twins.get(b) === a, "a shared object was split");
    else {
      assert(!taken.has(a), "two objects were merged");
      twins.set(b, a);
      taken.add(a);
      pairs.push([Object.entries(a), Object.entries(b)]);
    }
  }
}
