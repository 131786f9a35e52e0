import { assert, assertEquals, assertThrows } from "@std/assert";
import { gzipSync } from "node:zlib";
import { MAX_CLASSES, MAX_OBJECTS, MAX_WEIGHT } from "../../../common/capsule/limits.ts";
import { describeCapsule, looksLikeCapsule, readCapsule, UnknownCapsule } from "../../../common/capsule/mod.ts";
import { assertRefused, handmade, hex, int32, NO_CLASSES, plain, utf8 } from "./samples.ts";

const read = (bytes) => readCapsule(bytes, NO_CLASSES);
const holding = (type, value) => new UnknownCapsule("a.B", [0], new Map([["x", { type, value }]]));

Deno.test("values have the bytes that jME gives them", () => {
  const cases = [
    ["byte", 0, -3, "fd"],
    ["byte[][]", 2, [[1, -1], undefined], "0102 0102 01ff ff"],
    ["int[]", 11, [0, -1, -2, -3, 255, 256], "0106 00 ff fe 04fffffffd 01ff 020100"],
    ["float", 20, 1, "3f800000"],
    ["double", 30, -2, "c000000000000000"],
    ["long[]", 41, [0n, -1n, 2n ** 32n], "0103 00 08ffffffffffffffff 050100000000"],
    ["short", 50, -2, "fffe"],
    ["boolean", 60, true, "01"],
    ["string[]", 71, ["é", "", undefined], "0103 0102c3a9 00 ff"],
    ["bitSet", 80, [true, false], "0102 01 00"],
    ["object[][]", 92, [[undefined]], "0101 0101 ff"],
    ["objectList[][]", 102, [[[undefined]]], "0101 0101 0101 ff"],
    ["objectMap", 105, new Map([[undefined, undefined]]), "0101 0102 ff ff"],
    ["stringMap", 106, new Map([["k", undefined]]), "0101 0101 01016b 0101 ff"],
    ["intMap", 107, new Map([[7, undefined]]), "0101 0101 0107 0101 ff"],
    ["floatBufferList", 110, [Float32Array.of(1)], "0101 0101 0000803f"],
    ["byteBufferList", 111, [Uint8Array.of(200)], "0101 0101 c8"],
    ["intBuffer", 121, Int32Array.of(-2), "0101 feffffff"],
    ["shortBuffer", 123, Uint16Array.of(9, 0xff01).subarray(1), "0101 01ff"],
  ];
  for (const [type, code, value, bytes] of cases) {
    assertEquals(read(handmade(code, hex(bytes))), holding(type, value), type);
    assertEquals(plain(holding(type, value), NO_CLASSES), handmade(code, hex(bytes)), type);
  }
});

Deno.test("formats 0 to 3 are read, with Latin-1 where the text is not UTF-8", () => {
  for (const format of [0, 1, 2, 3]) {
    const bytes = handmade(70, hex("0102 e941"), { format });
    assert(looksLikeCapsule(bytes));
    assertEquals([read(bytes).get("x"), describeCapsule(gzipSync(bytes)).formatVersion], ["éA", format]);
  }
  assertRefused(() => read(handmade(0, [0], { format: 4 })), /Update Hewn/);
});

Deno.test("ids that share a body are objects of their own", () => {
  const [first, second] = read(handmade(100, hex("0102 0102 0103"), { ids: 3 })).get("x");
  assert(first !== second && first.get("x") !== second.get("x") && first.get("x")[1] === second);
});

Deno.test("aliases widen at 256 classes", () => {
  const withClasses = (count) => {
    const parts = Array.from({ length: count - 1 }, (_, i) => new UnknownCapsule(`a.C${i}`));
    return holding("objectList", parts);
  };
  for (const [count, width] of [[255, 1], [256, 2], [MAX_CLASSES, 2]]) {
    const bytes = plain(withClasses(count), NO_CLASSES);
    assertEquals(bytes.subarray(21 + width, 24 + width), utf8("a.B"));
    assertEquals(read(bytes), withClasses(count));
  }
  assertRefused(() => plain(withClasses(MAX_CLASSES + 1), NO_CLASSES), /classes, and the limit/);
});

Deno.test("a class has at most 256 fields", () => {
  const wide = new UnknownCapsule("a.B");
  for (let i = 0; i < 256; i++) wide.fields.set(`f${i}`, { type: "int", value: i });
  assertEquals(read(plain(wide, NO_CLASSES)), wide);
  wide.fields.set("more", { type: "int", value: 0 });
  assertThrows(() => plain(wide, NO_CLASSES), Error, "257 fields");
});

Deno.test("a bad file is refused with its fault", () => {
  const sized = (length) => {
    const value = new Uint8Array(5 + length);
    value.set([4, ...int32(length)]);
    return value;
  };
  const cases = [
    [new Uint8Array(0), /empty/],
    [utf8("Some text that is long enough"), /not a jMonkeyEngine file/],
    [handmade(0, [0], { root: -1 }), /holds no object/],
    [handmade(90, hex("0109")), /object 9, which it does not hold/],
    [handmade(99, [0]), /unknown type 99/],
    [handmade(10, hex("05 0000000000")), /claims 5 bytes/],
    [handmade(11, hex("04 7fffffff")), /does not fit/],
    [handmade(120, hex("04 7fffffff")), /ends early/],
    [handmade(107, hex("0102 0101 00 0101 ff")), /lengths disagree/],
    [Uint8Array.of(...utf8("JME3"), ...int32(2, 0, MAX_OBJECTS + 1)), /objects, and the limit/],
    [handmade(122, sized(100_000), { ids: 1000 }), /bytes in its objects, and the limit/],
    [handmade(12, sized(MAX_WEIGHT / 8)), /more values/],
  ];
  for (const [bytes, pattern] of cases) assertRefused(() => read(bytes), pattern);
});

Deno.test("the writer refuses what the reader would", () => {
  assertRefused(() => plain(holding("int[][]", Array(MAX_WEIGHT / 8).fill([])), NO_CLASSES), /more values/);
});
