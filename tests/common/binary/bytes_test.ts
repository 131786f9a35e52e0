import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { ByteWriter } from "../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../common/binary/format_error.ts";

const TYPES = {
  u8: ["Uint8", 1],
  i8: ["Int8", 1],
  u16: ["Uint16", 2],
  i16: ["Int16", 2],
  u32: ["Uint32", 4],
  i32: ["Int32", 4],
  f32: ["Float32", 4],
  f64: ["Float64", 8],
};
const anyOrder = fc.constantFrom("little", "big");
const reader = (...bytes) => new ByteReader(Uint8Array.from(bytes), "big");

Deno.test("numbers and arrays are laid out as by a DataView", async () => {
  const anyNumbers = fc.array(fc.oneof(fc.integer(), fc.double({ noNaN: true })), { maxLength: 100, size: "max" });
  await fc.assert(
    fc.property(fc.constantFrom(...Object.keys(TYPES)), anyOrder, anyNumbers, (type, order, numbers) => {
      // One byte in, so that nothing is aligned.
      const [name, size] = TYPES[type], bytes = new Uint8Array(1 + numbers.length * size).subarray(1);
      const view = new DataView(bytes.buffer, 1), isLittle = order === "little";
      numbers.forEach((number, i) => view[`set${name}`](i * size, number, isLittle));
      const expected = numbers.map((_, i) => view[`get${name}`](i * size, isLittle));
      assertEquals([...new ByteReader(bytes, order).array(type, numbers.length)], expected);
      assertEquals(new ByteReader(bytes, order).list(numbers.length, (from) => from.number(type)), expected);
      assertEquals(new ByteWriter(order).array(type, numbers).finish(), bytes);
      assertEquals(numbers.reduce((to, number) => to.number(type, number), new ByteWriter(order, 0)).finish(), bytes);
    }),
    { seed: 1 },
  );
});

Deno.test("64-bit numbers are laid out as by a DataView", async () => {
  await fc.assert(
    fc.property(anyOrder, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (order, value) => {
      const bytes = new ByteWriter(order).bigint("i64", value).finish(), view = new DataView(bytes.buffer);
      assertEquals(view.getBigInt64(0, order === "little"), value);
      assertEquals(new ByteReader(bytes, order).bigint("i64"), value);
      assertEquals(new ByteReader(bytes, order).bigint("u64"), view.getBigUint64(0, order === "little"));
    }),
    { seed: 1 },
  );
});

Deno.test("a varint has seven bits a byte, up to 32", () => {
  const cases = [[0, [0]], [127, [127]], [300, [0xac, 2]], [2 ** 32 - 1, [255, 255, 255, 255, 15]]];
  for (const [value, bytes] of cases) {
    assertEquals([...new ByteWriter("big").varint(value).finish()], bytes);
    assertEquals(reader(...bytes).varint(), value);
  }
  assertThrows(() => reader(255, 255, 255, 255, 16, 0).varint(), FormatError, "too long");
});

Deno.test("a prefix counts bytes of text and items of an array", () => {
  const bytes = new ByteWriter("big").text("\ufeffé", "u8").array("u16", [1, 2], "u16").finish();
  assertEquals([...bytes], [5, 0xef, 0xbb, 0xbf, 0xc3, 0xa9, 0, 2, 0, 1, 0, 2]);
  const from = reader(...bytes);
  assertEquals([from.text("u8"), from.array("u16", "u16"), from.remaining], ["\ufeffé", Uint16Array.of(1, 2), 0]);
  assertEquals(reader(0x80, 0xe9).text(2, "latin-1"), "\x80é");
  assertThrows(() => new ByteWriter("big").bytes(new Uint8Array(256), "u8"), RangeError);
});

Deno.test("a signature is passed over only if it is there", () => {
  const from = reader(65, 66, 67);
  assertEquals([from.take("AC"), from.take("ABCD"), from.take("AB"), from.offset], [false, false, true, 2]);
});

Deno.test("no read leaves the bytes or the part that it was given", () => {
  const reads = [
    (from) => from.skip(1).number("u32"),
    (from) => from.part(1).number("u16"),
    (from) => from.bytes("i32"),
    (from) => from.array("f64", "u32"),
    (from) => from.list("u32", () => 0),
    (from) => from.skip(-1),
    (from) => from.skip(0.5),
    (from) => from.seek(5),
    (from) => from.varint(),
  ];
  for (const read of reads) {
    assertThrows(() => read(new ByteReader(new Uint8Array(16).fill(255).subarray(4, 8), "big")), FormatError);
  }
});
