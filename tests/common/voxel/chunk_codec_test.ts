import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { ChangeList, forEachChange } from "../../../common/voxel/changes.ts";
import { decodeChunk, encodeChunk } from "../../../common/voxel/chunk_codec.ts";

const sample = {
  bits: 4,
  palette: Uint16Array.of(0, 258),
  cells: new Uint8Array(16384).map((_, i) => i % 7 ? 0x11 : 0x10),
};

Deno.test("a chunk is its header and plain deflate, as zlib reads it", () => {
  const data = encodeChunk(sample);
  assertEquals([...data.subarray(0, 8)], [1, 4, 2, 0, 0, 0, 2, 1]);
  assertEquals(new Uint8Array(inflateRawSync(data.subarray(8))), sample.cells);
  assert(data.length < 500);
});

Deno.test("chunks of another version, form or length are refused", () => {
  const withCells = (length) => new Uint8Array([1, 4, 1, 0, 0, 0, ...deflateRawSync(new Uint8Array(length))]);
  assertThrows(() => decodeChunk(Uint8Array.of(2, 0, 1, 0, 0, 0)), Error, "format 2");
  assertThrows(() => decodeChunk(Uint8Array.of(1, 4, 17, 0)), Error, "palette of 17");
  for (const length of [16383, 16385, 20_000_000]) {
    assertThrows(() => decodeChunk(withCells(length)), Error, "wrong length");
  }
});

Deno.test("a corrupt chunk is an error or a whole chunk", async () => {
  await fc.assert(
    fc.property(fc.nat(), fc.nat(255), fc.boolean(), (place, value, isCut) => {
      const data = encodeChunk(sample), at = place % data.length;
      data[at] = value;
      let chunk;
      try {
        chunk = decodeChunk(isCut ? data.subarray(0, at) : data);
      } catch (error) {
        return assert(error.message.length > 0);
      }
      assertEquals(chunk.cells.length, 4096 * chunk.bits);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a list of changes replays in order, and a whole chunk is one run", async () => {
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(6), fc.nat(1), fc.nat(1)), { maxLength: 60, size: "max" }), (changes) => {
      const list = new ChangeList(), replayed = [];
      for (const [index, after, before] of changes) list.add(index, before, after);
      forEachChange(list.encode(), (...change) => replayed.push(change));
      assertEquals(replayed, changes);
    }),
    { seed: 1 },
  );
  const whole = new ChangeList();
  for (let index = 0; index < 32768; index++) whole.add(index, 0, 5);
  assertEquals(whole.encode().length, 8);
  assertThrows(() => forEachChange(Uint8Array.of(255, 127, 2, 0, 0, 0, 0, 0), () => {}), Error, "leaves its chunk");
});
