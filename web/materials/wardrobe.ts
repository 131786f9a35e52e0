import { LIT } from "../../common/shading/lit.ts";
import { emptyLibrary, type Library, type Shading, type TextureType, type Tuning } from "../../common/shading/types.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { createImageTexture, fillImageTexture } from "../gpu/image_texture.ts";
import { LIT_TYPE, PLAIN_TYPE, UNLIT_TYPE } from "./built_in.ts";
import { Material } from "./material.ts";

/** A material that has not been drawn for this many frames leaves the GPU. */
const IDLE_FRAMES = 120;
const SWEEP_FRAMES = 15;

/** What the mods ship, and the way to their pictures. */
export interface ModLooks {
  library: Library;
  loadImage(path: string): Promise<ImageBitmap>;
}

export const NO_LOOKS: ModLooks = {
  library: emptyLibrary(),
  loadImage: () => Promise.reject(new Error("there are no mods")),
};

/** The materials that blocks and objects wear, and their textures. */
export class Wardrobe {
  readonly plain: Material = new Material(PLAIN_TYPE);
  readonly unlit: Material = new Material(UNLIT_TYPE);
  tuning: Tuning = {};
  readonly #gpu: Gpu;
  readonly #worn = new Map<string, { material: Material; own: Shading["values"]; lastFrame: number }>();
  readonly #textures = new Map<string, WebGLTexture>();
  #looks = NO_LOOKS;
  #frame = 0;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  get library(): Library {
    return this.#looks.library;
  }

  setLooks(looks: ModLooks): void {
    this.#looks = looks;
    this.#forget(Infinity);
    for (const texture of this.#textures.values()) this.#gpu.gl.deleteTexture(texture);
    this.#textures.clear();
  }

  startFrame(): void {
    if (++this.#frame % SWEEP_FRAMES === 0) this.#forget(this.#frame - IDLE_FRAMES);
  }

  /** Takes a `Shading` as JSON. For "", or a material whose mod is gone, it is the plain one. */
  materialFor(shading: string): Material {
    if (!shading) return this.plain;
    const entry = this.#worn.get(shading) ?? this.#parse(shading);
    entry.lastFrame = this.#frame;
    return entry.material.type === PLAIN_TYPE
      ? this.plain
      : entry.material.set(this.tuning[entry.material.type.id]?.values, entry.own);
  }

  /** It is white until its picture has arrived. */
  textureFor(id: string): WebGLTexture {
    const known = this.#textures.get(id), type: TextureType | undefined = this.library.textures[id];
    if (known) return known;
    const texture = createImageTexture(this.#gpu);
    this.#textures.set(id, texture);
    // The asset manager tells of a failure.
    if (type) {
      this.#looks.loadImage(type.path).then((image) => fillImageTexture(this.#gpu, texture, image, type), () => {});
    }
    return texture;
  }

  #parse(text: string): { material: Material; own: Shading["values"]; lastFrame: number } {
    let shading: Partial<Shading> = {};
    try {
      shading = { ...JSON.parse(text) };
    } catch {
      // It is drawn plain.
    }
    const { materials } = this.library, id = String(shading.material);
    const type = id === LIT ? LIT_TYPE : Object.hasOwn(materials, id) ? materials[id] : PLAIN_TYPE;
    return this.#worn.set(text, { material: new Material(type), own: shading.values ?? {}, lastFrame: 0 }).get(text)!;
  }

  #forget(beforeFrame: number): void {
    for (const [key, { material, lastFrame }] of this.#worn) {
      if (lastFrame >= beforeFrame) continue;
      material.block.delete();
      this.#worn.delete(key);
    }
  }
}
