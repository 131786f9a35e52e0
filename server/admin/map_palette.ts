import type { Image } from "../../common/assets/image.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import type { ModContent } from "../sim/frames.ts";

/** How a block shows from above. */
export const CLEAR = 0, LIQUID = 1, SOLID = 2;
/** For a block whose mod is gone, and for a damaged chunk. */
const STRANGE_COLOR = 0xc050c0;

/** By block state. A colour is 0xRRGGBB. */
export interface MapPalette {
  kinds: Uint8Array;
  colors: Uint32Array;
}

function meanColor({ data }: Image): number {
  let red = 0, green = 0, blue = 0, weight = 0;
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    red += data[i] * alpha, green += data[i + 1] * alpha, blue += data[i + 2] * alpha, weight += alpha;
  }
  return red / weight << 16 | green / weight << 8 | blue / weight;
}

/** Each block has the mean colour of its top. Plants would only speckle the ground. */
export function mapPaletteOf({ blocks, images }: Pick<ModContent, "blocks" | "images">): MapPalette {
  const kinds = new Uint8Array(0x10000).fill(SOLID), colors = new Uint32Array(0x10000).fill(STRANGE_COLOR);
  for (const { state, variants, draw, textures: [top] } of blocks) {
    const color = images[top] ? meanColor(images[top]) : STRANGE_COLOR;
    for (const { first, count } of [{ first: state, count: 1 }, ...variants]) {
      kinds.fill(draw === "plant" ? CLEAR : draw === "liquid" ? LIQUID : SOLID, first, first + count);
      colors.fill(color, first, first + count);
    }
  }
  kinds[AIR] = CLEAR;
  return { kinds, colors };
}
