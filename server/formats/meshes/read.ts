import type { Companions, Material, Mesh } from "../../../common/assets/mesh.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { MAX_FILE_BYTES } from "../../../common/binary/inflate.ts";
import { looksLikeCapsule } from "../../../common/capsule/mod.ts";
import { type MeshFormat, meshFormatOf } from "./detect.ts";
import { parseJson, unpackGlb } from "./gltf/container.ts";
import { readGltf } from "./gltf/reader.ts";
import { readJ3m } from "./jme/j3m_reader.ts";
import { readJ3o } from "./jme/j3o_reader.ts";
import { forEachLine } from "./lines.ts";
import { lookOfMtl, parseMtl } from "./obj/mtl_reader.ts";
import { readObj } from "./obj/reader.ts";
import { Surroundings } from "./surroundings.ts";

type Reader = (bytes: Uint8Array, surroundings: Surroundings, fileName: string) => Mesh;

const READERS: Record<MeshFormat, Reader> = {
  glb: (bytes, surroundings) => readGltf(unpackGlb(bytes), surroundings),
  gltf: (bytes, surroundings) => readGltf({ json: parseJson(bytes) }, surroundings),
  obj: readObj,
  fbx: refusal("it is an FBX file, which Hewn does not read. Open it in Blender, and export glTF (.glb)"),
  blend: refusal("it is a Blender project. In Blender, export glTF (.glb) with File > Export > glTF 2.0"),
  ogre: refusal("it is an Ogre file, which Hewn does not read. From the program that made it, export glTF (.glb)"),
};

/** Reads glTF, GLB, OBJ or .j3o. Whatever is wrong with a material or a texture is only a warning. */
export function readMesh(
  bytes: Uint8Array,
  fileName: string,
  companions: Companions,
  warn: (text: string) => void,
): Mesh {
  checkSize(bytes);
  const surroundings = new Surroundings(companions, warn);
  if (looksLikeCapsule(bytes)) return readJ3o(bytes, surroundings);
  // Telling glTF by its content would parse it twice.
  const format = bytes[0] === "{".charCodeAt(0) && /\.gltf$/i.test(fileName) ? "gltf" : meshFormatOf(bytes, fileName);
  if (format) return READERS[format](bytes, surroundings, fileName);
  // A gzipped capsule cannot be told at a glance.
  if (/\.j3o$/i.test(fileName)) return readJ3o(bytes, surroundings);
  throw new FormatError(bytes.length === 0 ? "it is empty" : "it is not a glTF, GLB, OBJ or .j3o model");
}

/** Reads a .j3m, or the first material of an .mtl. A `Material` has no UVs, so words that move those have no effect. */
export function readMaterial(
  bytes: Uint8Array,
  fileName: string,
  companions: Companions,
  warn: (text: string) => void,
): Material {
  checkSize(bytes);
  const surroundings = new Surroundings(companions, warn);
  let isMtl = false, isJ3m = false;
  forEachLine(bytes, (line) => {
    isMtl ||= !isJ3m && /^newmtl(\s|$)/i.test(line);
    isJ3m ||= !isMtl && /^Material\s[^:]*:/.test(line);
  });
  if (!isMtl && (isJ3m || !/\.mtl$/i.test(fileName))) return readJ3m(bytes, surroundings).material;
  const [first] = parseMtl(bytes, "");
  if (!first) throw new FormatError('it has no material: no line starts with "newmtl"');
  return lookOfMtl(first, surroundings).material;
}

function checkSize({ length }: Uint8Array): void {
  if (length > MAX_FILE_BYTES) throw new FormatError(`it has ${length} bytes, and the limit is ${MAX_FILE_BYTES}`);
}

function refusal(message: string): Reader {
  return () => {
    throw new FormatError(message);
  };
}
