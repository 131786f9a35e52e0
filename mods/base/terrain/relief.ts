import type { GeneratorTools } from "hewn";
import { mix, smoothstep } from "../random.ts";

/** The highest block of water. */
export const SEA_LEVEL = 48;

/** Height above the sea, by how far inland a place is. */
const SHELF_INLAND = Float64Array.of(-1, -0.4, -0.12, 0, 0.07, 0.3, 1);
const SHELF_HEIGHT = Float64Array.of(-36, -22, -6, 0.4, 3, 11, 22);

/** A square of samples, at the index `x + size * z`. */
export interface Relief {
  height: Float32Array;
  /** Both lie around 0. */
  warmth: Float32Array;
  moisture: Float32Array;
}

export type Survey = (x: number, z: number, size: number, step?: number) => Relief;

function shelfAt(inland: number): number {
  let to = 1;
  while (to < SHELF_INLAND.length && inland >= SHELF_INLAND[to]) to++;
  if (to === SHELF_INLAND.length) return SHELF_HEIGHT[to - 1];
  const share = (inland - SHELF_INLAND[to - 1]) / (SHELF_INLAND[to] - SHELF_INLAND[to - 1]);
  return mix(SHELF_HEIGHT[to - 1], SHELF_HEIGHT[to], share);
}

function heightOf(
  continent: number,
  range: number,
  ridges: number,
  hills: number,
  crags: number,
  river: number,
): number {
  const inland = continent + 0.17;
  const mountains = smoothstep(0.05, 0.7, range) * smoothstep(-0.08, 0.4, inland);
  const ridge = Math.max(1 - Math.abs(ridges) * 1.15, 0);
  const land = shelfAt(inland) + hills * mix(2.5, 10, smoothstep(0.03, 0.4, inland)) + crags * 0.7 +
    mountains * (14 + ridge * ridge * 80 + hills * 10 + crags * 4);
  const valley = (1 - smoothstep(0.005, 0.13, Math.abs(river))) * (1 - smoothstep(0.1, 0.55, mountains));
  return SEA_LEVEL + mix(land, Math.min(land, -4), valley);
}

/** Apart from its caller: V8 would compile the loop by itself, and drop that code at every return, on reaching what follows. */
function raise(height: Float32Array, [continents, ranges, ridges, hills, crags, rivers, warmth]: Float32Array[]): void {
  for (let i = 0; i < height.length; i++) {
    height[i] = heightOf(continents[i], ranges[i], ridges[i], hills[i], crags[i], rivers[i]);
    warmth[i] += crags[i] * 0.03 - Math.max(height[i] - SEA_LEVEL - 22, 0) / 130;
  }
}

/** The lie of the land and its climate: continents, hills, mountain ranges and rivers. */
export function createSurvey({ noise }: GeneratorTools): Survey {
  const fields = [
    noise("continents", { scale: 900, octaves: 5 }),
    noise("ranges", { scale: 620, octaves: 2 }),
    noise("ridges", { scale: 250, octaves: 5 }),
    noise("hills", { scale: 105, octaves: 3 }),
    noise("crags", { scale: 24, octaves: 3 }),
    noise("rivers", { scale: 640, octaves: 4 }),
    noise("warmth", { scale: 950, octaves: 3 }),
    noise("moisture", { scale: 420, octaves: 3 }),
  ];
  return (x, z, size, step = 1) => {
    const samples = fields.map((field) => field.square(x, z, size, step)), [warmth, moisture] = samples.slice(-2);
    const height = new Float32Array(size * size);
    raise(height, samples);
    return { height, warmth, moisture };
  };
}
