import { parse } from "@std/jsonc";
import { type FilterStack, readFilterStack } from "../../common/assets/filter_stack.ts";
import { type BitmapFont, readFont } from "../../common/assets/font.ts";
import type { Image } from "../../common/assets/image.ts";
import type { Loaders } from "../../common/assets/loaders.ts";
import type { Material, Mesh } from "../../common/assets/mesh.ts";
import { readSound, type Sound } from "../../common/assets/sound.ts";
import { readingAs } from "../../common/binary/format_error.ts";
import { decodeText } from "../../common/text.ts";
import { decodeImage } from "./images/mod.ts";
import { readMaterial, readMesh } from "./meshes/mod.ts";
import { unpacked } from "./read_model.ts";

export const IMAGE_EXTENSIONS: string[] = ["png", "jpg", "jpeg", "gif", "bmp", "tga", "dds", "hdr", "pfm"];
export const SOUND_EXTENSIONS: string[] = ["wav", "ogg", "oga", "opus"];

const parseJsonc: (text: string) => unknown = parse;

export interface StandardKinds {
  bytes: Uint8Array;
  text: string;
  /** Comments and trailing commas are fine. */
  json: unknown;
  image: Image;
  sound: Sound;
  font: BitmapFont;
  mesh: Mesh;
  material: Material;
  filters: FilterStack;
}

/** A deep copy that keeps classes, and what is shared. */
function copyOf<Value>(value: Value, copies: Map<unknown, unknown> = new Map()): Value {
  if (typeof value !== "object" || !value) return value;
  if (ArrayBuffer.isView(value)) {
    return copies.getOrInsertComputed(value, () => (value as unknown as Uint8Array).slice()) as Value;
  }
  if (copies.has(value)) return copies.get(value) as Value;
  const copy = value instanceof Map
    ? new Map()
    : Array.isArray(value)
    ? []
    : Object.create(Object.getPrototypeOf(value));
  copies.set(value, copy);
  if (value instanceof Map) { for (const [key, part] of value) copy.set(key, copyOf(part, copies)); }
  else for (const [key, part] of Object.entries(value)) copy[key] = copyOf(part, copies);
  return copy;
}

export function addStandardLoaders(loaders: Loaders<StandardKinds>): void {
  const clone = <Value>(value: Value): Value => copyOf(value);
  loaders.add("bytes", { extensions: ["*"], load: (bytes) => bytes, clone });
  loaders.add("text", { extensions: ["*"], load: decodeText });
  loaders.add("json", {
    extensions: ["*"],
    load: (bytes) => readingAs("JSON", () => parseJsonc(decodeText(bytes))),
    clone: (value) => structuredClone(value),
  });
  loaders.add("image", { extensions: IMAGE_EXTENSIONS, load: (bytes) => decodeImage(bytes), clone });
  loaders.add("sound", { extensions: SOUND_EXTENSIONS, load: (bytes) => readSound(bytes), clone });
  loaders.add("font", { extensions: ["fnt", "xml"], load: (bytes) => readFont(bytes), clone });
  loaders.add("filters", { extensions: ["j3f", "json"], load: (bytes) => readFilterStack(bytes), clone });
  loaders.add("material", {
    extensions: ["j3m", "mtl"],
    load: (bytes, { path, companion, warn }) => readMaterial(bytes, path, companion, warn),
    clone,
  });
  loaders.add("mesh", {
    extensions: ["*"],
    load: (bytes, { path, companion, warn }) => readMesh(unpacked(bytes), path, companion, warn),
    clone,
  });
}
