import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { boundsOf, Mesh } from "../../../../common/assets/mesh.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { paintOf } from "../../../../common/voxel/kinds.ts";
import { Voxels } from "../../../../common/voxel/voxels.ts";
import { meshOfVoxels, voxelize } from "../../../../server/formats/meshes/mod.ts";
import { dot, meshOf, minus, normalOf, PNG, trianglesOf } from "./support.ts";

const SQUARE = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 0, 0], [1, 1, 0], [0, 1, 0]];
const UPRIGHT = SQUARE.map(([x, y]) => [x, 1 - y]);
const anyPoint = fc.tuple(...Array(3).fill(fc.noBias(fc.integer({ min: -500, max: 500 }))));

function cellsOf(voxels) {
  const cells = {};
  voxels.forEach((x, y, z, index) => cells[[x, y, z]] = voxels.kinds[index]);
  return cells;
}

function everyCell(from, to) {
  const range = Array.from({ length: to - from }, (_, i) => from + i);
  return range.flatMap((x) => range.flatMap((y) => range.map((z) => [x, y, z])));
}

/** Clips the triangle to the cell, grown by a margin. */
function touches(triangle, cell, margin) {
  let polygon = triangle;
  for (const axis of [0, 1, 2]) {
    for (const depthOf of [(p) => p[axis] - cell[axis] + margin, (p) => cell[axis] + 1 + margin - p[axis]]) {
      polygon = polygon.flatMap((a, i, all) => {
        const b = all[(i + 1) % all.length], share = depthOf(a) / (depthOf(a) - depthOf(b));
        const crossing = depthOf(a) < 0 !== depthOf(b) < 0 ? [a.map((value, j) => value + share * (b[j] - value))] : [];
        return depthOf(a) >= 0 ? [a, ...crossing] : crossing;
      });
    }
  }
  return polygon.length > 0;
}

Deno.test("voxels are the cells that triangles pass through", async () => {
  const anyTriangle = fc.tuple(anyPoint, anyPoint, anyPoint).filter((corners) => normalOf(corners).some(Boolean));
  await fc.assert(
    fc.property(
      fc.array(anyTriangle, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 1, max: 9 }),
      (positions, side) => {
        const mesh = meshOf({ positions }), { voxels, cellSize } = voxelize(mesh, side), { min } = boundsOf(mesh);
        const triangles = trianglesOf(mesh.parts[0]).map((corners) =>
          corners.map((p) => minus(p, min).map((value) => value / cellSize))
        );
        for (const cell of everyCell(-1, side + 1)) {
          const isSet = voxels.get(...cell) !== 0;
          assertEquals(triangles.some((triangle) => touches(triangle, cell, isSet ? 0.005 : -0.005)), isSet, `${cell}`);
        }
        const { low, size } = voxels.bounds();
        assertEquals([low, Math.max(size.x, size.y, size.z)], [{ x: 0, y: 0, z: 0 }, side]);
      },
    ),
    { seed: 1, numRuns: 80 },
  );
});

Deno.test("nothing leaks into a closed surface, even one through the corners of cells", async () => {
  const anyLatticePoint = fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4));
  const anySolid = fc.oneof(...[anyPoint, anyLatticePoint].map((point) => fc.tuple(point, point, point, point)))
    .filter(([a, b, c, d]) => dot(normalOf([a, b, c]), minus(d, a)) < 0);
  await fc.assert(
    fc.property(anySolid, ([a, b, c, d]) => {
      const faces = [[a, b, c], [a, d, b], [b, d, c], [c, d, a]], mesh = meshOf({ positions: faces });
      const { voxels, cellSize } = voxelize(mesh, 12), { min } = boundsOf(mesh);
      const isInside = (cell) =>
        faces.every((face) =>
          dot(normalOf(face), cell.map((value, i) => min[i] + (value + 0.5) * cellSize - face[0][i])) < 0
        );
      for (const cell of everyCell(0, 12).filter((cell) => !voxels.get(...cell) && isInside(cell))) {
        for (const step of [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]) {
          assert(voxels.get(...minus(cell, step)) || isInside(minus(cell, step)));
        }
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("a mesh of voxels turns back into the same voxels", async () => {
  const anyCell = fc.tuple(
    fc.nat(6),
    fc.nat(6),
    fc.nat(6),
    fc.constantFrom("#ff8001", "#010203", "#40c0ff[finish=glow]"),
  );
  await fc.assert(
    fc.property(fc.array(anyCell, { minLength: 1, maxLength: 40, size: "max" }), (cells) => {
      const voxels = new Voxels();
      for (const [x, y, z, kind] of cells) voxels.set(x, y, z, voxels.indexOf(kind));
      const mesh = meshOfVoxels(voxels, 0.1, { blocks: [], images: [], aliases: [] });
      assertEquals(
        cellsOf(voxelize(mesh, Math.max(...Object.values(voxels.bounds().size))).voxels),
        cellsOf(voxels.atOrigin()),
      );
    }),
    { seed: 1 },
  );
});

Deno.test("a flat textured mesh is one cell thick and upright, with holes where it is cut out", () => {
  const cellsWith = (material) => cellsOf(voxelize(meshOf({ positions: SQUARE, uvs: UPRIGHT, ...material }), 2).voxels);
  const seen = { "0,1,0": "#ff0000", "1,1,0": "#00ff00", "0,0,0": "#0000ff" };
  assertEquals(cellsWith({ texture: { file: PNG }, draw: "cutout" }), seen);
  assertEquals(cellsWith({ texture: { file: PNG }, uvs: UPRIGHT.map(([u, v]) => [u - 3, v + 1]) }), {
    ...seen,
    "1,0,0": "#ffffff",
  });
  assertEquals(Object.values(cellsWith({ texture: { file: PNG.subarray(0, 30) } })), Array(4).fill("#ffffff"));
});

Deno.test("colours multiply in linear light, and materials give finishes", () => {
  const kindWith = (material) => voxelize(meshOf({ positions: SQUARE, ...material }), 1).voxels.kinds[1];
  assertEquals(kindWith({ color: [0.5, 0.5, 1, 1], colors: Array(6).fill([1, 0.5, 0, 1]) }), "#bc8900");
  assertEquals(kindWith({ color: [1, 0, 0, 0.5], draw: "translucent" }), "#ff0000[finish=glass]");
  assertEquals(kindWith({ color: [0, 0, 0, 1], glow: [0, 1, 0] }), "#00ff00[finish=glow]");
});

Deno.test("a gradient is rounded to at most 4,096 colours", () => {
  const colors = SQUARE.map(([x, y]) => [x, y, 0, 1]),
    { voxels } = voxelize(meshOf({ positions: SQUARE, colors }), 256);
  assert(voxels.kinds.length > 1000 && voxels.kinds.length <= 4097);
  assert(Math.abs((paintOf(voxels.kinds[voxels.get(128, 0, 0)]).color >> 16) - 188) <= 4);
});

Deno.test("a heap of large triangles is sampled coarsely, at its full size", () => {
  const { voxels, cellSize } = voxelize(
    meshOf({ positions: Array(20_000).fill([[0, 0, 0], [256, 0, 0], [0, 256, 1]]) }),
    256,
  );
  assertEquals([voxels.bounds().size, cellSize], [{ x: 256, y: 256, z: 1 }, 1]);
  assert(voxels.get(127, 127, 0) && !voxels.get(200, 200, 0));
});

Deno.test("an empty mesh has no voxels, and a side past the limit is refused", () => {
  assertEquals(voxelize(new Mesh(), 8).voxels.census().size, 0);
  assertThrows(() => voxelize(meshOf({ positions: SQUARE }), 257), FormatError, "1 to 256");
});
