import { assertAlmostEquals, assertEquals } from "@std/assert";
import { countTriangles } from "../../../../common/assets/mesh.ts";
import { meshOfVoxels } from "../../../../server/formats/meshes/mod.ts";
import { voxelsOf } from "../../../support/build_files.ts";
import { baseCatalogue } from "../../../support/catalogue.ts";
import { assertValid, cross, dot } from "./support.ts";

const catalogue = baseCatalogue();
const meshOf = (cells) => meshOfVoxels(voxelsOf(cells.map((cell) => cell.with(3, `base:${cell[3]}`))), 1, catalogue);

/** It is right only for a closed surface that faces out. */
function volumeOf({ parts }) {
  let sum = 0;
  for (const { positions, indices } of parts) {
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((n) => [...positions.subarray(indices[i + n] * 3)].slice(0, 3).map((v) => v + 2));
      sum += dot(a, cross(b, c)) / 6;
    }
  }
  return sum;
}

Deno.test("an exported shape encloses its true volume", () => {
  const volumes = { slab: 1 / 2, stair: 3 / 4, inner_stair: 7 / 8, wedge: 1 / 2, pyramid: 1 / 3, beam: 1 };
  for (const [shape, volume] of Object.entries(volumes)) {
    for (const up of ["up", "down", "east"]) {
      const mesh = meshOf([[0, 0, 0, `oak_log[shape=${shape},up=${up}]`]]);
      assertValid(mesh);
      assertAlmostEquals(volumeOf(mesh), volume, 1e-5, `${shape} ${up}`);
    }
  }
  const panes = meshOf([[0, 0, 0, "glass[shape=pane]"], [1, 0, 0, "glass[shape=pane]"]]);
  assertAlmostEquals(volumeOf(panes), 18 * 2 / 256, 1e-5);
});

Deno.test("an export leaves out the faces between shapes, and has a beam's rings at its ends", () => {
  assertEquals(countTriangles(meshOf([[0, 0, 0, "stone"], [0, 1, 0, "brick[shape=pyramid]"]])), 10 + 4);
  assertEquals(countTriangles(meshOf([0, 1].map((x) => [x, 0, 0, "brick[shape=wedge]"]))), 2 * 8 - 2);
  const rings = meshOf([[0, 0, 0, "oak_log"]]).parts.find(({ normals }) => normals[1] === 1).material.texture.file;
  const ends = meshOf([[0, 0, 0, "oak_log[up=east]"]]).parts.filter(({ material }) =>
    `${material.texture.file}` === `${rings}`
  );
  assertEquals(
    ends.flatMap(({ normals }) => [...normals.filter((_, i) => i % 3 === 0)].map(Math.abs)),
    Array(8).fill(1),
  );
});
