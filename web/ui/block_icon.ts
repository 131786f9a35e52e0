import type { BlockType } from "../../common/voxel/blocks.ts";
import { create } from "./dom.ts";

const SIZE = 96;

function tile(image: ImageData, brightness: number): HTMLCanvasElement {
  const canvas = Object.assign(create("canvas", ""), { width: image.width, height: image.height });
  const shaded = image.data.map((value, i) => i % 4 === 3 ? value : value * brightness);
  canvas.getContext("2d", { willReadFrequently: true })!.putImageData(new ImageData(shaded, image.width), 0, 0);
  return canvas;
}

/** A block as a small cube seen from above, or a plant as its picture. */
export function blockIcon({ draw, textures: [top, side] }: BlockType, images: ImageData[]): HTMLCanvasElement {
  const canvas = Object.assign(create("canvas", "icon"), { width: SIZE, height: SIZE });
  // This keeps a hundred small canvases off the GPU, and alive when it is reset.
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  context.imageSmoothingEnabled = false;
  const face = (image: ImageData, brightness: number, ...[a, b, c, d, x, y]: number[]): void => {
    context.setTransform(a, b, c, d, x, y);
    context.drawImage(tile(image, brightness), -0.004, -0.004, 1.008, 1.008);
  };
  if (draw === "plant") {
    face(images[side], 1, SIZE, 0, 0, SIZE, 0, -12);
  } else {
    face(images[side], 0.82, 42, 21, 0, 50, 6, 23);
    face(images[side], 0.62, 42, -21, 0, 50, 48, 44);
    face(images[top], 1, 42, 21, -42, 21, 48, 2);
  }
  return canvas;
}
