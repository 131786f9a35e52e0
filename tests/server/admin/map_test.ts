import { assert, assertEquals } from "@std/assert";
import { encodeChunk, uniformChunk } from "../../../common/voxel/chunk_codec.ts";
import { mapPaletteOf } from "../../../server/admin/map_palette.ts";
import { MapTiles } from "../../../server/admin/map_tiles.ts";

const DRAWS = ["opaque", "liquid", "plant"], [RED, WATER, FLOWER] = [1, 2, 3];
const palette = mapPaletteOf({
  blocks: DRAWS.map((draw, i) => ({ state: i + 1, draw, variants: [], textures: [i] })),
  images: [[200, 0, 0], [0, 0, 200], [0, 200, 0]].map((color) => ({ data: Uint8Array.of(...color, 255, 9, 9, 9, 0) })),
});

function chunkOf(stateAt) {
  const states = Uint16Array.from(
    { length: 32 ** 3 },
    (_, i) => stateAt(i % 32, Math.floor(i / 1024), Math.floor(i / 32) % 32),
  );
  return {
    data: encodeChunk({ bits: 16, palette: new Uint16Array(), cells: new Uint8Array(states.buffer) }),
    changes: [],
  };
}

Deno.test("the map shades slopes, sees through plants and shallow water, and marks damage", async () => {
  const land = chunkOf((x, y, z) => {
    if (x === 1) return y === 0 ? RED : y === 1 ? FLOWER : 0;
    if (x === 2 || x === 3) return y === 0 ? RED : y < (x === 2 ? 2 : 30) ? WATER : 0;
    return y <= (z === 5 ? 3 : 0) ? RED : 0;
  });
  const store = {
    readColumn: ({ x, z }) => z === 0 && x < 2 ? [0] : [],
    readChunk: ({ x }) => x === 0 ? land : "damaged",
  };
  const tiles = new MapTiles(store), pixels = await tiles.draw([0, 0, 0], palette);
  const at = (x, z) => [...pixels.subarray(4 * (x + 128 * z)).subarray(0, 4)];
  assertEquals([at(0, 0), at(1, 0), at(0, 32)], [[200, 0, 0, 255], [200, 0, 0, 255], [0, 0, 0, 0]]);
  assert(at(0, 5)[0] > 230 && at(0, 6)[0] < 170);
  assert(at(2, 0)[0] > 40 && at(2, 0)[2] > at(2, 0)[0] && at(3, 0)[0] === 0 && at(3, 0)[2] > 100);
  assert(at(40, 0)[0] > 150 && at(40, 0)[2] > 150);
  assertEquals(await tiles.draw([0, 5, 0], palette), undefined);
});

Deno.test("the map leaves the thread to others, and its work has an end", async () => {
  const air = { data: encodeChunk(uniformChunk(0)), changes: [] };
  let reads = 0, inARow = 0, most = 0;
  const tiles = new MapTiles({
    readColumn: ({ x, z }) => x === 0 && z === 0 ? Array.from({ length: 1000 }, (_, i) => -i) : [],
    readChunk() {
      for (const end = performance.now() + 1; performance.now() < end;);
      reads++, most = Math.max(most, ++inARow);
      return air;
    },
  });
  const timer = setInterval(() => inARow = 0, 1);
  const drawings = Array.from({ length: 16 }, (_, x) => tiles.draw([0, x, 0], palette));
  assert(tiles.isBusy);
  await Promise.all(drawings).finally(() => clearInterval(timer));
  assertEquals([reads, tiles.isBusy], [128, false]);
  assert(most <= 6, `${most} reads in a row`);
});
