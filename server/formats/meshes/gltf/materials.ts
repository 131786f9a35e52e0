import { Material, type Texture } from "../../../../common/assets/mesh.ts";
import { FormatError, quoted } from "../../../../common/binary/format_error.ts";
import { clampUnit, glowOf } from "../colors.ts";
import { checkCount } from "../limits.ts";
import type { Look, UvMap } from "../piece.ts";
import type { Surroundings } from "../surroundings.ts";
import { type Buffers, unescaped } from "./buffers.ts";
import type { Gltf, TextureUse } from "./schema.ts";

export const NEAREST = 9728;

export interface GltfLook extends Look {
  /** The attribute that its texture follows. */
  uvName: string;
}

/** Reads each material when it is first used. One that is damaged or lacks its image is a warning. */
export class Materials {
  readonly #gltf: Gltf;
  readonly #buffers: Buffers;
  readonly #surroundings: Surroundings;
  readonly #looks = new Map<number | undefined, GltfLook>();
  readonly #images = new Map<number, Uint8Array | undefined>();

  constructor(gltf: Gltf, buffers: Buffers, surroundings: Surroundings) {
    this.#gltf = gltf;
    this.#buffers = buffers;
    this.#surroundings = surroundings;
  }

  look(index: number | undefined): GltfLook {
    const look = this.#looks.get(index) ?? this.#read(index);
    checkCount("materials", this.#looks.set(index, look).size);
    return look;
  }

  #read(index: number | undefined): GltfLook {
    const source = index === undefined ? undefined : this.#gltf.materials?.[index], material = new Material();
    if (!source && index !== undefined) this.#surroundings.warn(`Material ${index} is missing or damaged.`);
    const glossy = source?.extensions?.KHR_materials_pbrSpecularGlossiness, metallic = source?.pbrMetallicRoughness;
    const use = glossy?.diffuseTexture ?? metallic?.baseColorTexture;
    material.name = source?.name ?? "";
    material.color = (glossy?.diffuseFactor ?? metallic?.baseColorFactor ?? material.color).map(clampUnit);
    material.draw = source?.alphaMode === "MASK" ? "cutout" : source?.alphaMode === "BLEND" ? "translucent" : "opaque";
    material.texture = use && this.#texture(use);
    // An image of its own lights a few spots, such as eyes, and the factor alone would light everything.
    const lit = source?.emissiveTexture,
      imageOf = (use?: TextureUse) => use && this.#gltf.textures?.[use.index]?.source;
    if (source?.emissiveFactor && (!lit || imageOf(lit) === imageOf(use))) {
      const strength = source.extensions?.KHR_materials_emissive_strength?.emissiveStrength ?? 1;
      material.glow = glowOf(source.emissiveFactor.map((value) => value * strength));
    }
    const uvSet = use?.extensions?.KHR_texture_transform?.texCoord ?? use?.texCoord ?? 0;
    return { material, uvMap: uvMapOf(use), uvName: `TEXCOORD_${uvSet}` };
  }

  #texture({ index }: TextureUse): Texture | undefined {
    const { source, sampler = -1 } = this.#gltf.textures?.[index] ?? {};
    if (source === undefined) {
      this.#surroundings.warn(`Texture ${index} has no PNG or JPEG image. Export it with one of those.`);
      return undefined;
    }
    if (!this.#images.has(source)) this.#images.set(source, this.#image(source));
    const file = this.#images.get(source);
    return file && this.#surroundings.texture(file, this.#gltf.samplers?.[sampler]?.magFilter === NEAREST);
  }

  #image(index: number): Uint8Array | undefined {
    const { uri = "", bufferView } = this.#gltf.images?.[index] ?? {};
    try {
      const file = bufferView === undefined ? this.#buffers.atUri(uri) : this.#buffers.view(bufferView);
      if (!file) this.#surroundings.warn(`The texture ${uri ? quoted(unescaped(uri)) : index} is missing.`);
      return file;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.#surroundings.warn(`Image ${index} is left out: ${error.message}.`);
    }
  }
}

function uvMapOf(use: TextureUse | undefined): UvMap {
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = use?.extensions?.KHR_texture_transform ?? {};
  const cos = Math.cos(rotation), sin = Math.sin(rotation);
  return [cos * scale[0], sin * scale[1], offset[0], -sin * scale[0], cos * scale[1], offset[1]];
}
