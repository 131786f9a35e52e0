import { MAX_TEXTURE_BYTES, MAX_TEXTURE_SIZE, type Texture } from "../../../common/voxel/blocks.ts";
import type { Image } from "../../modding/api/mod.ts";
import { fileOf } from "../options.ts";

/** The signature, and the start of the header chunk. */
const PNG_START = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 13, 0x49, 0x48, 0x44, 0x52];

function checkSize(subject: string, width: number, height: number): number {
  if (width === height && Number.isInteger(width) && width >= 1 && width <= MAX_TEXTURE_SIZE) return width;
  throw new Error(`${subject} is ${width} by ${height} pixels, but a texture is a square of up to ${MAX_TEXTURE_SIZE}`);
}

/** Browsers decode PNGs, so only their header is read here. */
function pngTexture(path: string, files: Map<string, Uint8Array>): Texture {
  const data = fileOf(files, path);
  if (data.length < 24 || PNG_START.some((byte, i) => data[i] !== byte)) throw new Error(`${path} is not a PNG file`);
  const header = new DataView(data.buffer, data.byteOffset);
  const size = checkSize(path, header.getUint32(16), header.getUint32(20));
  if (data.length > MAX_TEXTURE_BYTES) throw new Error(`${path} is over the limit of ${MAX_TEXTURE_BYTES} bytes`);
  return { format: "png", size, data };
}

export function imageTexture(image: Image, files: Map<string, Uint8Array>): Texture {
  if (typeof image === "string") return pngTexture(image, files);
  const size = checkSize("the image", image.size, image.size), bytes = size * size * 4;
  if (image.data.length !== bytes) {
    throw new Error(`an image of size ${size} has ${bytes} bytes, not ${image.data.length}`);
  }
  return { format: "rgba", size, data: Uint8Array.from(image.data) };
}

/** `#rgb`, `#rrggbb` or `#rrggbbaa` as four bytes. */
export function parseColor(color: string): number[] {
  const digits = color.length === 4 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1);
  return digits.padEnd(8, "f").match(/../g)!.map((pair) => parseInt(pair, 16));
}

/** A tile with a slight grain and edge, so that a wall of it still reads as blocks. */
export function colorTexture(color: string): Texture {
  const [red, green, blue, alpha] = parseColor(color), size = 16, data = new Uint8ClampedArray(size * size * 4);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const grain = (Math.imul(x * 73 + y * 151 + x * y, 0x9e3779b1) >>> 30) * 0.012;
      const shade = (x === size - 1 || y === size - 1 ? 0.9 : x === 0 || y === 0 ? 1.04 : 0.98) + grain;
      data.set([red * shade, green * shade, blue * shade, alpha], (x + y * size) * 4);
    }
  }
  return { format: "rgba", size, data: new Uint8Array(data.buffer) };
}
