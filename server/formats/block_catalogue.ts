import type { Image } from "../../common/assets/image.ts";
import { BlockTable, shapesByName, variantsOf } from "../../common/voxel/block_table.ts";
import type { BlockType, Draw } from "../../common/voxel/blocks.ts";
import { CUBE, type ShapeType } from "../../common/voxel/shapes.ts";

export interface CataloguedBlock {
  id: string;
  draw: Draw;
  glows: boolean;
  /** Top, side and bottom, as indices into the catalogue's images. */
  textures: number[];
  /** Without any, it is only a cube. */
  shapes?: string[];
  flows?: boolean;
  /** Metal, or drawn with a material, so that it does not look like its texture; or else kept from players. */
  isSpecial?: boolean;
}

/** What a server's mods define, as far as reading and writing other games' files needs it. It is plain data. */
export interface BlockCatalogue {
  blocks: CataloguedBlock[];
  shapes?: ShapeType[];
  images: Image[];
  /** Each is a foreign name, in which `*` stands for anything, and our id or "air". In the order that mods gave them. */
  aliases: [string, string][];
}

const PLAIN = { solid: true, light: [0, 0, 0], shade: 0, label: "", material: "" };
const NO_FLAGS = { sways: false, climbable: false, isListed: false, isUsable: false };

export function catalogueOf(
  { blocks, shapes, images, aliases, maps }: Omit<BlockCatalogue, "blocks"> & {
    /** Two for each image, of which the first has metal as its alpha. */
    maps?: Image[];
    blocks: (Omit<CataloguedBlock, "glows"> & Pick<BlockType, "light" | "shading" | "isListed">)[];
  },
): BlockCatalogue {
  const entries = blocks.map(({ id, draw, light, textures, shapes, flows, shading, isListed }) => {
    const isMetal = maps?.[2 * textures[1]].data.every((value, i) => i % 4 < 3 || value > 127);
    return {
      id,
      draw,
      glows: light.some(Boolean),
      textures,
      shapes,
      flows,
      isSpecial: isMetal || !!shading || !isListed,
    };
  });
  return { blocks: entries, shapes, images, aliases };
}

/** For finding forms and levels by id. The numbers of its states are those of no world. */
export function tableOf({ blocks, shapes: types = [] }: BlockCatalogue): BlockTable {
  const known = shapesByName(types);
  let last = 0;
  const typeOf = ({ id, draw, textures, shapes = [CUBE], flows = false }: CataloguedBlock): BlockType => {
    const state = last + 1, count = variantsOf({ id, shapes, flows }, known).length;
    last = state + count;
    return {
      ...PLAIN,
      ...NO_FLAGS,
      shading: "",
      id,
      draw,
      textures,
      shapes,
      flows,
      state,
      variants: [{ first: state + 1, count }],
    };
  };
  return new BlockTable(blocks.map(typeOf), types);
}
