import type { Image } from "../../common/assets/image.ts";
import type { Draw } from "../../common/voxel/blocks.ts";

export interface CataloguedBlock {
  id: string;
  draw: Draw;
  glows: boolean;
  /** Top, side and bottom, as indices into the catalogue's images. */
  textures: number[];
}

/** What a server's mods define, as far as reading and writing other games' files needs it. It is plain data. */
export interface BlockCatalogue {
  blocks: CataloguedBlock[];
  images: Image[];
  /** Each is a foreign name, in which `*` stands for anything, and our id or "air". In the order that mods gave them. */
  aliases: [string, string][];
}

export function catalogueOf(
  { blocks, images, aliases }: Omit<BlockCatalogue, "blocks"> & {
    blocks: (Omit<CataloguedBlock, "glows"> & { light: readonly number[] })[];
  },
): BlockCatalogue {
  const entries = blocks.map(({ id, draw, light, textures }) => ({ id, draw, glows: light.some(Boolean), textures }));
  return { blocks: entries, images, aliases };
}
