import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { FormatError } from "../../../common/binary/format_error.ts";
import { FACINGS } from "../../../common/voxel/coordinates.ts";
import { countFaces } from "../../../common/voxel/model.ts";
import { kindOf, nameOf, paintKind, paintOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import { MAX_KIND_LENGTH, MAX_KINDS, VOXEL_LIMIT, Voxels } from "../../../common/voxel/voxels.ts";
import { cellsOf, voxelsOf } from "../../support/build_files.ts";

const near = fc.oneof(fc.constantFrom(-17, -16, -1, 0, 15, 16), fc.integer({ min: -40, max: 40 }));
const far = fc.oneof(near, near, fc.constantFrom(-VOXEL_LIMIT, VOXEL_LIMIT));
const anyEdits = (place) =>
  fc.array(fc.tuple(place, place, place, fc.constantFrom("", "a", "b", "c")), { size: "medium" });

/** The cells that some edits leave, by way of a plain map. */
function outcome(edits) {
  return [...new Map(edits.map((edit) => [`${edit.slice(0, 3)}`, edit])).values()].filter((cell) => cell[3] !== "");
}

function assertHolds(voxels, cells) {
  assertEquals(cellsOf(voxels).map(String).sort(), cells.map(String).sort());
  for (const [x, y, z, kind] of cells) assertEquals(voxels.kinds[voxels.get(x, y, z)], kind);
  const filled = new Set(cells.map((cell) => `${cell.slice(0, 3)}`));
  const beside = cells.flatMap(([x, y, z]) => FACINGS.map((step) => `${[x + step.x, y + step.y, z + step.z]}`));
  assertEquals(countFaces(voxels), beside.filter((cell) => !filled.has(cell)).length);
  const groups = Map.groupBy(cells, (cell) => cell[3]);
  assertEquals(voxels.census(), new Map([...groups].map(([kind, { length }]) => [kind, length])));
  const { low, size } = voxels.bounds();
  ["x", "y", "z"].forEach((axis, i) => {
    const values = cells.map((cell) => cell[i]), least = Math.min(...values);
    assertEquals([low[axis], size[axis]], cells.length > 0 ? [least, Math.max(...values) - least + 1] : [0, 0]);
  });
}

Deno.test("voxels and their mapped copies hold what a plain map does", async () => {
  await fc.assert(
    fc.property(anyEdits(far), (edits) => {
      const voxels = voxelsOf(edits), replace = (kind) => ({ a: "c", b: "", c: "c" })[kind];
      assertHolds(voxels.mapped(replace), outcome(outcome(edits).map((cell) => cell.with(3, replace(cell[3])))));
      assertHolds(voxels, outcome(edits));
    }),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("pasting, also onto itself, and moving to the origin agree with a plain map", async () => {
  await fc.assert(
    fc.property(anyEdits(near), anyEdits(near), fc.tuple(near, near, near), fc.boolean(), (own, other, by, isSelf) => {
      const moved = (cells, [dx, dy, dz]) => cells.map(([x, y, z, kind]) => [x + dx, y + dy, z + dz, kind]);
      const voxels = voxelsOf(own), cells = outcome([...own, ...moved(outcome(isSelf ? own : other), by)]);
      assertHolds(voxels.paste(isSelf ? voxels : voxelsOf(other), ...by), cells);
      assertHolds(voxels.atOrigin(), moved(cells, [0, 1, 2].map((i) => -Math.min(...cells.map((cell) => cell[i])))));
    }),
    { seed: 1, numRuns: 30 },
  );
});

Deno.test("voxels refuse what is beyond their limits", () => {
  const voxels = voxelsOf([[0, 0, 0, "a"]]);
  for (const x of [VOXEL_LIMIT + 1, -VOXEL_LIMIT - 1, 2 ** 32, 0.5, NaN]) {
    assertThrows(() => voxels.set(x, 0, 0, 1), FormatError);
    assertEquals(voxels.get(x, 0, 0), 0);
  }
  assertThrows(() => voxels.indexOf("a".repeat(MAX_KIND_LENGTH + 1)), FormatError);
  const many = new Voxels();
  for (let i = 1; i <= MAX_KINDS; i++) many.indexOf(`k${i}`);
  assertThrows(() => many.indexOf("one more"), FormatError);
});

Deno.test("kinds come apart as they were put together", () => {
  const kind = kindOf("a:b", [["half", "top"], ["facing", "east"]]);
  assertEquals([kind, nameOf(kind), propertiesOf(kind).get("half")], ["a:b[facing=east,half=top]", "a:b", "top"]);
  assertEquals([propertiesOf("a:b").size, paintOf(kind)], [0, undefined]);
  assertEquals(paintOf(paintKind(0xff, "glass")), { color: 0xff, finish: "glass" });
});
