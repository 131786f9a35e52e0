import type { Texture } from "../../common/voxel/blocks.ts";

/** What a block shows when its mod is gone or its picture is broken. */
export function placeholderImage(): ImageData {
  const image = new ImageData(16, 16);
  for (let i = 0; i < 256; i++) {
    image.data.set((i % 16 + (i >> 4)) % 8 < 4 ? [124, 96, 150, 255] : [58, 50, 72, 255], i * 4);
  }
  return image;
}

async function decode({ format, size, data }: Texture): Promise<ImageData> {
  if (format === "rgba") return new ImageData(new Uint8ClampedArray(data), size, size);
  const context = Object.assign(document.createElement("canvas"), { width: size, height: size }).getContext("2d")!;
  context.drawImage(await createImageBitmap(new Blob([data.slice()], { type: "image/png" })), 0, 0);
  return context.getImageData(0, 0, size, size);
}

export function decodeImages(textures: Texture[]): Promise<ImageData[]> {
  return Promise.all(textures.map((texture) => decode(texture).catch(placeholderImage)));
}

/** The mean red, green and blue of what can be seen. */
export function meanColor({ data }: ImageData): number[] {
  const sums = [0, 0, 0, 0];
  data.forEach((value, i) => sums[i % 4] += i % 4 === 3 ? value : value * data[i | 3]);
  return sums.slice(0, 3).map((sum) => sum / (sums[3] || 1));
}

export function toLinear(color: number[]): number[] {
  return color.map((value) => (value / 255) ** 2.2);
}
