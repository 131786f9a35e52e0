import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { readBuild } from "../../../../server/formats/builds/mod.ts";
import { cellsOf, chunk, group, linesOf, model, move, shape, vox } from "../../../support/build_files.ts";

/** The first three of the default palette. */
const COLORS = ["", "#ffffff", "#ffffcc", "#ffff99"];
const dot = (color) => model([1, 1, 1], [[0, 0, 0, color]]);
const kindsOf = (bytes) => cellsOf(readBuild(bytes).voxels).map((cell) => cell[3]);

Deno.test("nested nodes turn, mirror and move the centres of cells", async () => {
  const anyFrame = fc.record({
    columns: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    signs: fc.nat(7),
    shift: fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 3, maxLength: 3 }),
  });
  const write = ({ columns, signs, shift }) => ({ _r: columns[0] | columns[1] << 2 | signs << 4, _t: shift.join(" ") });
  const apply = ({ columns, signs, shift }, point) =>
    columns.map((column, row) => point[column] * (signs >> row & 1 ? -1 : 1) + shift[row]);
  const size = [3, 4, 5], cells = [[0, 0, 0, 1], [2, 1, 0, 2], [1, 3, 4, 3]];
  await fc.assert(
    fc.property(anyFrame, anyFrame, (outer, inner) => {
      const nodes = [shape(3, 0), move(0, 1, write(outer)), group(1, [2]), move(2, 3, write(inner))];
      const expected = cells.map((cell) => {
        const centre = size.map((side, axis) => cell[axis] + 0.5 - Math.floor(side / 2));
        const [x, y, z] = apply(outer, apply(inner, centre)).map(Math.floor);
        return `${[x, z, -y, COLORS[cell[3]]]}`;
      });
      assertEquals(cellsOf(readBuild(vox([model(size, cells), nodes])).voxels).map(String).sort(), expected.sort());
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("hidden nodes and layers hide all below them", () => {
  const nodes = [
    [group(0, [1, 2, 3]), shape(4, 0), shape(5, 1), shape(6, 2)],
    [
      chunk("nTRN", 1, { _hidden: 1 }, 4, -1, 0, 1, {}),
      move(2, 5, { _t: "1 0 0" }, 7),
      move(3, 6, { _t: "2 0 0" }, -1),
    ],
  ].flat();
  assertEquals(kindsOf(vox([dot(1), dot(2), dot(3), nodes, chunk("LAYR", 7, { _hidden: 1 }, -1)])), [COLORS[3]]);
});

Deno.test("of an animation, the first frame is taken", () => {
  assertEquals(kindsOf(vox([chunk("PACK", 2), dot(1), dot(2)])), [COLORS[1]]);
  const frames = [chunk("nTRN", 0, {}, 1, -1, 0, 2, { _f: 10, _t: "9 0 0" }, { _f: 2, _t: "4 0 0" })];
  const { voxels } = readBuild(vox([dot(1), dot(2), frames, chunk("nSHP", 1, {}, 2, 0, { _f: 10 }, 1, { _f: 9 })]));
  assertEquals(cellsOf(voxels), [[4, 0, 0, COLORS[2]]]);
});

Deno.test("which of two overlapping instances wins depends on the version", () => {
  const chunks = [dot(1), dot(2), group(0, [1, 2]), shape(1, 0), shape(2, 1)];
  assertEquals([150, 200].flatMap((version) => kindsOf(vox(chunks, version))), [COLORS[2], COLORS[1]]);
});

Deno.test("old and new materials give finishes", () => {
  const finish = (material) => kindsOf(vox([dot(1), material]))[0].slice(7);
  const modern = [{ _type: "_emit" }, { _type: "_blend", _trans: 0.5 }, { _type: "_diffuse", _emit: 1 }];
  const expected = ["[finish=glow]", "[finish=glass]", ""];
  assertEquals(modern.map((values) => finish(chunk("MATL", 1, values))), expected);
  assertEquals([3, 2, 1].map((type) => finish(chunk("MATT", 1, type, 0, 0))), expected);
});

Deno.test("bytes after MAIN, or a MAIN without a size, do no harm", () => {
  const bytes = vox(dot(1)), lines = (file) => linesOf(cellsOf(readBuild(file).voxels));
  assertEquals(lines(Uint8Array.of(...bytes, ...new Uint8Array(30).fill(255))), ["0 0 0 #ffffff"]);
  assertEquals(lines(bytes.fill(0, 16, 20)), ["0 0 0 #ffffff"]);
});
