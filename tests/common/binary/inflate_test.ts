import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import * as zlib from "node:zlib";
import { crc32 } from "../../../common/binary/checksum.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { inflate } from "../../../common/binary/inflate.ts";
import { assertCleanErrors } from "../../support/corruption.ts";

const PACKERS = { gzip: zlib.gzipSync, zlib: zlib.deflateSync, deflate: zlib.deflateRawSync };
const NOISE = Uint8Array.from(await fc.sample(fc.noBias(fc.nat(255)), { seed: 1, numRuns: 20_000 }));
const MIXED = Buffer.concat([NOISE, new Uint8Array(1_000_000), NOISE]);

Deno.test("crc32 agrees with zlib", async () => {
  await fc.assert(fc.property(fc.uint8Array(), (bytes) => crc32(bytes) === zlib.crc32(bytes)), { seed: 1 });
});

Deno.test("what zlib packs is unpacked, wherever the steps fall", () => {
  const samples = [MIXED, NOISE.subarray(0, 0), ...Array.from({ length: 30 }, (_, i) => NOISE.subarray(0, 484 + i))];
  for (const [format, pack] of Object.entries(PACKERS)) {
    for (const bytes of samples) {
      for (const level of [0, 6]) assertEquals(Buffer.compare(inflate(pack(bytes, { level }), format), bytes), 0);
    }
  }
});

Deno.test("the members of a gzip file are joined", () => {
  const packed = Buffer.concat([zlib.gzipSync(NOISE), zlib.gzipSync(MIXED)]);
  assertEquals(Buffer.compare(inflate(packed, "gzip"), zlib.gunzipSync(packed)), 0);
});

Deno.test("the limit is exact", () => {
  for (const [format, pack] of Object.entries(PACKERS)) {
    assertEquals(inflate(pack(MIXED), format, MIXED.length).length, MIXED.length);
    assertThrows(() => inflate(pack(MIXED), format, MIXED.length - 1), FormatError, "more than");
  }
});

Deno.test("data that is cut short is refused", () => {
  for (const [format, pack] of Object.entries(PACKERS)) {
    const packed = pack(NOISE.subarray(0, 1000).map((byte) => byte & 15));
    for (let length = 0; length < packed.length; length++) {
      assertThrows(() => inflate(packed.subarray(0, length), format), FormatError, "", `${format}, ${length} bytes`);
    }
  }
});

Deno.test("damaged gzip is refused, or gives the same bytes", async () => {
  const bytes = NOISE.subarray(0, 2000).map((byte) => byte & 15);
  await assertCleanErrors(
    [new Uint8Array(zlib.gzipSync(bytes))],
    (packed) => assertEquals(inflate(packed, "gzip"), bytes),
  );
});
