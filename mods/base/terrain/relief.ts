import type { GeneratorTools } from "hewn";
import { mix, smoothstep } from "../random.ts";

/** The highest block of water. */
export const SEA_LEVEL = 48;

/** Height above the sea, by how far inland a place is. */
const SHELF: [number, number][] = [[-1, -36], [-0.4, -22], [-0.12, -6], [0, 0.4], [0.07, 3], [0.3, 11], [1, 22]];

/** A square of samples, at the index `x + size * z`. */
export interface Relief {
  height: Float32Array;
  /** Both lie around 0. */
  warmth: Float32Array;
  moisture: Float32Array;
}

export type Survey = (x: number, z: number, size: number, step?: number) => Relief;

function shelfAt(inland: number): number {
  for (let i = 1; i < SHELF.length; i++) {
    const from = SHELF[i - 1], to = SHELF[i];
    if (inland < to[0]) return mix(from[1], to[1], (inland - from[0]) / (to[0] - from[0]));
  }
  return SHELF[SHELF.length - 1][1];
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
    const [continents, ranges, ridges, hills, crags, rivers, warmth, moisture] = fields
      .map((field) => field.square(x, z, size, step));
    const height = new Float32Array(size * size);
    for (let i = 0; i < height.length; i++) {
      const inland = continents[i] + 0.17;
      const mountains = smoothstep(0.05, 0.7, ranges[i]) * smoothstep(-0.08, 0.4, inland);
      const ridge = Math.max(1 - Math.abs(ridges[i]) * 1.15, 0);
      const land = shelfAt(inland) + hills[i] * mix(2.5, 10, smoothstep(0.03, 0.4, inland)) + crags[i] * 0.7 +
        mountains * (14 + ridge * ridge * 80 + hills[i] * 10 + crags[i] * 4);
      const valley = (1 - smoothstep(0.005, 0.13, Math.abs(rivers[i]))) * (1 - smoothstep(0.1, 0.55, mountains));
      height[i] = SEA_LEVEL + mix(land, Math.min(land, -4), valley);
      warmth[i] += crags[i] * 0.03 - Math.max(height[i] - SEA_LEVEL - 22, 0) / 130;
    }
    return { height, warmth, moisture };
  };
}
