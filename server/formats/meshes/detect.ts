import { ByteReader } from "../../../common/binary/byte_reader.ts";
import { FormatError } from "../../../common/binary/format_error.ts";
import { parseJson } from "./gltf/container.ts";
import { forEachLine } from "./lines.ts";

export type MeshFormat = "glb" | "gltf" | "obj" | "fbx" | "blend" | "ogre";

const HEAD_BYTES = 65536;
const HEAD_LINES = 40;

const SIGNATURES: [string, MeshFormat][] = [
  ["Kaydara FBX Binary", "fbx"],
  ["; FBX ", "fbx"],
  ["\x00\x10[MeshSerializer", "ogre"],
  ["\x10\x00[MeshSerializer", "ogre"],
];
const EXTENSIONS: [RegExp, MeshFormat][] = [
  [/\.fbx$/i, "fbx"],
  [/\.blend\d?$/i, "blend"],
  [/\.(mesh|mesh\.xml|scene)$/i, "ogre"],
];

const OBJ_STATEMENT = /^(v[tnp]?|fo?|[lpogs]|usemtl|mtllib|usemap|maplib|mg|cstype|deg|shadow_obj|trace_obj)(\s|$)/i;
const OBJ_VERTEX = /^v(\s+[-+]?\.?\d\S*){3}/i;

/** By content, and by extension where that cannot tell. A .j3o is not among these: it is a capsule. */
export function meshFormatOf(bytes: Uint8Array, fileName: string): MeshFormat | undefined {
  const start = new ByteReader(bytes, "little").text(Math.min(bytes.length, 32), "latin-1");
  if (start.startsWith("glTF") && (start[7] === "\0" || /\.glb$/i.test(fileName))) return "glb";
  if (/^BLENDER([-_][vV]|\d\d-\d\dv)\d/.test(start)) return "blend";
  const signed = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (signed) return signed[1];
  const lines = firstLines(bytes);
  if (lines[0]?.startsWith("{")) return isGltf(bytes, /\.(gltf|glb)$/i.test(fileName)) ? "gltf" : undefined;
  if (isObj(lines, /\.obj$/i.test(fileName))) return "obj";
  if (lines.some((line) => line.startsWith("FBXHeaderExtension:"))) return "fbx";
  if (lines[0]?.startsWith("<") && lines.some((line) => /<(submeshes|sharedgeometry)\b/.test(line))) return "ogre";
  return EXTENSIONS.find(([pattern]) => pattern.test(fileName))?.[1];
}

function firstLines(bytes: Uint8Array): string[] {
  const lines: string[] = [];
  try {
    forEachLine(bytes.subarray(0, HEAD_BYTES), (line) => lines.length < HEAD_LINES && lines.push(line));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  return lines;
}

/** JSON that does not parse goes by its name, so that the reader can say what is wrong with it. */
function isGltf(bytes: Uint8Array, isNamedSo: boolean): boolean {
  try {
    const json = Object(parseJson(bytes)), version: unknown = json.asset?.version;
    const hasContent = ["scenes", "nodes", "meshes", "accessors"].some((key) => key in json);
    return (typeof version === "string" || typeof version === "number") && (hasContent || isNamedSo);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return isNamedSo;
  }
}

function isObj(lines: string[], isNamedSo: boolean): boolean {
  const hasVertex = lines.some((line) => OBJ_VERTEX.test(line));
  const isAllObj = lines.length > 0 && lines.every((line) => OBJ_STATEMENT.test(line));
  return isNamedSo ? hasVertex || isAllObj : hasVertex && isAllObj;
}
