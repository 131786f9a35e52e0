import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { gzipSync } from "fflate";
import {
  describeBuild,
  describeVoxels,
  readBuild,
  writeSchem,
  writeVox,
} from "../../../../server/formats/builds/mod.ts";
import * as files from "../../../support/build_files.ts";
import { sha256 } from "../../../support/corpus.ts";

const { cellsOf, linesOf, voxelsOf } = files, RUNS = { seed: 1, numRuns: 40 }, STONE = "minecraft:stone";
const read = (bytes) => linesOf(cellsOf(readBuild(bytes).voxels));
const recast = (cells, change) => cells.map(([x, y, z, value]) => [x, y, z, change(value)]);

const anyState = fc.constantFrom(
  STONE,
  "minecraft:oak_stairs[facing=east,half=top]",
  "minecraft:water[level=0]",
  "a:b",
);
const anySides = fc.tuple(...[20, 5, 18].map((max) => fc.integer({ min: 1, max })));

function anyBox(anyValue) {
  return anySides.chain((size) => {
    const anyCell = fc.tuple(...size.map((side) => fc.nat(side - 1)), anyValue);
    const cells = fc.uniqueArray(anyCell, { selector: (cell) => `${cell.slice(0, 3)}`, size: "medium" });
    return fc.record({ size: fc.constant(size), cells });
  });
}

Deno.test("Sponge schematics of each version come back", async () => {
  const anyOptions = fc.record({ version: fc.constantFrom(1, 2, 3), unused: fc.nat(300), isWrapped: fc.boolean() });
  await fc.assert(
    fc.property(anyBox(anyState), anyOptions, ({ size, cells }, options) => {
      assertEquals(read(gzipSync(files.sponge(size, cells, options))), linesOf(cells));
    }),
    RUNS,
  );
});

Deno.test("legacy schematics come back, with AddBlocks in either order", async () => {
  const anyBlock = fc.tuple(fc.integer({ min: 1, max: 4095 }), fc.nat(15));
  await fc.assert(
    fc.property(anyBox(anyBlock), fc.boolean(), ({ size, cells }, isHighFirst) => {
      const more = isHighFirst ? { SchematicaMapping: {} } : { WEOffsetX: 0 };
      const expected = recast(cells, ([id, data]) => `legacy:${id}[data=${data}]`);
      assertEquals(read(files.mcedit(size, cells, { isHighFirst, more })), linesOf(expected));
    }),
    RUNS,
  );
});

Deno.test("legacy schematics keep the names that they bring", () => {
  for (
    const more of [{ SchematicaMapping: { "quark:marble": files.short(200) } }, { BlockIDs: { 200: "quark:marble" } }]
  ) {
    const bytes = files.mcedit([1, 1, 1], [[0, 0, 0, [200, 2]]], { more });
    assertEquals(read(bytes), ["0 0 0 legacy:200[data=2,name=quark:marble]"]);
  }
});

Deno.test("litematics of two regions come back, whichever way their sizes point", async () => {
  const anyRegion = fc.tuple(anyBox(anyState), fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }))
    .map(([box, backwards]) => ({ ...box, backwards }));
  await fc.assert(
    fc.property(anyRegion, anyRegion, fc.nat(600), (first, second, unused) => {
      const bytes = files.litematic([{ ...first, low: [1e6, 3, -7] }, { ...second, low: [1e6 - 21, 0, 2] }], unused);
      const moved = second.cells.map(([x, y, z, kind]) => [x - 21, y - 3, z + 9, kind]);
      assertEquals(read(bytes), linesOf([...first.cells, ...moved]));
    }),
    RUNS,
  );
});

Deno.test("structures come back, in the first of several palettes", async () => {
  await fc.assert(
    fc.property(anyBox(anyState), fc.boolean(), ({ size, cells }, hasAlternatives) => {
      assertEquals(read(files.structure(size, cells, { hasAlternatives })), linesOf(cells));
    }),
    RUNS,
  );
});

Deno.test("Luanti schematics of each version come back with z negated, and are described without", async () => {
  const anyNode = fc.tuple(fc.constantFrom("default:tree", "mcl_core:stone"), fc.nat(255));
  await fc.assert(
    fc.property(anyBox(anyNode), fc.constantFrom(1, 2, 3, 4), ({ size, cells }, version) => {
      const bytes = files.mts(size, cells, { version });
      const turned = cells.map(([x, y, z, [name, param2]]) => [x, y, -z, param2 ? `${name}[param2=${param2}]` : name]);
      assertEquals(read(bytes), linesOf(turned));
      assertEquals(describeBuild(readBuild(bytes)), describeVoxels(voxelsOf(recast(cells, ([name]) => name))));
    }),
    RUNS,
  );
});

Deno.test("the shape's hash is that of its sorted cells", async () => {
  const anyPlace = fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -65535, max: 65535 }));
  const anyCells = fc.uniqueArray(fc.tuple(anyPlace, anyPlace, anyPlace), {
    selector: String,
    minLength: 1,
    size: "medium",
  });
  await fc.assert(
    fc.property(anyCells, (places) => {
      const cells = places.map((place) => [...place, STONE]);
      const sorted = linesOf(cells).map((line) => line.split(" ", 3).map(Number))
        .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
      assertEquals(describeVoxels(voxelsOf(cells)).shapeSha256, sha256(sorted.map((cell) => `${cell}\n`).join("")));
    }),
    RUNS,
  );
});

Deno.test("a build with arms of 1 to the east, 2 up and 3 to the south has them so in every format", () => {
  const arms = (place, value) =>
    [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 2, 0], [0, 0, 1], [0, 0, 2], [0, 0, 3]].map((
      cell,
    ) => [...place(...cell), value]);
  const same = (...cell) => cell, size = [2, 3, 4], cells = arms(same, STONE);
  const all = [
    files.sponge(size, cells),
    files.mcedit(size, arms(same, [1, 0])),
    files.litematic([{ size, cells, backwards: [true, false, true] }]),
    files.structure(size, cells),
    files.mts(size, arms((east, up, south) => [east, up, 3 - south], ["default:stone", 0])),
    files.vox(files.model([2, 4, 3], arms((east, up, south) => [east, 3 - south, up], 1))),
    writeSchem(voxelsOf(cells)),
    writeVox(voxelsOf(arms(same, "#808080"))),
  ];
  for (const bytes of all) assertEquals(linesOf(recast(cellsOf(readBuild(bytes).voxels), () => STONE)), linesOf(cells));
});

Deno.test("a build clears its box if its file places air", () => {
  const size = [2, 1, 1], clears = (bytes) => readBuild(bytes).clears;
  const beside = (kind) => clears(files.structure(size, [[0, 0, 0, STONE], [1, 0, 0, kind]]));
  assertEquals([STONE, "minecraft:structure_void", "minecraft:cave_air"].map(beside), [false, false, true]);
  const luanti = (options) => clears(files.mts(size, [], options));
  assertEquals([0, 128, 1, 127].map((airChance) => luanti({ airChance })), [false, false, true, true]);
  assertEquals([1, 2, 3].map((version) => luanti({ version })), [true, false, false]);
  assertEquals([luanti({ version: 3, airChance: 128 }), luanti({ airChance: 127, sliceChance: 0 })], [true, false]);
  assertEquals(clears(files.mts([1, 1, 1], [[0, 0, 0, ["ignore", 0]]], { version: 1 })), false);
  assertEquals([files.sponge(size, []), files.mcedit(size, []), files.vox([])].map(clears), [true, true, false]);
});

Deno.test("states get a namespace, sorted properties and no control characters", () => {
  const cells = [[0, 0, 0, "oak_log[z=1,axis=y]"], [1, 0, 0, "cave_air"], [2, 0, 0, "a:b\n\x1b"], [3, 0, 0, "#ff0000"]];
  assertEquals(read(files.sponge([4, 1, 1], cells)), [
    "0 0 0 minecraft:oak_log[axis=y,z=1]",
    "2 0 0 a:b__",
    "3 0 0 minecraft:_ff0000",
  ]);
});

Deno.test("a full structure of 48 a side loads, and so do 5,000 full chests", () => {
  const cells = Array.from({ length: 48 ** 3 }, (_, i) => [i % 48, (i / 48 | 0) % 48, i / 48 ** 2 | 0, STONE]);
  assertEquals(readBuild(files.structure([48, 48, 48], cells)).voxels.census().get(STONE), 48 ** 3);
  const chest = files.nbt({ Pos: files.ints([0, 0, 0]), Items: new Array(27).fill({ id: STONE, Count: 64, Slot: 0 }) });
  const more = { BlockEntities: new Array(5000).fill(new files.Tag(10, (writer) => writer.bytes(chest.subarray(3)))) };
  assertEquals(read(files.sponge([1, 1, 1], [cells[0]], { more })), [`0 0 0 ${STONE}`]);
});
