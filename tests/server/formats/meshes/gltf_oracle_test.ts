import { Document, NodeIO, VertexLayout } from "@gltf-transform/core";
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { Mesh } from "../../../../common/assets/mesh.ts";
import { decodeImage } from "../../../../server/formats/images/mod.ts";
import { writeGlb } from "../../../../server/formats/meshes/mod.ts";
import { assertClose, cornersOf, cross, dot, meshOf, PNG, read, trianglesOf } from "./support.ts";

const between = (min, max) => fc.integer({ min: min * 8, max: max * 8 }).map((eighths) => eighths / 8);
const vector = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const anyPrimitive = fc.record({
  points: fc.array(vector(fc.integer({ min: -100, max: 100 }), 3), { minLength: 3, maxLength: 9 }),
  Positions: fc.constantFrom(Float32Array, Int8Array, Int16Array),
  isNormalized: fc.boolean(),
  isSparse: fc.boolean(),
  Indices: fc.constantFrom(undefined, Uint8Array, Uint16Array, Uint32Array),
  picks: fc.array(fc.nat(99), { minLength: 3, maxLength: 12 }),
  mode: fc.constantFrom(4, 4, 5, 6, 0, 1),
});
const anyNode = fc.record({
  parent: fc.nat(9),
  mesh: fc.nat(3),
  translation: vector(between(-9, 9), 3),
  rotation: vector(between(-1, 1), 4).filter((turn) => turn.some(Boolean)),
  scale: vector(fc.constantFrom(1, 0.5, 2, -1), 3),
});

function documentOf(meshes, nodes) {
  const document = new Document(), buffer = document.createBuffer();
  const accessor = (type, array) => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  const built = meshes.map((primitives) =>
    primitives.reduce((mesh, { points, Positions, isNormalized, isSparse, Indices, picks, mode }) => {
      // glTF-Transform writes zeros for an accessor that is both sparse and normalized.
      const positions = accessor("VEC3", Positions.from(points.flat())).setSparse(isSparse)
        .setNormalized(isNormalized && !isSparse && Positions !== Float32Array);
      const primitive = document.createPrimitive().setMode(mode).setAttribute("POSITION", positions)
        .setAttribute("TEXCOORD_0", accessor("VEC2", Float32Array.from(points.flatMap(([x, y]) => [x, y]))));
      if (Indices) primitive.setIndices(accessor("SCALAR", Indices.from(picks, (pick) => pick % points.length)));
      return mesh.addPrimitive(primitive);
    }, document.createMesh())
  );
  document.createScene().addChild(document.createNode().setMesh(built[0]));
  const scene = document.createScene(), placed = [];
  document.getRoot().setDefaultScene(scene);
  for (const { parent, mesh, translation, rotation, scale } of nodes) {
    const node = document.createNode().setTranslation(translation).setScale(scale).setMesh(built[mesh] ?? null)
      .setRotation(rotation.map((value) => value / Math.hypot(...rotation)));
    (placed[parent] ?? scene).addChild(node);
    placed.push(node);
  }
  return { document, placed };
}

/** By the specification's formulas. */
function worldTriangles(node) {
  const m = node.getWorldMatrix(), isMirrored = dot(cross(m.slice(0, 3), m.slice(4, 7)), m.slice(8, 11)) < 0;
  return (node.getMesh()?.listPrimitives() ?? []).flatMap((primitive) => {
    const positions = primitive.getAttribute("POSITION");
    const v = [...primitive.getIndices()?.getArray() ?? Array(positions.getCount()).keys()].map((index) => {
      const [x, y, z] = positions.getElement(index, []);
      return [0, 1, 2].map((i) => m[i] * x + m[i + 4] * y + m[i + 8] * z + m[i + 12]);
    });
    const triangles = v.map((_, i) =>
      ({
        4: [v[3 * i], v[3 * i + 1], v[3 * i + 2]],
        5: [v[i], v[i + 1 + i % 2], v[i + 2 - i % 2]],
        6: [v[i + 1], v[i + 2], v[0]],
      })[primitive.getMode()]
    );
    return triangles.filter((corners) => corners?.every(Boolean)).map((corners) =>
      isMirrored ? corners.reverse() : corners
    );
  });
}

function isSameTriangle(a, b) {
  return [0, 1, 2].some((shift) =>
    a.every((corner, i) => corner.every((value, axis) => Math.abs(value - b[(i + shift) % 3][axis]) < 1e-3))
  );
}

Deno.test("scenes that glTF-Transform writes have the same triangles, with the same winding", async () => {
  const anyMeshes = fc.array(fc.array(anyPrimitive, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  const anyLayout = fc.constantFrom(VertexLayout.INTERLEAVED, VertexLayout.SEPARATE);
  const anyScene = [anyMeshes, fc.array(anyNode, { minLength: 1, maxLength: 6 }), anyLayout, fc.boolean()];
  await fc.assert(
    fc.asyncProperty(...anyScene, async (meshes, nodes, layout, isBinary) => {
      const { document, placed } = documentOf(meshes, nodes);
      const io = new NodeIO().setVertexLayout(layout).setLogger({ debug() {}, info() {}, warn() {}, error() {} });
      const { json, resources } = await io.writeJSON(document, { basename: "scene" });
      const { parts } = read(isBinary ? await io.writeBinary(document) : JSON.stringify(json), "scene", resources);
      const left = parts.flatMap((part) => trianglesOf(part));
      for (const triangle of placed.flatMap(worldTriangles)) {
        const index = left.findIndex((other) => isSameTriangle(triangle, other));
        assert(index >= 0);
        left.splice(index, 1);
      }
      assertEquals(left, []);
      assert(parts.length <= 1);
    }),
    { seed: 1, numRuns: 150 },
  );
});

Deno.test("glTF-Transform reads in our GLB what we wrote", async () => {
  const positions = [[0, 0, 0], [1, 0, 0], [0, 2, -3]], uvs = [[0, 0], [1, 0], [0, 2]];
  const colors = [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 0.5]], normals = [[0, 0, 2], [0, 0, 1], [0, 0, 1]];
  const redTga = Uint8Array.of(0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 24, 0, 0, 0, 255);
  const mesh = meshOf(
    { positions, uvs, colors, normals, name: "é", draw: "cutout", texture: { file: PNG, isPixelated: true } },
    { positions, color: [0.5, 0.25, 1, 0.5], glow: [1, 0.5, 0], draw: "translucent", texture: { file: redTga } },
    { positions: Array.from({ length: 66000 }, (_, i) => [i, i % 3, 0]), texture: { file: Uint8Array.of(1, 2) } },
  );
  const bytes = writeGlb(mesh), io = new NodeIO(), { json } = await io.binaryToJSON(bytes);
  const [node] = (await io.readBinary(bytes)).getRoot().getDefaultScene().listChildren();
  const primitives = node.getMesh().listPrimitives(), [leaf, lamp, large] = primitives.map((one) => one.getMaterial());
  primitives.forEach((primitive, i) => {
    assertEquals(primitive.getAttribute("POSITION").getArray(), mesh.parts[i].positions);
    assertEquals(Int32Array.from(primitive.getIndices().getArray()), mesh.parts[i].indices);
  });
  const attribute = (name) => primitives[0].getAttribute(name).getArray();
  assertClose([...attribute("TEXCOORD_0"), ...attribute("COLOR_0"), attribute("NORMAL")[2]], [uvs, colors, 1]);
  assertEquals([leaf.getName(), leaf.getAlphaMode(), leaf.getMetallicFactor(), leaf.getRoughnessFactor()], [
    "é",
    "MASK",
    0,
    1,
  ]);
  assertEquals([[...leaf.getBaseColorTexture().getImage()], leaf.getBaseColorTextureInfo().getMagFilter()], [
    [...PNG],
    9728,
  ]);
  assertEquals([lamp.getBaseColorFactor(), lamp.getEmissiveFactor(), lamp.getAlphaMode()], [[0.5, 0.25, 1, 0.5], [
    1,
    0.5,
    0,
  ], "BLEND"]);
  assertEquals(lamp.getBaseColorTexture().getImage()[1], "P".charCodeAt(0));
  assertEquals([...decodeImage(lamp.getBaseColorTexture().getImage()).data], [255, 0, 0, 255]);
  assert(primitives[1].getAttribute("TEXCOORD_0") && !large.getBaseColorTexture());
  assertEquals([json.accessors[0].min, json.accessors[0].max], [[0, 0, -3], [1, 2, 0]]);
  assert(bytes.length % 4 === 0 && json.bufferViews.every(({ byteOffset }) => byteOffset % 4 === 0));
  const [again] = read(bytes, "").parts;
  assertEquals([again.material.texture.isPixelated, cornersOf(again, "colors")], [true, colors]);
});

Deno.test("an empty mesh is written without empty lists", async () => {
  const { json } = await new NodeIO().binaryToJSON(writeGlb(new Mesh()));
  assertEquals([Object.keys(json), json.scenes], [["asset", "scene", "scenes"], [{}]]);
});
