import { assert, assertEquals } from "@std/assert";
import { basename } from "node:path";
import { boundsOf, countTriangles } from "../../../../common/assets/mesh.ts";
import { CapsuleRegistry, readCapsule } from "../../../../common/capsule/mod.ts";
import { meshFormatOf, voxelize, writeGlb } from "../../../../server/formats/meshes/mod.ts";
import { corpusFiles, NEEDS_CORPUS } from "../../../support/corpus.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";
import { assertClose, assertRefused, cornersOf, read } from "./support.ts";

const models = () => corpusFiles(/\.(glb|gltf|obj|j3o)$/).filter(({ expected }) => "triangles" in expected);
const libraries = () => Object.fromEntries(corpusFiles(/\.mtl$/).map(({ name, bytes }) => [basename(name), bytes]));

/** The listed bounds of CornellBox leave out its nodes' translations. The box that jMonkeyEngine saved in it does not. */
function expectedBounds(name, bytes, expected) {
  if (!name.endsWith("CornellBox.j3o")) return Object.values(expected.bounds ?? {});
  const box = readCapsule(bytes, new CapsuleRegistry()).get("world_bound");
  return [-1, 1].map((way) =>
    [..."xyz"].map((axis) => (box.get("center").get(axis) ?? 0) + way * box.get(`${axis}Extent`))
  );
}

Deno.test("real models have their expected triangles and bounds, and survive export", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of models()) {
    const { mesh, warnings } = read(bytes, name, libraries()), bounds = boundsOf(mesh);
    assertEquals(countTriangles(mesh), expected.triangles, name);
    assertEquals(warnings.filter((text) => !name.endsWith(".j3o") || !text.includes("is missing")), [], name);
    assertClose(bounds ? [bounds.min, bounds.max] : [], expectedBounds(name, bytes, expected), 1e-4);
    assertEquals(
      read(writeGlb(mesh), "").parts.map((part) => cornersOf(part)),
      mesh.parts.map((part) => cornersOf(part)),
    );
    assertEquals(Math.max(...Object.values(voxelize(mesh, 24).voxels.bounds().size)), bounds ? 24 : 0, name);
  }
});

Deno.test("real files are told by their content alone", NEEDS_CORPUS, () => {
  for (const { name, bytes } of corpusFiles(/./)) {
    assertEquals(meshFormatOf(bytes, "file"), name.match(/\.(glb|gltf|obj)$/)?.[1], name);
  }
});

Deno.test("real capsules that are no scene are refused by class", NEEDS_CORPUS, () => {
  for (const { name, bytes, expected } of corpusFiles(/\.j3f$|SinbadToOto/)) {
    assertRefused(bytes, name, expected.rootClass);
  }
});

Deno.test("a real .j3o asks for its texture by its asset path", NEEDS_CORPUS, () => {
  const [{ bytes }] = corpusFiles(/boat\.j3o/), file = Uint8Array.of(1);
  assertEquals(read(bytes, "boat.j3o").warnings, ['The texture "Models/Boat/boat.png" is missing.']);
  assert(read(bytes, "boat.j3o", { "Models/Boat/boat.png": file }).parts[0].material.texture.file === file);
});

Deno.test("damaged real models give clean errors", NEEDS_CORPUS, async () => {
  const files = models().filter(({ bytes }) => bytes.length < 50_000), companions = libraries();
  await assertCleanErrors(files.map(({ bytes }) => bytes), (bytes, i) => read(bytes, files[i].name, companions), 500);
});
