// The part of glTF 2.0 that a static mesh needs.
import * as v from "valibot";
import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { MAX_NODES } from "../limits.ts";

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const maybeWhole = v.optional(whole);
const numbers = (length: number) => v.optional(v.pipe(v.array(v.number()), v.length(length)));
const name = v.fallback(v.string(), "");
const attributes = v.record(v.string(), whole);

/** The length is checked first, so that a huge list is not copied. */
function list<Item extends v.GenericSchema>(item: Item) {
  const isShort = (input: unknown): boolean => !Array.isArray(input) || input.length <= MAX_NODES;
  return v.optional(v.pipe(v.unknown(), v.check(isShort, `more than ${MAX_NODES} entries`), v.array(item)));
}

const textureUse = v.optional(v.object({
  index: whole,
  texCoord: maybeWhole,
  extensions: v.optional(v.object({
    KHR_texture_transform: v.optional(
      v.object({ offset: numbers(2), rotation: v.optional(v.number()), scale: numbers(2), texCoord: maybeWhole }),
    ),
  })),
}));

const material = v.object({
  name,
  pbrMetallicRoughness: v.optional(v.object({ baseColorFactor: numbers(4), baseColorTexture: textureUse })),
  emissiveFactor: numbers(3),
  emissiveTexture: textureUse,
  alphaMode: v.optional(v.string()),
  extensions: v.optional(v.object({
    KHR_materials_pbrSpecularGlossiness: v.optional(
      v.object({ diffuseFactor: numbers(4), diffuseTexture: textureUse }),
    ),
    KHR_materials_emissive_strength: v.optional(v.object({ emissiveStrength: v.optional(v.number()) })),
  })),
});

const componentType = v.picklist([5120, 5121, 5122, 5123, 5125, 5126]);
const place = { bufferView: whole, byteOffset: v.optional(whole, 0) };

const accessor = v.object({
  ...place,
  bufferView: maybeWhole,
  componentType,
  normalized: v.optional(v.boolean()),
  count: whole,
  type: v.picklist(["SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4"]),
  sparse: v.optional(
    v.object({ count: whole, indices: v.object({ ...place, componentType }), values: v.object(place) }),
  ),
});

const node = v.object({
  children: list(whole),
  mesh: maybeWhole,
  skin: maybeWhole,
  matrix: numbers(16),
  translation: numbers(3),
  rotation: numbers(4),
  scale: numbers(3),
  extensions: v.optional(v.object({ EXT_mesh_gpu_instancing: v.optional(v.object({ attributes })) })),
});

const primitive = v.object({ attributes, indices: maybeWhole, material: maybeWhole, mode: v.optional(whole, 4) });

const gltf = v.object({
  scene: maybeWhole,
  scenes: list(v.object({ nodes: list(whole) })),
  nodes: list(node),
  skins: list(v.object({ joints: list(whole), inverseBindMatrices: maybeWhole })),
  meshes: list(v.object({ primitives: list(primitive) })),
  accessors: list(accessor),
  bufferViews: list(
    v.object({ buffer: whole, byteOffset: v.optional(whole, 0), byteLength: whole, byteStride: maybeWhole }),
  ),
  buffers: list(v.object({ uri: v.optional(v.string()) })),
  materials: list(v.fallback(v.nullable(material), null)),
  textures: list(v.fallback(v.object({ source: maybeWhole, sampler: maybeWhole }), {})),
  samplers: list(v.fallback(v.object({ magFilter: maybeWhole }), {})),
  images: list(v.fallback(v.object({ uri: v.optional(v.string()), bufferView: maybeWhole }), {})),
});

const header = v.object({
  asset: v.object({ version: v.union([v.string(), v.number()]) }),
  extensionsRequired: list(v.string()),
});

export type Gltf = v.InferOutput<typeof gltf>;
export type GltfNode = v.InferOutput<typeof node>;
export type Primitive = v.InferOutput<typeof primitive>;
export type ComponentType = v.InferOutput<typeof componentType>;
export type TextureUse = NonNullable<v.InferOutput<typeof textureUse>>;

/** Those that are read, and those that change only how a surface looks. */
const HARMLESS = /^(KHR_mesh_quantization|EXT_mesh_gpu_instancing|[A-Z]+_(materials|texture|lights)_\w+)$/;

export function checkGltf(json: unknown): Gltf {
  const { asset, extensionsRequired } = parse(header, json);
  if (!/^2(\.|$)/.test(String(asset.version))) {
    throw new FormatError(`it is glTF version ${quoted(asset.version)}. Export it as glTF 2.0`);
  }
  const needed = extensionsRequired?.find((extension) => !HARMLESS.test(extension));
  if (needed !== undefined) throw new FormatError(`it needs the extension ${quoted(needed)}. ${wayAround(needed)}`);
  return parse(gltf, json);
}

/** Follows a reference. */
export function entryOf<Item>(items: Item[] | undefined, index: number, what: string): Item {
  if (items && index < items.length) return items[index];
  throw new FormatError(`it uses ${what} ${index}, but has ${items?.length ?? 0}`);
}

function wayAround(extension: string): string {
  if (/draco/i.test(extension)) return "Export it without Draco: in Blender, untick Compression";
  if (/meshopt/i.test(extension)) return "Export it without meshopt compression: run gltfpack without -c or -cc";
  return "Export it without that extension";
}

function parse<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new FormatError(
    `its glTF cannot be read at ${quoted(v.getDotPath(issue) ?? "its top")}: ${quoted(issue.message)}`,
  );
}
