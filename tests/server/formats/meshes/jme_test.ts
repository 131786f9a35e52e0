import { assertEquals, assertThrows } from "@std/assert";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { CapsuleRegistry, UnknownCapsule, writeCapsule } from "../../../../common/capsule/mod.ts";
import { decodeImage } from "../../../../server/formats/images/mod.ts";
import { readMaterial } from "../../../../server/formats/meshes/mod.ts";
import { assertCleanErrors } from "../../../support/corruption.ts";
import {
  assertClose,
  assertRefused,
  bytesOf,
  companionsOf,
  cornersOf,
  normalOf,
  PNG,
  read,
  trianglesOf,
} from "./support.ts";

const TYPES = {
  String: "string",
  Number: "float",
  Boolean: "boolean",
  Array: "objectList",
  Map: "intMap",
  UnknownCapsule: "object",
  Float32Array: "floatBuffer",
  Int32Array: "intBuffer",
  Uint16Array: "shortBuffer",
  Uint8Array: "byteBuffer",
};

function capsule(className, fields = {}) {
  const entries = Object.entries(fields).map((
    [name, value],
  ) => [name, value.type ? value : { type: TYPES[value.constructor.name], value }]);
  return new UnknownCapsule(`test.${className}`, [0], new Map(entries));
}

const save = (root) => writeCapsule(root, new CapsuleRegistry(), { gzip: false });
const vector = (fields) => capsule("Vector", fields);
const node = (children, transform = {}) => capsule("Level", { children, transform: capsule("Transform", transform) });
const buffer = (type, components, format, data) =>
  capsule("VertexBuffer", { buffer_type: type, components, format, [`data${format}`]: data });
const SQUARE = buffer("Position", 3, "Float", Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0));
const UVS = buffer("TexCoord", 2, "Float", Float32Array.of(0, 0, 1, 0, 0, 0.25, 1, 1));

function geometry(buffers, { mode = "Triangles", ...fields } = {}) {
  const mesh = capsule("Mesh", { mode, buffers: new Map([SQUARE, ...buffers].entries()) });
  return capsule("Crate", { mesh, transform: capsule("Transform"), ...fields });
}

function material(parameters) {
  const entries = Object.entries(parameters).map((
    [name, value],
  ) => [name, capsule("MatParam", { name, value_savable: value })]);
  return capsule("Material", { parameters: { type: "stringMap", value: new Map(entries) } });
}

const J3M = `// Leaves
Material My leaves : Common/MatDefs/Light/Lighting.j3md {
  MaterialParameters {
    Diffuse : 0.5 1.0f 0.25 1 // green
    GlowColor: 0 0.5 0 1
    DiffuseMap : Flip WrapRepeat_S MagNearest "Textures/oak leaf.png"
    NormalMap : Textures/bumps.png
    AlphaDiscardThreshold : 0.5
  }
  AdditionalRenderState { Blend Alpha }
}`;
const FILES = { "Textures/oak leaf.png": PNG, "Materials/leaf.j3m": J3M };
const materialOf = (text) => readMaterial(bytesOf(text), "a.j3m", companionsOf(FILES), () => {});

Deno.test("lists, strips and fans of every index format face the same way", () => {
  const formats = { UnsignedByte: Uint8Array, UnsignedShort: Uint16Array, UnsignedInt: Int32Array };
  const modes = { Triangles: [0, 1, 2, 2, 1, 3], TriangleStrip: [0, 1, 2, 3], TriangleFan: [0, 1, 3, 2] };
  for (const [format, Data] of Object.entries(formats)) {
    for (const [mode, indices] of Object.entries(modes)) {
      const [part] = read(save(geometry([buffer("Index", 3, format, Data.from(indices))], { mode })), "a").parts;
      assertClose(trianglesOf(part).map(normalOf), [0, 0, 1, 0, 0, 1]);
    }
  }
  assertEquals(read(save(geometry([], { mode: "Lines" })), "a").parts, []);
});

Deno.test("transforms combine as in jMonkeyEngine", () => {
  const turn = (axis) => vector({ [axis]: Math.SQRT1_2, w: Math.SQRT1_2 });
  const inner = node([geometry([])], { rot: turn("z"), translation: vector({ x: 1 }) });
  const scene = node([inner], { rot: turn("x"), scale: vector({ x: 2, y: 3, z: 1 }), translation: vector({ y: 10 }) });
  assertClose(cornersOf(read(save(scene), "a").parts[0]), [[2, 10, 0], [2, 10, 2], [-1, 10, 0]]);
});

Deno.test("a geometry takes its material's file, or else its own copy", () => {
  const copy = () => material({ m_Color: capsule("ColorRGBA", { r: 1, a: 1 }) });
  const bytes = save(node([0, 1].map(() => geometry([UVS], { materialName: "Materials/leaf.j3m", material: copy() }))));
  const named = read(bytes, "a", FILES), alone = read(bytes, "a");
  assertEquals(named.parts.map(({ material }) => material.name), ["My leaves"]);
  assertEquals(trianglesOf(named.parts[0], "uvs")[0], [[0, 1], [1, 1], [0, 0.75]]);
  assertEquals(alone.parts.map(({ material }) => material.color), [[1, 0, 0, 1]]);
  assertEquals(alone.warnings, ['The material file "Materials/leaf.j3m" is missing.']);
});

Deno.test("an embedded material brings its texture, by key or as pixels", () => {
  const colors = buffer("Color", 4, "UnsignedByte", new Uint8Array(16).fill(51));
  const partWith = (texture) =>
    read(save(geometry([UVS, colors], { material: material({ ColorMap: capsule("Texture2D", texture) }) })), "a", FILES)
      .parts[0];
  for (const flip_y of [true, false]) {
    const part = partWith({ key: capsule("TextureKey", { name: "Textures/oak leaf.png", flip_y }) });
    assertEquals([part.material.texture.file, part.uvs[5]], [PNG, flip_y ? 0.75 : 0.25]);
    assertClose(part.colors, Array(12).fill(0.2));
  }
  const data = { type: "byteBufferList", value: [Uint8Array.of(4, 3, 2, 1)] };
  const { texture } = partWith({ image: capsule("Image", { format: "ABGR8", width: 1, height: 1, data }) }).material;
  assertEquals([...decodeImage(texture.file).data], [1, 2, 3, 4]);
});

Deno.test("scenes that multiply, and capsules that are no scene, are refused", () => {
  const loop = node([]);
  loop.get("children").push(loop);
  assertRefused(save(loop), "a", "contains itself");
  const doubled = (leaf, depth) => depth === 0 ? leaf : doubled(node([leaf, leaf]), depth - 1);
  assertRefused(save(doubled(geometry([]), 40)), "a", "nodes");
  assertRefused(
    save(doubled(geometry([buffer("Index", 3, "UnsignedByte", new Uint8Array(3000))]), 10)),
    "a",
    "triangles",
  );
  assertRefused(save(capsule("Settings", { name: "x" })), "a", "not a model or a scene");
});

Deno.test("a .j3m gives colour, glow, texture and draw", () => {
  const { texture, ...rest } = materialOf(J3M);
  assertEquals(rest, { name: "My leaves", color: [0.5, 1, 0.25, 1], glow: [0, 0.5, 0], draw: "cutout" });
  assertEquals({ ...texture }, { file: PNG, isPixelated: true });
  const { color, glow, draw, texture: map } = materialOf(`Material a : b.j3md
    { MaterialParameters { BaseColor : 1 0 0 0.5; Emissive : 0 0 1 1; BaseColorMap : Repeat Flip Textures/oak leaf.png }
    AdditionalRenderState { Blend Alpha } }`);
  assertEquals([color, glow, draw, map.file], [[1, 0, 0, 0.5], [0, 0, 1], "translucent", PNG]);
});

Deno.test("a bad .j3m says what is wrong", () => {
  assertThrows(() => materialOf(J3M.replace("0.25", "0,25")), FormatError, "line 4 gives Diffuse");
  assertThrows(() => materialOf(J3M.slice(0, -1)), FormatError, "closing brace");
  assertThrows(() => materialOf("MaterialDef Phong {\n}"), FormatError, ".j3md");
});

Deno.test("damaged .j3o and .j3m give clean errors", async () => {
  const index = buffer("Index", 3, "UnsignedShort", Uint16Array.of(0, 1, 2));
  const crate = geometry([UVS, index], { material: material({ Diffuse: capsule("ColorRGBA", { r: 1 }) }) });
  await assertCleanErrors([save(node([crate], { rot: vector({ x: 1 }) }))], (bytes) => read(bytes, "a.j3o"), 1000);
  await assertCleanErrors([bytesOf(J3M)], materialOf);
});
