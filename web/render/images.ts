import type { Image } from "../../common/assets/image.ts";
import { decodeRareImage, imageFormatOf } from "../../common/assets/images/mod.ts";

/** What a block shows when its mod is gone. */
export function placeholderImage(): ImageData {
  const image = new ImageData(16, 16);
  for (let i = 0; i < 256; i++) {
    image.data.set((i % 16 + (i >> 4)) % 8 < 4 ? [124, 96, 150, 255] : [58, 50, 72, 255], i * 4);
  }
  return image;
}

export function toImageData({ width, height, data }: Image): ImageData {
  return new ImageData(new Uint8ClampedArray(data), width, height);
}

/** With the browser's own decoder, for the formats that it has one for. */
export async function decodeBitmap(bytes: Uint8Array): Promise<ImageBitmap> {
  const format = imageFormatOf(bytes),
    isRare = format === "tga" || format === "dds" || format === "hdr" || format === "pfm";
  const source = isRare ? toImageData(decodeRareImage(bytes, format)) : new Blob([bytes.slice()]);
  return await createImageBitmap(source, { premultiplyAlpha: "none", colorSpaceConversion: "none" });
}

export function toLinear(color: number[]): number[] {
  return color.map((value) => (value / 255) ** 2.2);
}
