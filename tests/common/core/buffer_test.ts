import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { stepBody } from "../../../common/core/body.ts";
import { Grid } from "../../../common/core/grid.ts";
import { Mesher } from "../../../common/core/mesher.ts";
import { Noise } from "../../../common/core/noise.ts";
import { buildCore } from "../../../server/build/core.ts";
import { B, cache, cellsOf, coreModule, cube, seeded, STATES, testCore } from "../../support/core.ts";

const debugModule = new WebAssembly.Module((await buildCore(cache, true)).bytes);

const size = fc.oneof(fc.nat(64), fc.nat(5000), fc.nat(150_000));
const operation = fc.record({
  kind: fc.constantFrom("allocate", "allocate", "zeroed", "resize", "fill", "copy", "move", "free"),
  size,
  which: fc.nat(),
  other: fc.nat(),
  value: fc.nat(255),
});

for (const [build, module] of [["release", coreModule], ["debug", debugModule]]) {
  Deno.test(`${build} buffers behave like separate arrays, and leave one free block behind`, async () => {
    await fc.assert(
      fc.property(fc.array(operation, { minLength: 20, maxLength: 120 }), (operations) => {
        const core = testCore(module), live = [];
        for (const { kind, size, which, other, value } of operations) {
          const one = live[which % live.length], two = live[other % live.length];
          if (kind === "zeroed") live.push({ buffer: core.allocateZeroed(size), model: new Uint8Array(size) });
          else if (kind === "allocate" || !one) {
            live.push({ buffer: core.allocate(size), model: new Uint8Array(size).map((_, i) => i * 7 + value) });
            live.at(-1).buffer.view(Uint8Array).set(live.at(-1).model);
          } else if (kind === "resize") {
            const kept = Math.min(size, one.model.length), model = new Uint8Array(size).fill(value);
            model.set(one.model.subarray(0, kept));
            one.buffer.resize(size);
            one.buffer.fill(value, kept);
            one.model = model;
          } else if (kind === "fill") {
            const start = other % (one.model.length + 1), length = size % (one.model.length - start + 1);
            one.buffer.fill(value, start, length);
            one.model.fill(value, start, start + length);
          } else if (kind === "copy" && one !== two) {
            const length = Math.min(one.model.length, two.model.length) >> 1;
            one.buffer.copyFrom(two.buffer, length, 0, length);
            one.model.set(two.model.subarray(0, length), length);
          } else if (kind === "move") {
            const shift = size % (one.model.length + 1), [to, from] = value % 2 ? [shift, 0] : [0, shift];
            one.buffer.move(to, from, one.model.length - shift);
            one.model.copyWithin(to, from, from + one.model.length - shift);
          } else if (kind === "free") live.splice(live.indexOf(one), 1)[0].buffer.free();
        }
        assertEquals(core.statistics().liveBytes, live.reduce((sum, { model }) => sum + model.length, 0));
        assertEquals(core.statistics().liveBuffers, live.length);
        for (const { buffer, model } of live) {
          assertEquals(buffer.address % 16, 0);
          assert(buffer.view(Uint8Array).every((byte, i) => byte === model[i]));
          buffer.free();
        }
        assertEquals(core.leaks(), []);
        const { freeBlocks, freeBytes, heapBytes, largestFreeBytes } = core.statistics();
        assertEquals([freeBlocks, freeBytes, largestFreeBytes], [1, heapBytes, heapBytes]);
      }),
      { seed: 1, numRuns: 40 },
    );
  });
}

Deno.test("freed space is used again, and the peak is remembered", () => {
  const core = testCore();
  for (const buffer of Array.from({ length: 100 }, () => core.allocate(10_000))) buffer.free();
  const before = core.statistics();
  using _large = core.allocate(900_000);
  assertEquals(core.statistics().heapBytes, before.heapBytes);
  assertEquals(before.peakLiveBytes, 1_000_000);
});

Deno.test("a buffer keeps its contents when the memory grows, and `using` frees it", () => {
  const core = testCore();
  {
    using small = core.allocate(8);
    small.view(Float64Array)[0] = Math.PI;
    const { memoryBytes } = core.statistics();
    using _large = core.allocate(50_000_000);
    assert(core.statistics().memoryBytes > memoryBytes);
    assertEquals([...small.view(Float64Array)], [Math.PI]);
  }
  assertEquals(core.statistics().liveBuffers, 0);
});

Deno.test("sizes and ranges that cannot be are errors, and harm nothing", () => {
  const core = testCore();
  using buffer = core.allocateZeroed(32), other = core.allocate(8);
  for (const bytes of [-1, 0.5, NaN, 2 ** 32]) assertThrows(() => core.allocate(bytes), RangeError);
  assertThrows(() => core.allocate(2 ** 31), Error, "out of memory");
  assertThrows(() => buffer.resize(2 ** 32 - 1), Error, "out of memory");
  assertThrows(() => buffer.fill(1, 16, 17), Error, "outside the buffer");
  assertThrows(() => buffer.move(2 ** 32 - 4, 0, 8), Error, "outside the buffer");
  assertThrows(() => other.copyFrom(buffer), Error, "outside the buffer");
  assertThrows(() => buffer.copyFrom(buffer), Error, "use move");
  assertEquals(buffer.view(Uint8Array), new Uint8Array(32));
});

Deno.test("the wrapper refuses a buffer that is freed", () => {
  const buffer = testCore().allocate(8);
  buffer.free();
  assertThrows(() => buffer.free(), Error, "double free");
  assertThrows(() => buffer.view(Uint8Array), Error, "use after free");
});

Deno.test("the debug build logs calls, and lists leaks with where they came from", () => {
  const lines = [], core = testCore(debugModule, (line) => lines.push(line));
  const forgetful = () => core.allocate(123);
  forgetful();
  {
    using buffer = core.allocate(64);
    buffer.fill(1);
    buffer.resize(16);
  }
  assertEquals(lines.map((line) => line.split(" bytes")[0]), [
    "allocate 123",
    "allocate 64",
    "fill 64",
    "resize 16",
    "free 16",
  ]);
  assertEquals(core.leaks().map(({ bytes }) => bytes), [123]);
  assertMatch(core.leaks()[0].origin, /forgetful/);
});

Deno.test("the debug build catches misuse of raw addresses", () => {
  const core = testCore(debugModule), { allocate, free, fill, resize } = core.exports, address = allocate(64);
  free(address);
  allocate(64);
  assertThrows(() => free(address), Error, "double free");
  assertThrows(() => fill(address, 0, 8, 1), Error, "use after free");
  assertThrows(() => resize(address, 8), Error, "use after free");
  assertThrows(() => free(address + 16), Error, "not an allocated buffer");
  core.bytes[address + 5] = 1;
  assertThrows(() => core.leaks(), Error, "use after free");
});

Deno.test("grids, light, meshing, movement and noise leak nothing", () => {
  const core = testCore(debugModule), random = seeded(2);
  {
    using grid = new Grid(core), mesher = new Mesher(core);
    for (const chunk of cube(-1, 0)) {
      grid.setCells(chunk, cellsOf(chunk, () => random() < 0.8 ? 0 : random.pick(STATES)));
      grid.lightChunk(chunk);
    }
    grid.set(0, 0, 0, B.redLamp.state);
    mesher.mesh(mesher.pad(grid, { x: 0, y: 0, z: 0 }));
    grid.removeChunk({ x: -1, y: 0, z: 0 });
    stepBody(grid, { x: 5, y: 5, z: 5, vx: 0, vy: 0, vz: 0, stance: 0 }, { buttons: 0, forward: 1, right: 0, yaw: 0 });
    new Noise(core, 1, { scale: 9 }).cube(0, 0, 0, 5);
  }
  assertEquals(core.leaks(), []);
});
