import type { Image } from "../../../common/assets/image.ts";
import { shrunk } from "../../../common/assets/images/resize.ts";
import { MAX_TEXTURE_SIZE } from "../../../common/voxel/blocks.ts";
import type { Pixels } from "../../modding/api/mod.ts";

/** A mod's own loader may have made the image, so all of it is checked. */
export function fitTexture(subject: string, { width, height, data }: Image): Image {
  if (width !== height || !Number.isInteger(width) || width < 1) {
    throw new Error(`${subject} is ${width} by ${height} pixels, but a block's texture is a square`);
  }
  if (data?.length !== 4 * width * width) {
    throw new Error(`an image of size ${width} has ${4 * width * width} bytes, not ${data?.length}`);
  }
  return shrunk({ width, height, data: new Uint8Array(data) }, MAX_TEXTURE_SIZE);
}

export function pixelTexture({ size, data }: Pixels): Image {
  return fitTexture("the image", { width: size, height: size, data });
}

/** `#rgb`, `#rrggbb` or `#rrggbbaa` as four bytes. */
export function parseColor(color: string): number[] {
  const digits = color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1);
  return digits.padEnd(8, "f").match(/../g)!.map((pair) => parseInt(pair, 16));
}

/** A tile with a slight grain and edge, so that a wall of it still reads as blocks. */
export function colorTexture(color: string): Image {
  const [red, green, blue, alpha] = parseColor(color), size = 16, data = new Uint8ClampedArray(size * size * 4);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const grain = (Math.imul(x * 73 + y * 151 + x * y, 0x9e3779b1) >>> 30) * 0.012;
      const shade = (x === size - 1 || y === size - 1 ? 0.9 : x === 0 || y === 0 ? 1.04 : 0.98) + grain;
      const at = (x + y * size) * 4;
      data[at] = red * shade;
      data[at + 1] = green * shade;
      data[at + 2] = blue * shade;
      data[at + 3] = alpha;
    }
  }
  return { width: size, height: size, data: new Uint8Array(data.buffer) };
}

/** As 0xrrggbb. */
export function packColor(color: string): number {
  return parseColor(color).slice(0, 3).reduce((all, part) => all << 8 | part);
}
