import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { MAX_NODES, readMesh, writeGlb } from "../../../../server/formats/meshes/mod.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";
import { assertClose, assertRefused, bytesOf, cornersOf, normalOf, PNG, read, trianglesOf } from "./support.ts";

const TYPES = { Uint8Array: 5121, Uint16Array: 5123, Float32Array: 5126 };
const floats = (type, ...values) => ({ type, array: Float32Array.from(values) });
const dataUri = (bytes) => `data:application/octet-stream;base64,${bytes.toBase64()}`;

/** One triangle. The accessors are numbered as `data` lists them, from 1. */
function gltfOf({ data = [], attributes = {}, primitive = {}, ...rest } = {}) {
  const all = [floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0), ...data];
  return {
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, ...attributes }, ...primitive }] }],
    accessors: all.map(({ array, ...accessor }, i) => ({
      bufferView: i,
      componentType: TYPES[array.constructor.name],
      count: array.length / { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 }[accessor.type],
      ...accessor,
    })),
    bufferViews: all.map(({ array }, i) => ({ buffer: i, byteLength: array.byteLength })),
    buffers: all.map(({ array }) => ({ uri: dataUri(new Uint8Array(array.buffer)), byteLength: array.byteLength })),
    ...rest,
  };
}

const readJson = (gltf, files?) => read(JSON.stringify(gltf), "a.gltf", files);
const assertJsonRefused = (gltf, words) => assertRefused(JSON.stringify(gltf), "a.gltf", words);

const TEXTURED = gltfOf({
  data: [floats("VEC2", 0, 0, 1, 0, 0, 1), {
    type: "VEC3",
    normalized: true,
    array: Uint8Array.of(255, 0, 0, 0, 51, 0, 0, 0, 0),
  }],
  attributes: { TEXCOORD_1: 1, COLOR_0: 2 },
  primitive: { material: 0 },
  extensionsRequired: ["KHR_texture_transform"],
  materials: [{
    alphaMode: "MASK",
    emissiveFactor: [0.5, 0.25, 0],
    extensions: { KHR_materials_emissive_strength: { emissiveStrength: 8 } },
    pbrMetallicRoughness: {
      baseColorFactor: [0.5, 1, 1, 1],
      baseColorTexture: {
        index: 0,
        texCoord: 1,
        extensions: { KHR_texture_transform: { offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.25] } },
      },
    },
  }],
  textures: [{ source: 0, sampler: 0 }],
  samplers: [{ magFilter: 9728 }],
  images: [{ uri: "my%20maps/caf%C3%A9.png" }],
});

const SKINNED = gltfOf({
  data: [
    { type: "VEC4", array: Uint8Array.of(0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0) },
    floats("VEC4", 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0),
    floats("MAT4", ...[0, -1].flatMap((y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1])),
  ],
  attributes: { JOINTS_0: 1, WEIGHTS_0: 2 },
  scenes: [{ nodes: [0, 1] }],
  nodes: [{ mesh: 0, skin: 0, translation: [9, 9, 9] }, { children: [2] }, { translation: [0, 1, 4] }],
  skins: [{ joints: [1, 2], inverseBindMatrices: 3 }],
});

const INSTANCED = gltfOf({
  data: [floats("VEC3", 0, 0, 1, 0, 0, 2)],
  nodes: [{ mesh: 0, scale: [1, 1, 2], extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } } }],
});

Deno.test("a material brings its colours, texture, UV set and UV transform", () => {
  const { parts: [part], warnings } = readJson(TEXTURED, { "my maps/café.png": PNG }),
    { color, glow, draw, texture } = part.material;
  assertEquals([color, glow, draw, { ...texture }, warnings], [[0.5, 1, 1, 1], [1, 0.5, 0], "cutout", {
    file: PNG,
    isPixelated: true,
  }, []]);
  assertClose(part.uvs, [0, 1, 0, 0.5, 0.25, 1]);
  assertClose(part.colors, [1, 0, 0, 1, 0, 0.2, 0, 1, 0, 0, 0, 1]);
});

Deno.test("an emissive map does not light the whole surface", () => {
  const materials = [{ emissiveFactor: [1, 1, 1], emissiveTexture: { index: 0 } }];
  assertEquals(readJson({ ...TEXTURED, materials }).parts[0].material.glow, [0, 0, 0]);
});

Deno.test("a missing texture is a warning, and a missing buffer an error", () => {
  assertEquals(readJson(TEXTURED).warnings, ['The texture "my maps/café.png" is missing.']);
  assertJsonRefused(gltfOf({ buffers: [{ uri: "my%20data.bin" }] }), '"my data.bin" is missing');
});

Deno.test("a URL is never asked for", () => {
  const asked = [], gltf = { ...TEXTURED, images: [{ uri: "https://example.invalid/a.png" }] };
  const { parts } = readMesh(bytesOf(JSON.stringify(gltf)), "a.gltf", (path) => void asked.push(path), () => {});
  assertEquals([parts.length, asked], [1, []]);
});

Deno.test("normals stay square to a surface that a matrix mirrors and shears", () => {
  const nodes = [{ mesh: 0, matrix: [-2, 0, 1, 0, 0, 1, 3, 0, 1, 0, 1, 0, 5, 0, 0, 1] }];
  const data = [floats("VEC3", 0, 0, 1, NaN, 0, 0, 0, 0, 0)];
  const [part] = readJson(gltfOf({ nodes, data, attributes: { NORMAL: 1 } })).parts,
    normal = normalOf(trianglesOf(part)[0]);
  assertEquals(cornersOf(part), [[5, 0, 0], [5, 1, 3], [3, 0, 1]]);
  assertClose(part.normals, Array(3).fill(normal.map((value) => value / Math.hypot(...normal))));
});

Deno.test("a sparse accessor changes only the items that it lists", () => {
  const gltf = gltfOf({ data: [{ type: "SCALAR", array: Uint16Array.of(1) }, floats("VEC3", 7, 8, 9)] });
  gltf.accessors[0].sparse = { count: 1, indices: { bufferView: 1, componentType: 5123 }, values: { bufferView: 2 } };
  assertEquals(cornersOf(readJson(gltf).parts[0]), [[0, 0, 0], [7, 8, 9], [0, 1, 0]]);
});

Deno.test("a skinned mesh follows its joints, and not its node", () => {
  assertEquals(cornersOf(readJson(SKINNED).parts[0]), [[0, 0, 0], [1, 0, 2], [0, 1, 4]]);
});

Deno.test("every GPU instance is placed", () => {
  assertEquals(trianglesOf(readJson(INSTANCED).parts[0]).map(([corner]) => corner), [[0, 0, 2], [0, 0, 4]]);
});

Deno.test("compression and old versions are refused with the way out", () => {
  assertJsonRefused(gltfOf({ extensionsRequired: ["KHR_draco_mesh_compression"] }), "without Draco");
  assertJsonRefused(gltfOf({ extensionsRequired: ["EXT_meshopt_compression"] }), "without meshopt");
  assertJsonRefused(gltfOf({ asset: { version: "1.0" }, meshes: {} }), "as glTF 2.0");
});

Deno.test("indices past the vertices and positions that are no numbers are refused", () => {
  assertJsonRefused(
    gltfOf({ data: [{ type: "SCALAR", array: Uint8Array.of(0, 1, 3) }], primitive: { indices: 1 } }),
    "vertex 3",
  );
  assertJsonRefused(gltfOf({ nodes: [{ mesh: 0, scale: [1e39, 1, 1] }] }), "infinity");
});

Deno.test("files that multiply their data are refused", () => {
  const zeros = (count) => [{ componentType: 5126, type: "VEC3", count }];
  const doubling = (depth) => [...Array.from({ length: depth }, (_, i) => ({ children: [i + 1, i + 1] })), { mesh: 0 }];
  assertJsonRefused(gltfOf({ nodes: [{ mesh: 0, children: [0] }] }), "contains itself");
  assertJsonRefused(gltfOf({ nodes: doubling(60) }), `${MAX_NODES} nodes`);
  assertJsonRefused(gltfOf({ nodes: doubling(10), accessors: zeros(3000) }), "triangles");
  assertJsonRefused(gltfOf({ nodes: doubling(10), accessors: zeros(2400) }), "vertices");
  assertJsonRefused(
    gltfOf({ nodes: doubling(10), meshes: [{ primitives: Array(200).fill({ attributes: {} }) }] }),
    "pieces",
  );
  assertJsonRefused(gltfOf({ accessors: zeros(2 ** 40) }), "triangles");
  assertJsonRefused(gltfOf({ accessors: [{ ...zeros(2 ** 31)[0], bufferView: 0 }] }), "ends early");
  assertJsonRefused(gltfOf({ extras: Array(500_000).fill([]) }), "too many entries");
});

Deno.test("images that overlap in one buffer do not multiply without end", () => {
  const many = (make) => Array.from({ length: 200 }, (_, i) => make(i)),
    gltf = gltfOf({
      meshes: [{ primitives: many((material) => ({ attributes: { POSITION: 0 }, material })) }],
      materials: many((index) => ({ pbrMetallicRoughness: { baseColorTexture: { index } } })),
      textures: many((source) => ({ source })),
      images: many(() => ({ bufferView: 1 })),
    });
  gltf.bufferViews.push({ buffer: 1, byteLength: 1 << 20 });
  gltf.buffers.push({ uri: "a.bin" });
  const { parts, warnings } = readJson(gltf, { "a.bin": new Uint8Array(1 << 20) });
  assertEquals([parts.length, parts.filter(({ material }) => material.texture).length, warnings.length], [200, 128, 1]);
});

Deno.test("primitives that share a large accessor keep only the vertices that they use", () => {
  const gltf = gltfOf({ data: [{ type: "SCALAR", array: Uint8Array.of(0, 1, 2) }], primitive: { indices: 1 } });
  gltf.accessors[0] = { componentType: 5126, type: "VEC3", count: 1_000_000 };
  gltf.meshes[0].primitives = Array(100).fill(gltf.meshes[0].primitives[0]);
  assertEquals(readJson(gltf).parts[0].positions.length, 100 * 9);
});

Deno.test("damaged glTF and GLB give clean errors", async () => {
  const glb = writeGlb(readJson(TEXTURED, { "my maps/café.png": PNG }).mesh);
  await assertCleanErrors([glb, bytesOf(JSON.stringify(SKINNED))], (bytes) => read(bytes, "a.glb"));
});

Deno.test("any value anywhere in the JSON gives a valid mesh or a clean error", async () => {
  const placesIn = (owner) =>
    Object.entries(owner).flatMap(([key, value]) => [[owner, key], ...value instanceof Object ? placesIn(value) : []]);
  const anyValue = fc.constantFrom(
    undefined,
    null,
    0,
    1,
    2,
    3,
    -1,
    0.5,
    5120,
    1e15,
    1e308,
    "",
    "VEC2",
    "MAT4",
    "data:;base64,%",
    [],
    {},
  );
  await fc.assert(
    fc.property(fc.constantFrom(TEXTURED, SKINNED, INSTANCED), fc.noBias(fc.nat()), anyValue, (sample, pick, value) => {
      const gltf = structuredClone(sample), places = placesIn(gltf), [owner, key] = places[pick % places.length];
      owner[key] = value;
      try {
        readJson(gltf);
      } catch (error) {
        assert(error instanceof FormatError && !error.message.includes("\n"), error.stack);
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
});
