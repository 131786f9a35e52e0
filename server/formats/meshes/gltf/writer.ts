import type { Material, Mesh, MeshPart, Texture } from "../../../../common/assets/mesh.ts";
import { ByteWriter } from "../../../../common/binary/byte_writer.ts";
import { FormatError } from "../../../../common/binary/format_error.ts";
import { decodeImage, encodePng, imageFormatOf } from "../../images/mod.ts";
import { clampUnit, glowOf } from "../colors.ts";
import { mendNormals } from "../normals.ts";
import { packGlb } from "./container.ts";
import { NEAREST } from "./materials.ts";

const COMPONENT_TYPES = { u16: 5123, u32: 5125, f32: 5126 };
const VERTEX_BUFFER = 34962, INDEX_BUFFER = 34963, NEAREST_MIPMAP_LINEAR = 9986;
const ALPHA_MODES = { opaque: "OPAQUE", cutout: "MASK", translucent: "BLEND" };

type Table = "accessors" | "bufferViews" | "materials" | "textures" | "images" | "samplers";

/** A texture that is no image is left out. */
export function writeGlb(mesh: Mesh): Uint8Array<ArrayBuffer> {
  return new GlbWriter().write(mesh);
}

class GlbWriter {
  readonly #binary = new ByteWriter("little");
  /** glTF allows no empty list, so a table starts with its first entry. */
  readonly #tables: Partial<Record<Table, object[]>> = {};
  readonly #materials = new Map<Material, number>();
  readonly #textures = new Map<Texture, number | undefined>();

  write({ parts }: Mesh): Uint8Array<ArrayBuffer> {
    const primitives = parts.filter(({ indices }) => indices.length > 0).map((part) => this.#primitive(part));
    const content = primitives.length === 0 ? { scenes: [{}] } : {
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives }],
      buffers: [{ byteLength: this.#binary.length }],
    };
    const json = { asset: { version: "2.0", generator: "Hewn" }, scene: 0, ...content, ...this.#tables };
    return packGlb(json, this.#binary.finish());
  }

  #primitive(part: MeshPart): object {
    const { positions, uvs, colors, indices, material } = part, count = positions.length / 3;
    const attributes: Record<string, number> = { POSITION: this.#accessor("f32", positions, 3, rangeOf(positions)) };
    if (part.normals.length > 0) {
      const normals = part.normals.slice();
      mendNormals({ positions, normals, indices });
      attributes.NORMAL = this.#accessor("f32", normals, 3);
    }
    if (uvs.length > 0 || material.texture) {
      attributes.TEXCOORD_0 = this.#accessor("f32", uvs.length > 0 ? uvs : new Float32Array(2 * count), 2);
    }
    if (colors.length > 0) attributes.COLOR_0 = this.#accessor("f32", colors.map(clampUnit), 4);
    if (!this.#materials.has(material)) this.#materials.set(material, this.#material(material));
    // The highest number of a type is not a valid index.
    const indexType = count <= 0xffff ? "u16" : "u32";
    return { attributes, indices: this.#accessor(indexType, indices, 1), material: this.#materials.get(material) };
  }

  #material({ name, color, glow, draw, texture }: Material): number {
    if (texture && !this.#textures.has(texture)) this.#textures.set(texture, this.#texture(texture));
    const index = texture && this.#textures.get(texture);
    return this.#add("materials", {
      name,
      pbrMetallicRoughness: {
        baseColorFactor: color.map(clampUnit),
        baseColorTexture: index === undefined ? undefined : { index },
        metallicFactor: 0,
        roughnessFactor: 1,
      },
      emissiveFactor: glowOf(glow),
      alphaMode: ALPHA_MODES[draw],
      doubleSided: draw === "cutout",
    });
  }

  #texture({ file, isPixelated }: Texture): number | undefined {
    const format = imageFormatOf(file), bytes = format === "png" || format === "jpeg" ? file : toPng(file);
    if (!bytes) return undefined;
    const mimeType = format === "jpeg" ? "image/jpeg" : "image/png";
    return this.#add("textures", {
      source: this.#add("images", { mimeType, bufferView: this.#view((binary) => binary.bytes(bytes)) }),
      sampler: isPixelated
        ? this.#add("samplers", { magFilter: NEAREST, minFilter: NEAREST_MIPMAP_LINEAR })
        : undefined,
    });
  }

  #accessor(type: keyof typeof COMPONENT_TYPES, values: ArrayLike<number>, size: number, range?: object): number {
    return this.#add("accessors", {
      bufferView: this.#view((binary) => binary.array(type, values), size === 1 ? INDEX_BUFFER : VERTEX_BUFFER),
      componentType: COMPONENT_TYPES[type],
      count: values.length / size,
      type: size === 1 ? "SCALAR" : `VEC${size}`,
      ...range,
    });
  }

  #view(write: (binary: ByteWriter) => void, target?: number): number {
    const byteOffset = this.#binary.length;
    write(this.#binary);
    const byteLength = this.#binary.length - byteOffset;
    this.#binary.bytes(new Uint8Array(-byteLength & 3));
    return this.#add("bufferViews", { buffer: 0, byteOffset, byteLength, target });
  }

  #add(table: Table, entry: object): number {
    return (this.#tables[table] ??= []).push(entry) - 1;
  }
}

function rangeOf(positions: Float32Array): { min: number[]; max: number[] } {
  const min = [Infinity, Infinity, Infinity], max = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i++) {
    min[i % 3] = Math.min(min[i % 3], positions[i]);
    max[i % 3] = Math.max(max[i % 3], positions[i]);
  }
  return { min, max };
}

function toPng(file: Uint8Array): Uint8Array | undefined {
  try {
    return encodePng(decodeImage(file));
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
}
