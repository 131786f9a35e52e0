import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Grid } from "../../../common/core/grid.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { decodeChunk, encodeChunk } from "../../../common/voxel/chunk_codec.ts";
import { blockOfCell, cellIndex, chunkAt } from "../../../common/voxel/coordinates.ts";
import { cube, seeded, testCore } from "../../support/core.ts";
import { unpack } from "../../support/simulation.ts";

Deno.test("a chunk holds what a plain array would, through every size of palette and through its codec", async () => {
  const kinds = fc.constantFrom(1, 2, 16, 17, 256, 257, 3000);
  await fc.assert(
    fc.property(kinds, kinds, fc.nat(), (first, later, seed) => {
      const random = seeded(seed), chunk = { x: -1, y: 2, z: -3 };
      using grid = new Grid(testCore()), copy = new Grid(testCore());
      const model = new Uint16Array(32768).map(() => random.int(1, first) * 21);
      grid.setCells(chunk, model);
      assertEquals(grid.getPacked(chunk).bits, first === 1 ? 0 : first <= 16 ? 4 : first <= 256 ? 8 : 16);
      for (let i = 0; i < 500; i++) {
        const index = random.int(0, 32767), { x, y, z } = blockOfCell(chunk, index);
        assertEquals(grid.get(x, y, z), model[index]);
        grid.set(x, y, z, model[index] = random.int(0, later - 1) * 13);
      }
      const data = encodeChunk(grid.getPacked(chunk));
      copy.setPacked(chunk, decodeChunk(data));
      for (const cells of [grid.getCells(chunk), copy.getCells(chunk), unpack(data)]) {
        assert(cells.every((state, i) => state === model[i]));
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

Deno.test("packing keeps cells that lie in runs, wherever those start and end", () => {
  using grid = new Grid(testCore());
  const random = seeded(2), chunk = { x: 0, y: 0, z: 0 };
  for (const kinds of [2, 16, 17, 256, 257, 400]) {
    const model = new Uint16Array(32768);
    for (let first = 0, run = 0; first < model.length; run++) {
      model.fill(run % kinds * 150, first, first += random.int(1, 70));
    }
    grid.setCells(chunk, model);
    assert(grid.getCells(chunk).every((state, i) => state === model[i]));
    assertEquals(new Set(grid.statesIn(chunk)), new Set(model));
  }
});

Deno.test("chunks come and go like the entries of a map", () => {
  using grid = new Grid(testCore());
  const random = seeded(5), places = [...cube(-4, 4)], model = new Map();
  for (let i = 1; i < 4000; i++) {
    const chunk = random.pick(places);
    if (random() < 0.35) {
      grid.removeChunk(chunk);
      model.delete(chunk);
    } else {
      grid.setPacked(chunk, { bits: 0, palette: Uint16Array.of(i), cells: new Uint8Array() });
      model.set(chunk, i);
    }
  }
  for (const chunk of places) {
    assertEquals(grid.get(chunk.x * 32, chunk.y * 32, chunk.z * 32), model.get(chunk) ?? UNKNOWN);
  }
});

Deno.test("coordinates floor, out to the world's limit", () => {
  for (const value of [-1e9, -33, -32, -1, -0.5, 0, 31, 31.9, 32, 1e9]) {
    const block = Math.floor(value), chunk = chunkAt({ x: value, y: value, z: value });
    assertEquals(chunk.x, Math.floor(value / 32));
    assertEquals(blockOfCell(chunk, cellIndex(block, block, block)), { grid: 0, x: block, y: block, z: block });
  }
});
