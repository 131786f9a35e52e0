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

function paint(size: number, pixelAt: (u: number, v: number) => number[]): Image {
  const data = new Uint8ClampedArray(4 * size * size);
  for (let i = 0; i < size * size; i++) {
    data.set(pixelAt((i % size + 0.5) / size, (Math.floor(i / size) + 0.5) / size), 4 * i);
  }
  return { width: size, height: size, data: new Uint8Array(data.buffer) };
}

/** It repeats. */
function channelAt({ width, data }: Image, u: number, v: number, channel: number): number {
  return data[4 * (Math.floor((u + 1) * width) % width + Math.floor((v + 1) * width) % width * width) + channel];
}

function brightnessAt(image: Image, u: number, v: number): number {
  return (channelAt(image, u, v, 0) * 0.3 + channelAt(image, u, v, 1) * 0.55 + channelAt(image, u, v, 2) * 0.15) / 255;
}

export function layersOf(color: Image, { roughness, metal, normal, glow }: Finish): Layers {
  const step = 1 / color.width,
    sizes = [roughness, metal, normal].map((map) => typeof map === "number" ? 1 : map.width);
  const level = (map: number | Image, u: number, v: number): number =>
    typeof map === "number" ? map * 255 : channelAt(map, u, v, 0);
  const tilt = (u: number, v: number): number[] => {
    if (typeof normal !== "number") return [channelAt(normal, u, v, 0), channelAt(normal, u, v, 1)];
    const x = (brightnessAt(color, u - step, v) - brightnessAt(color, u + step, v)) * normal * 2;
    const y = (brightnessAt(color, u, v + step) - brightnessAt(color, u, v - step)) * normal * 2;
    return [x, y].map((part) => 128 + 127 * part / Math.hypot(x, y, 1));
  };
  const finish = paint(
    Math.max(...sizes, normal ? color.width : 1),
    (u, v) => [...tilt(u, v), level(roughness, u, v), level(metal, u, v)],
  );
  if (typeof glow !== "number") return [color, finish, glow];
  if (glow === 0) return [color, finish, paint(1, () => [0, 0, 0, 255])];
  const peakAt = (u: number, v: number): number =>
    Math.max(...[0, 1, 2].map((channel) => channelAt(color, u, v, channel)));
  const peak = color.data.reduce(
    (most, value, i) => i % 4 < 3 && color.data[i | 3] > 0 ? Math.max(most, value) : most,
    1,
  );
  const lit = paint(
    color.width,
    (u, v) => [
      ...[0, 1, 2].map((channel) => channelAt(color, u, v, channel) * (glow * (peakAt(u, v) / peak) ** 3) ** (1 / 2.2)),
      255,
    ],
  );
  return [color, finish, lit];
}
