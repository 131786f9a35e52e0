import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { reduceColors } from "../../../common/voxel/reduce_colors.ts";

const anyCounts = fc.uniqueArray(fc.tuple(fc.nat(0xffffff), fc.nat(1e6)), { selector: ([c]) => c, size: "medium" });

function gap(a, b) {
  return Math.hypot(...[16, 8, 0].map((shift) => (a >> shift & 255) - (b >> shift & 255)));
}

Deno.test("every colour gets one of few enough replacements, in whatever order they come", async () => {
  await fc.assert(
    fc.property(anyCounts, fc.integer({ min: 1, max: 60 }), (counts, most) => {
      const reduced = reduceColors(new Map(counts), most);
      assertEquals(new Set(reduced.keys()), new Set(counts.map(([color]) => color)));
      assert(new Set(reduced.values()).size <= most);
      assertEquals(reduceColors(new Map(counts.toReversed()), most), reduced);
      if (counts.length <= most) reduced.forEach((to, from) => assertEquals(to, from));
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("65,536 colours come closer to their replacements than to an even grid", () => {
  const colors = Array.from({ length: 65536 }, (_, i) => i << 8 | (i >> 8) + (i & 255) >> 1);
  const reduced = reduceColors(new Map(colors.map((color) => [color, 1])), 216);
  const onGrid = (c) => [16, 8, 0].reduce((all, shift) => all | Math.round((c >> shift & 255) / 51) * 51 << shift, 0);
  const error = (replace) => colors.reduce((sum, color) => sum + gap(color, replace(color)), 0);
  assert(error((color) => reduced.get(color)) < error(onGrid) / 2);
});

Deno.test("two red eyes outlast the shades of a large grey wall", () => {
  const counts = new Map(Array.from({ length: 60 }, (_, i) => [0x606060 + i * 0x010101, 500])).set(0xff0000, 2);
  assertEquals(reduceColors(counts, 8).get(0xff0000), 0xff0000);
});
