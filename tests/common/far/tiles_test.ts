import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { deflateSync } from "fflate";
import { FarTiles } from "../../../common/client/far_tiles.ts";
import { distanceTo, tilesOf } from "../../../common/far/plan.ts";
import { decodeTile, encodeTile, Plane, tileKey, widthOf } from "../../../common/far/tile.ts";
import { seeded } from "../../support/core.ts";

const holding = (tiles, x, z) =>
  tiles.filter((tile) =>
    [[x, tile.x], [z, tile.z]].every(([at, place]) => Math.floor(at / widthOf(tile.level)) === place)
  );

Deno.test("a tile comes back as it was, and bad data is an error", async () => {
  await fc.assert(
    fc.property(fc.array(fc.integer({ min: -32768, max: 32767 }), { minLength: 1 }), (numbers) => {
      const columns = new Int16Array(Plane.end).map((_, i) => numbers[i % numbers.length]);
      assertEquals(decodeTile(encodeTile(columns)).join(), columns.join());
    }),
    { seed: 1, numRuns: 40 },
  );
  assertThrows(() => decodeTile(Uint8Array.of(2)), Error, "format 2");
  for (const length of [100, 1e6]) {
    assertThrows(() => decodeTile(Uint8Array.of(1, ...deflateSync(new Uint8Array(length)))), Error, "wrong length");
  }
});

Deno.test("the sample of the first format opens whole", () => {
  const columns = decodeTile(Deno.readFileSync(new URL("../../fixtures/far_tile_v1.bin", import.meta.url)));
  assertEquals(
    [...columns],
    Array.from({ length: Plane.end }, (_, i) => (i >> 10) * 1000 - 200 + i % 32 * (i >> 5 & 31)),
  );
});

Deno.test("a plan covers all within its reach once, with the first level wherever there can be chunks", async () => {
  const chunk = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.integer({ min: -31_000_000, max: 31_000_000 }));
  const plans = fc.record({
    x: chunk,
    z: chunk,
    radius: fc.integer({ min: 2, max: 12 }),
    reach: fc.constantFrom(1024, 4096),
  });
  await fc.assert(
    fc.property(plans, (plan) => {
      const tiles = tilesOf(plan), random = seeded(plan.x);
      assert(tiles.length < 520);
      for (let i = 0; i < 60; i++) {
        // The player may be a chunk from the plan's middle, and anywhere in their own.
        const [x, z] = [plan.x, plan.z].map((at) => (at + random.int(-1, 1) + random()) * 32), angle = random() * 7;
        const far = random.pick([plan.reach, plan.reach * random(), plan.radius * 32]),
          found = holding(tiles, x + far * Math.cos(angle), z + far * Math.sin(angle));
        assertEquals(found.length, 1);
        if (far <= plan.radius * 32) assertEquals(found[0].level, 1);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("as a player travels and tiles come late and in any order, those shown never overlap, and leave no gap in reach", () => {
  const random = seeded(5), tiles = new FarTiles(), plan = { grid: 0, x: -9, z: 3, radius: 8, reach: 2048 };
  let known = new Set();
  for (let move = 0; move < 14; move++) {
    plan.x += 2, plan.z += random.int(-1, 1);
    tiles.setPlan({ ...plan });
    const planned = tilesOf(plan), coming = random.shuffle(planned.filter((tile) => !known.has(tileKey(tile))));
    known = new Set(planned.map(tileKey));
    do {
      const { shown, gaps } = tiles.coverage, [x, z] = [plan.x, plan.z].map((at) => at * 32 + 16);
      for (let i = 0; i < 30; i++) {
        assertEquals(holding([...shown, ...gaps], x + random.int(-1400, 1400), z + random.int(-1400, 1400)).length, 1);
      }
      if (move > 0) assertEquals(gaps.filter((tile) => distanceTo(tile, x, z) < plan.reach), []);
      for (const tile of coming.splice(0, 9)) tiles.add({ ...tile, data: Uint8Array.of(1) });
    } while (coming.length > 0);
    assertEquals([new Set(tiles.coverage.shown.map(tileKey)), tiles.coverage.gaps], [known, []]);
  }
});
