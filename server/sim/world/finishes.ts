// How a block's surface takes light, as two more pictures for each of its textures.
import type { Image } from "../../../common/assets/image.ts";

/** A number holds all over, and a picture has it in its red channel. */
export interface Finish {
  roughness: number | Image;
  metal: number | Image;
  /** A normal map, or else how far the texture's brightness counts as height. */
  normal: number | Image;
  /** A picture of what glows, or else how strongly the texture's brighter parts do. */
  glow: number | Image;
}

export const USUAL_FINISH = { roughness: 0.85, metal: 0, normal: 0, glow: 0 };

/** A texture's colours, then x and y of its normals with roughness and metal, and then its glow. */
export type Layers = [color: Image, finish: Image, glow: Image];

/** Most blocks share it, so that it is sent from the sim only once. */
const NO_GLOW: Image = { width: 1, height: 1, data: Uint8Array.of(0, 0, 0, 255) };

function square(size: number, data: Uint8ClampedArray<ArrayBuffer>): Image {
  return { width: size, height: size, data: new Uint8Array(data.buffer) };
}

/** The index of the pixel at a place from 0 to 1. It repeats. */
function pixelAt({ width }: Image, u: number, v: number): number {
  return Math.floor((u + 1) * width) % width + Math.floor((v + 1) * width) % width * width;
}

function levelAt(map: number | Image, u: number, v: number): number {
  return typeof map === "number" ? map * 255 : map.data[4 * pixelAt(map, u, v)];
}

function brightnessAt(image: Image, u: number, v: number): number {
  const { data } = image, at = 4 * pixelAt(image, u, v);
  return (data[at] * 0.3 + data[at + 1] * 0.55 + data[at + 2] * 0.15) / 255;
}

function finishOf(color: Image, { roughness, metal, normal }: Finish): Image {
  const sizes = [roughness, metal, normal].map((map) => typeof map === "number" ? 1 : map.width);
  const size = Math.max(...sizes, normal ? color.width : 1), step = 1 / color.width;
  const data = new Uint8ClampedArray(4 * size * size);
  for (let i = 0; i < size * size; i++) {
    const u = (i % size + 0.5) / size, v = (Math.floor(i / size) + 0.5) / size;
    if (typeof normal === "number") {
      const x = (brightnessAt(color, u - step, v) - brightnessAt(color, u + step, v)) * normal * 2;
      const y = (brightnessAt(color, u, v + step) - brightnessAt(color, u, v - step)) * normal * 2;
      const length = Math.sqrt(x * x + y * y + 1);
      data[4 * i] = 128 + 127 * x / length;
      data[4 * i + 1] = 128 + 127 * y / length;
    } else {
      const at = 4 * pixelAt(normal, u, v);
      data[4 * i] = normal.data[at];
      data[4 * i + 1] = normal.data[at + 1];
    }
    data[4 * i + 2] = levelAt(roughness, u, v);
    data[4 * i + 3] = levelAt(metal, u, v);
  }
  return square(size, data);
}

function glowOf({ width, data: colors }: Image, strength: number): Image {
  const peakAt = (at: number): number => Math.max(colors[at], colors[at + 1], colors[at + 2]);
  const data = new Uint8ClampedArray(colors.length).fill(255);
  let peak = 1;
  for (let at = 0; at < colors.length; at += 4) if (colors[at + 3] > 0) peak = Math.max(peak, peakAt(at));
  for (let at = 0; at < colors.length; at += 4) {
    const share = (strength * (peakAt(at) / peak) ** 3) ** (1 / 2.2);
    for (let i = at; i < at + 3; i++) data[i] = colors[i] * share;
  }
  return square(width, data);
}

export function layersOf(color: Image, finish: Finish): Layers {
  const { glow } = finish;
  return [color, finishOf(color, finish), typeof glow !== "number" ? glow : glow === 0 ? NO_GLOW : glowOf(color, glow)];
}
