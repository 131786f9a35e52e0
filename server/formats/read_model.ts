// Makes a model of any file that holds voxels or a mesh. Files are told apart by their content.
import { gunzipSync } from "node:zlib";
import { shrunk } from "../../common/assets/images/resize.ts";
import type { LoadContext } from "../../common/assets/loaders.ts";
import { boundsOf, countTriangles, type Material, Mesh, MeshPart, type Texture } from "../../common/assets/mesh.ts";
import { stemOf } from "../../common/assets/paths.ts";
import { FormatError } from "../../common/binary/format_error.ts";
import { isGzip, MAX_FILE_BYTES } from "../../common/binary/inflate.ts";
import { describeCapsule, looksLikeCapsule } from "../../common/capsule/mod.ts";
import { BLUEPRINT_CLASS, decodeModel, MAX_NAME_LENGTH } from "../../common/voxel/blueprint_file.ts";
import { type Model, modelOf, USUAL_SCALE } from "../../common/voxel/model.ts";
import { looksLikeBuild, readBuild } from "./builds/mod.ts";
import { decodeImage, encodePng, imageFormatOf } from "./images/mod.ts";
import { meshFormatOf, readMesh, voxelize } from "./meshes/mod.ts";

/** How many voxels follow the longest side of a mesh. */
const USUAL_DETAIL = 32;
/** Parsed JSON takes many times its size, so a small file must not unpack to much of it. */
const MAX_PACKED_JSON = 4 * 1024 * 1024;
const LARGEST_TEXTURE = 2048;
const MAX_TEXTURE_PIXELS = 8 * 2048 ** 2;

export const KNOWN_FILES = ".bp, .vox, .schem, .schematic, .litematic, .nbt, .mts, .glb, .gltf, .obj and .j3o";

export type Family = "blueprint" | "capsule" | "build" | "mesh";

function gunzip(bytes: Uint8Array): Uint8Array {
  try {
    const { buffer, byteOffset, length } = gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 1 << 20 });
    return new Uint8Array(buffer, byteOffset, length);
  } catch (error) {
    const isTooLarge = (error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE";
    throw new FormatError(
      isTooLarge ? `it unpacks to more than ${MAX_FILE_BYTES} bytes` : "it is damaged or cut short",
    );
  }
}

/** The runtime's own gzip finds a bomb several times as fast as fflate's. */
export function unpacked(file: Uint8Array): Uint8Array {
  const bytes = isGzip(file) ? gunzip(file) : file,
    isText = bytes.subarray(0, 64).includes(0x7b) && !bytes.subarray(0, 64).includes(0);
  if (isGzip(bytes)) throw new FormatError("it is gzipped twice");
  if (bytes !== file && isText && bytes.length > MAX_PACKED_JSON) {
    throw new FormatError(`it unpacks to more than ${MAX_PACKED_JSON} bytes of JSON. Unpack it first`);
  }
  return bytes;
}

/** `bytes` are unpacked. */
export function familyOf(bytes: Uint8Array, path: string): Family | undefined {
  if (bytes.length === 0) throw new FormatError("it is empty");
  if (looksLikeCapsule(bytes)) return describeCapsule(bytes).rootClass === BLUEPRINT_CLASS ? "blueprint" : "capsule";
  const mesh = meshFormatOf(bytes, path);
  // NBT has no signature, and a text that starts with a new line could pass for it.
  if (mesh && !looksLikeBuild(bytes)) return "mesh";
  if (looksLikeBuild(bytes)) return mesh && bytes[0] === 10 && bytes[1] !== 0 ? "mesh" : "build";
  // That reader says best what is wrong with such a file.
  return /\.(vox|schem|schematic|litematic|nbt|mts|mcstructure)$/i.test(path) ? "build" : undefined;
}

/** Leaves each texture small enough, and in a format that every browser reads. */
function fitTextures({ parts }: Mesh, warn: LoadContext["warn"]): void {
  const textures = new Set(parts.flatMap(({ material }) => material.texture ?? [])), broken = new Set<Texture>();
  const longest = Math.min(LARGEST_TEXTURE, Math.floor(Math.sqrt(MAX_TEXTURE_PIXELS / textures.size)));
  for (const texture of textures) {
    try {
      const image = decodeImage(texture.file), fitted = shrunk(image, longest), format = imageFormatOf(texture.file);
      if (fitted !== image || (format !== "png" && format !== "jpeg")) texture.file = encodePng(fitted);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      warn(`A texture is left out, because ${error.message}.`);
      broken.add(texture);
    }
  }
  for (const { material } of parts) if (broken.has(material.texture!)) material.texture = undefined;
}

/** A mesh that is a whole number of units long may well have been made of blocks. */
function detailFor(mesh: Mesh): number {
  const { min, max } = boundsOf(mesh)!, longest = Math.max(...max.map((high, axis) => high - min[axis]));
  return Number.isInteger(longest) && longest >= 8 && longest <= 128 ? longest : USUAL_DETAIL;
}

/** One of its units is a block. */
export function modelOfMesh(mesh: Mesh, name: string, detail: number | undefined, warn: LoadContext["warn"]): Model {
  if (countTriangles(mesh) === 0) throw new FormatError("it holds no triangles");
  fitTextures(mesh, warn);
  const { voxels, cellSize } = voxelize(mesh, detail ?? detailFor(mesh));
  return modelOf(voxels, { name, scale: cellSize, skin: { mesh, cellSize } });
}

export function withMaterial({ name, scale, skin }: Model, material: Material): Model {
  if (!skin) throw new TypeError("only a mesh can be given a material");
  const parts = skin.mesh.parts.map((part) => Object.assign(new MeshPart(), part, { material }));
  return { ...modelOfMesh(Object.assign(new Mesh(), { parts }), name, undefined, () => {}), scale };
}

/** Blocks keep the names that the file gives them. */
export function readModel(file: Uint8Array, context: LoadContext, detail?: number): Model {
  const { path, companion, warn } = context, bytes = unpacked(file), family = familyOf(bytes, path);
  const name = stemOf(path).slice(0, MAX_NAME_LENGTH);
  if (!family) throw new FormatError(`it is none of the files that Hewn reads: ${KNOWN_FILES}`);
  if (family === "blueprint") return decodeModel(bytes);
  if (family !== "build") return modelOfMesh(readMesh(bytes, path, companion, warn), name, detail, warn);
  const { format, voxels, clears } = readBuild(bytes);
  return modelOf(voxels, { name, clears, scale: format === "vox" ? USUAL_SCALE : 1 });
}
