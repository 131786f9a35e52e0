import { type Image, meanColor } from "../../../../common/assets/image.ts";
import { Material, Texture } from "../../../../common/assets/mesh.ts";
import type { Draw } from "../../../../common/voxel/blocks.ts";
import { nameOf, type Paint, paintOf } from "../../../../common/voxel/kinds.ts";
import type { BlockCatalogue, CataloguedBlock } from "../../block_catalogue.ts";
import { encodePng } from "../../images/mod.ts";
import { linearOfSrgb } from "../colors.ts";

/** How a kind of cell looks. */
export interface Surface {
  draw: Draw;
  /** Of its top, sides and bottom. */
  materials: Material[];
  /** Linear red, green, blue and alpha, if its materials have no texture. */
  color?: number[];
}

const GREY: Paint = { color: 0x808080, finish: "plain" };
const GLASS_ALPHA = 0.5, LIQUID_ALPHA = 0.7;
/** Vertex colours do not tint a glow, so it takes a material for each colour. These bits tell those apart. */
const GLOW_BITS = 0xe0e0e0;
const DRAWN_AS: Record<Draw, Material["draw"]> = {
  opaque: "opaque",
  cutout: "cutout",
  plant: "cutout",
  translucent: "translucent",
  liquid: "translucent",
};

/** Kinds that look the same get the same surface, and surfaces share materials and textures. */
export class Surfaces {
  readonly #images: Image[];
  readonly #blocks: Map<string, CataloguedBlock>;
  readonly #surfaces = new Map<CataloguedBlock | string, Surface>();
  readonly #materials = new Map<string, Material>();
  readonly #textures = new Map<Image, Texture>();

  constructor({ blocks, images }: BlockCatalogue) {
    this.#images = images;
    this.#blocks = new Map(blocks.map((block) => [block.id, block]));
  }

  of(kind: string): Surface {
    const block = this.#blocks.get(nameOf(kind)), paint = paintOf(kind), key = block ?? (paint ? kind : "");
    const surface = this.#surfaces.get(key) ?? (block ? this.#ofBlock(block) : this.#ofPaint(paint ?? GREY));
    this.#surfaces.set(key, surface);
    return surface;
  }

  #ofPaint({ color, finish }: Paint): Surface {
    const linear = [16, 8, 0].map((shift) => linearOfSrgb((color >> shift & 255) / 255));
    const draw = finish === "glass" ? "translucent" : "opaque";
    const material = this.#material(finish === "glow" ? `glow ${color & GLOW_BITS}` : finish, () => ({
      name: finish,
      draw,
      color: [1, 1, 1, finish === "glass" ? GLASS_ALPHA : 1],
      glow: finish === "glow" ? linear : [0, 0, 0],
    }));
    return { draw, materials: [material, material, material], color: [...linear, 1] };
  }

  #ofBlock({ id, draw, glows, textures }: CataloguedBlock): Surface {
    const images = textures.map((index) => this.#images[index]);
    if (images.length < 3 || !images.every(Boolean)) return { ...this.#ofPaint(GREY), draw };
    const materials = images.map((image, face) =>
      this.#material(`${textures[face]} ${draw} ${glows}`, () => ({
        name: id,
        draw: DRAWN_AS[draw],
        color: [1, 1, 1, draw === "liquid" && !hasAlpha(image) ? LIQUID_ALPHA : 1],
        glow: glows ? meanColor(image).map((value) => linearOfSrgb(value / 255)) : [0, 0, 0],
        texture: this.#texture(image),
      }))
    );
    return { draw, materials };
  }

  #material(key: string, describe: () => Partial<Material>): Material {
    const material = this.#materials.get(key) ?? Object.assign(new Material(), describe());
    this.#materials.set(key, material);
    return material;
  }

  #texture(image: Image): Texture {
    const texture = this.#textures.get(image) ??
      Object.assign(new Texture(), { file: encodePng(image), isPixelated: true });
    this.#textures.set(image, texture);
    return texture;
  }
}

function hasAlpha({ data }: Image): boolean {
  return data.some((value, i) => (i & 3) === 3 && value < 255);
}
