import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gunzipSync } from "node:zlib";
import { SHAPES_BY_NAME } from "../../../common/capsule/field_types.ts";
import { CapsuleRegistry, nullable, readCapsule, UnknownCapsule, writeCapsule } from "../../../common/capsule/mod.ts";
import { assertCleanErrors } from "../../support/corruption.ts";
import { assertSameGraph, Brick, brick, CLASSES, json, NO_CLASSES, plain } from "./samples.ts";

const orNull = (any) => fc.option(any, { nil: undefined });
const arrayOf = (any) => orNull(fc.array(any, { maxLength: 3 }));
const family = (name, any) => ({ [name]: any, [`${name}[]`]: arrayOf(any), [`${name}[][]`]: arrayOf(arrayOf(any)) });
const text = fc.string({ unit: "binary", maxLength: 6 }), float = fc.oneof(fc.float(), fc.constantFrom(-0, NaN));
const floatBuffer = orNull(fc.float32Array()), byteBuffer = orNull(fc.uint8Array());

/** A reference is drawn as a function, which picks its target once the objects exist. */
const target = orNull(fc.nat(7).map((i) => (objects) => objects[i % objects.length]));
const mapBy = (key) => orNull(fc.array(fc.tuple(key, target), { maxLength: 3 }).map((pairs) => new Map(pairs)));

function link(value, objects) {
  if (value instanceof Map) return new Map(link([...value], objects));
  if (Array.isArray(value)) return value.map((item) => link(item, objects));
  return typeof value === "function" ? value(objects) : value;
}

const VALUES = {
  ...family("byte", fc.integer({ min: -128, max: 127 })),
  ...family("short", fc.integer({ min: -32768, max: 32767 })),
  ...family("int", fc.integer()),
  ...family("long", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
  ...family("float", float),
  ...family("double", fc.oneof(fc.double(), float)),
  ...family("boolean", fc.boolean()),
  ...family("string", orNull(text)),
  ...family("object", target),
  ...family("objectList", arrayOf(target)),
  bitSet: arrayOf(fc.boolean()),
  objectMap: mapBy(target),
  stringMap: mapBy(text),
  intMap: mapBy(fc.integer()),
  floatBuffer,
  byteBuffer,
  intBuffer: orNull(fc.int32Array()),
  shortBuffer: orNull(fc.uint16Array()),
  floatBufferList: arrayOf(floatBuffer),
  byteBufferList: arrayOf(byteBuffer),
};

class Everything {
  constructor() {
    for (const type in VALUES) this[type] = undefined;
  }
}

const EVERYTHING = new CapsuleRegistry().register(Everything, {
  name: "test.Everything",
  version: 3,
  fields: Object.fromEntries(Object.keys(VALUES).map((type) => [type, nullable(type)])),
});

/** The few names make unknown objects of one class disagree on versions and on a field's type. */
const anyName = fc.oneof(fc.constantFrom("a", "class", "__proto__", "b:int", ""), text);
const anyField = fc.oneof(...Object.entries(VALUES).map(([type, any]) => fc.tuple(anyName, fc.constant(type), any)));
const anyObject = fc.tuple(orNull(anyName), fc.array(fc.nat(2), { maxLength: 2 }), fc.array(anyField), fc.boolean());
const anyGraph = fc.array(anyObject, { minLength: 1, maxLength: 8 }).map((plans) => {
  const objects = plans.map(([name = "a.B", versions, , isKnown]) =>
    isKnown ? new Everything() : new UnknownCapsule(name, versions)
  );
  plans.forEach(([, , fields, isKnown], i) => {
    for (const [name, type, value] of fields) {
      if (isKnown) objects[i][type] = link(value, objects);
      else objects[i].fields.set(name, { type, value: link(value, objects) });
    }
  });
  return new UnknownCapsule("test.All", [0], new Map([["all", { type: "objectList", value: objects }]]));
});

Deno.test("graphs of every type, with sharing and cycles, come back from either form", async () => {
  assertEquals(Object.keys(VALUES).sort(), [...SHAPES_BY_NAME.keys()].sort());
  await fc.assert(
    fc.property(anyGraph, (root) => {
      for (const write of [plain, writeCapsule, json]) {
        const bytes = write(root, EVERYTHING), copy = readCapsule(bytes, EVERYTHING);
        assertSameGraph(copy, root);
        assert(write(copy, EVERYTHING).join() === bytes.join(), "a rewrite changed the bytes");
        assertSameGraph(readCapsule(write(readCapsule(bytes, NO_CLASSES), NO_CLASSES), EVERYTHING), root);
      }
    }),
    { seed: 1, numRuns: 80 },
  );
});

Deno.test("damage to either form gives a clean error, or a graph that can be saved", async () => {
  const roots = await fc.sample(anyGraph, { seed: 2, numRuns: 10 });
  for (const write of [plain, json]) {
    const samples = roots.map((root) => write(root, EVERYTHING));
    await assertCleanErrors(samples, (bytes) => write(readCapsule(bytes, EVERYTHING), EVERYTHING), 500);
  }
});

Deno.test("a long chain does not overflow the stack", () => {
  for (const [write, length] of [[plain, 100_000], [json, 10_000]]) {
    let head = brick(), count = 1;
    for (let i = 1; i < length; i++) head = brick({ bricks: [head] });
    for (let at = readCapsule(write(head, CLASSES), CLASSES, Brick); (at = at.bricks[0]);) count++;
    assertEquals(count, length);
  }
});

Deno.test("a file is gzipped only when that is smaller, and carries no time", async () => {
  const large = brick({ runs: new Uint16Array(1000) }), packed = writeCapsule(large, CLASSES);
  assertEquals(new Uint8Array(gunzipSync(packed)), plain(large, CLASSES));
  assertEquals([...packed.subarray(4, 8)], [0, 0, 0, 0]);
  const noise = Uint16Array.from(await fc.sample(fc.noBias(fc.nat(65535)), { seed: 1, numRuns: 2000 }));
  assertEquals(writeCapsule(brick({ runs: noise }), CLASSES), plain(brick({ runs: noise }), CLASSES));
});
