import { createHash } from "node:crypto";
import { readFilterStack } from "../../common/assets/filter_stack.ts";
import { readFont } from "../../common/assets/font.ts";
import type { LoadContext } from "../../common/assets/loaders.ts";
import { boundsOf, countTriangles, type Mesh } from "../../common/assets/mesh.ts";
import { extensionOf } from "../../common/assets/paths.ts";
import { readSound } from "../../common/assets/sound.ts";
import { FormatError } from "../../common/binary/format_error.ts";
import { CapsuleRegistry, describeCapsule, readCapsule, UnknownCapsule } from "../../common/capsule/mod.ts";
import { decodeModel } from "../../common/voxel/blueprint_file.ts";
import { describeBuild, describeVoxels, readBuild } from "./builds/mod.ts";
import { decodeImage, imageFormatOf } from "./images/mod.ts";
import { meshFormatOf, readMaterial, readMesh } from "./meshes/mod.ts";
import { familyOf, KNOWN_FILES, unpacked } from "./read_model.ts";
import { IMAGE_EXTENSIONS, SOUND_EXTENSIONS } from "./standard_loaders.ts";

export type Facts = Record<string, unknown>;

function sha256({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return createHash("sha256").update(new Uint8Array(buffer, byteOffset, byteLength)).digest("hex");
}

function describeMesh(mesh: Mesh): Facts {
  const bounds = boundsOf(mesh),
    round = (values: number[]): number[] => values.map((value) => Number(value.toFixed(5)) + 0);
  return { triangles: countTriangles(mesh), bounds: bounds && { min: round(bounds.min), max: round(bounds.max) } };
}

function describeContainer(bytes: Uint8Array, { path, companion, warn }: LoadContext): Facts {
  const facts = { format: "capsule", ...describeCapsule(bytes) }, root = readCapsule(bytes, new CapsuleRegistry());
  if (facts.rootClass.endsWith(".FilterPostProcessor")) {
    return { ...facts, filters: readFilterStack(bytes).filters.map((filter) => (filter as UnknownCapsule).className) };
  }
  const isScene = root instanceof UnknownCapsule &&
    ["transform", "children", "mesh"].some((name) => root.fields.has(name));
  return isScene ? { ...facts, ...describeMesh(readMesh(bytes, path, companion, warn)) } : facts;
}

function describeImage(bytes: Uint8Array): Facts {
  const { width, height, floats, data: shown } = decodeImage(bytes), sums = [0, 0, 0, 0];
  // No gamma is applied to any format here.
  const linear = (i: number): number =>
    floats!.data[(i >> 2) * floats!.channels + Math.min(i & 3, floats!.channels - 1)];
  const data = floats
    ? Uint8ClampedArray.from(shown, (alpha, i) => (i & 3) === 3 ? alpha : Math.floor(linear(i) * 255))
    : shown;
  data.forEach((value, i) => sums[i & 3] += value);
  const meanRgba = sums.map((sum) => Number((sum / width / height).toFixed(2)));
  const more = floats && { channels: floats.channels, float32Sha256: sha256(floats.data) };
  return { format: imageFormatOf(bytes), width, height, rgba8Sha256: sha256(data), meanRgba, ...more };
}

function describeSound(bytes: Uint8Array): Facts {
  const { format, channels, sampleRate, frames, seconds, bitsPerSample, pcm } = readSound(bytes);
  const pcmSha256 = pcm && sha256(pcm);
  return { format, channels, sampleRate, frames, seconds: Number(seconds.toFixed(5)), bitsPerSample, pcmSha256 };
}

function describeFont(bytes: Uint8Array): Facts {
  const { glyphs, kernings, ...rest } = readFont(bytes);
  return { format: "font", ...rest, chars: glyphs.size, kernings: kernings.size, glyphA: glyphs.get(65) };
}

/** What a file holds, before any block is mapped, and in the file's own axes. */
export function inspect(file: Uint8Array, context: LoadContext): Facts {
  const { path, companion, warn } = context,
    bytes = unpacked(file),
    family = familyOf(bytes, path),
    extension = extensionOf(path);
  if (family === "capsule") return describeContainer(bytes, context);
  if (family === "mesh") {
    return { format: meshFormatOf(bytes, path), ...describeMesh(readMesh(bytes, path, companion, warn)) };
  }
  if (family === "blueprint") {
    const { name, scale, voxels, skin } = decodeModel(bytes);
    return {
      format: "blueprint",
      name,
      scale,
      ...describeVoxels(voxels),
      ...skin && describeMesh(skin.mesh),
      ...describeCapsule(bytes),
    };
  }
  if (family === "build") {
    const build = readBuild(bytes);
    return { format: build.format, ...describeBuild(build) };
  }
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (SOUND_EXTENSIONS.includes(extension) || start === "RIFF" || start === "OggS") return describeSound(bytes);
  if (IMAGE_EXTENSIONS.includes(extension) || imageFormatOf(bytes)) return describeImage(bytes);
  if (extension === "fnt") return describeFont(bytes);
  if (extension !== "mtl" && extension !== "j3m") {
    throw new FormatError(`it is no image, sound, font or material, and none of ${KNOWN_FILES}`);
  }
  const { texture, ...material } = readMaterial(bytes, path, companion, warn);
  return { format: "material", ...material, hasTexture: !!texture };
}
