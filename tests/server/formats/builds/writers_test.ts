import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { gunzipSync } from "fflate";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { paintKind, paintOf } from "../../../../common/voxel/kinds.ts";
import { readBuild, writeSchem, writeVox } from "../../../../server/formats/builds/mod.ts";
import { readNbt } from "../../../../server/formats/builds/nbt_reader.ts";
import { readVoxChunks } from "../../../../server/formats/builds/vox_chunks.ts";
import { cellsOf, linesOf, voxelsOf } from "../../../support/build_files.ts";

const FINISHES = ["plain", "glow", "glass"];
const through = (write, cells) => linesOf(cellsOf(readBuild(write(voxelsOf(cells))).voxels));
const row = (kinds) => kinds.map((kind, x) => [x, 0, 0, kind]);

function anyCells(reach, anyKind) {
  const anyPlace = fc.integer({ min: -reach, max: reach });
  return fc.uniqueArray(fc.tuple(anyPlace, anyPlace, anyPlace, anyKind), {
    selector: (cell) => `${cell.slice(0, 3)}`,
    maxLength: 200,
    size: "max",
  });
}

Deno.test("paints come back from a .vox, whose models have at most 256 a side", async () => {
  const anyPaint = fc.tuple(fc.nat(0xffffff), fc.constantFrom(...FINISHES)).map((paint) => paintKind(...paint));
  await fc.assert(
    fc.property(fc.oneof(anyCells(9, anyPaint), anyCells(400, anyPaint)), (cells) => {
      assertEquals(through(writeVox, cells), linesOf(cells));
      for (const { size, voxels } of readVoxChunks(writeVox(voxelsOf(cells))).models) {
        assert(size.every((side) => side <= 256) && voxels.every((value, i) => i % 4 === 3 || value < size[i % 4]));
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("255 paints stay exact, and more stay near and keep their finishes", () => {
  const full = row(Array.from({ length: 255 }, (_, i) => paintKind(i * 999, FINISHES[i < 3 ? 1 : i < 90 ? 2 : 0])));
  assertEquals(through(writeVox, full), linesOf(full));
  const paints = Array.from({ length: 4096 }, (_, i) => ({
    color: i >> 6 << 18 | (i & 63) << 2,
    finish: i === 7 ? "glow" : i % 9 === 0 ? "glass" : "plain",
  }));
  const cells = cellsOf(readBuild(writeVox(voxelsOf(row(paints.map((p) => paintKind(p.color, p.finish)))))).voxels);
  assertEquals(cells.length, paints.length);
  cells.forEach(([, , , kind], i) => {
    const { color, finish } = paintOf(kind);
    assertEquals(finish, paints[i].finish);
    assert([16, 8, 0].every((shift) => Math.abs((color >> shift & 255) - (paints[i].color >> shift & 255)) <= 32));
  });
});

Deno.test("Minecraft's states come back from a .schem", async () => {
  await fc.assert(
    fc.property(anyCells(12, fc.noBias(fc.nat(999)).map((n) => `minecraft:note_block[note=${n}]`)), (cells) => {
      assertEquals(through(writeSchem, cells), linesOf(cells));
    }),
    { seed: 1, numRuns: 30 },
  );
  const long = [[0, 0, 0, "minecraft:stone"], [40000, 0, 0, "minecraft:dirt"]];
  assertEquals(through(writeSchem, long), linesOf(long));
});

Deno.test("a .schem has the tags that WorldEdit asks for", () => {
  const bytes = gunzipSync(writeSchem(voxelsOf(row(["minecraft:stone", "minecraft:dirt"])))), tags = readNbt(bytes);
  assertEquals(new TextDecoder().decode(bytes.subarray(3, 12)), "Schematic");
  assertEquals([tags.integer("Version"), tags.integer("PaletteMax"), tags.compound("Palette").names.length], [2, 3, 3]);
  assert(tags.has("DataVersion", "int") && tags.has("Width", "short") && tags.has("Offset", "ints"));
});

Deno.test("the writers refuse what their formats cannot hold", () => {
  assertThrows(() => writeVox(voxelsOf(row(["minecraft:stone"]))), TypeError, "only paints");
  assertThrows(() => writeSchem(voxelsOf(row(["#ffffff"]))), TypeError, "only Minecraft");
  const spanning = (...far) => voxelsOf([[-9, 0, 0, "minecraft:stone"], [...far, "minecraft:stone"]]);
  assertThrows(() => writeSchem(spanning(999, 999, 999)), FormatError, "too large");
  assertThrows(() => writeSchem(spanning(65535, 0, 0)), FormatError, "too long");
});
