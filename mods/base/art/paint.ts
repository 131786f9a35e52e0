// The tools that every texture is painted with. A painting is a function from a pixel to a colour, and all share one
// rule of shading, which is what makes them look like a set: shadows lean to blue, and lights to yellow.
import type { Pixels } from "hewn";
import { chance, mix, smoothstep } from "../random.ts";

export const SIZE = 16;

/** Red, green, blue and alpha. */
export type Color = readonly number[];
/** Undefined is a hole. */
export type Painting = (x: number, y: number) => Color | undefined;
/** A colour at a whole number of steps lighter or darker. */
export type Ramp = (tone: number) => Color;

export function ramp(hex: number, contrast: number = 1, alpha: number = 255): Ramp {
  const base = [hex >> 16, hex >> 8 & 255, hex & 255], known = new Map<number, Color>();
  const shade = (tone: number): Color => {
    const steps = tone * contrast, rates = steps < 0 ? [0.088, 0.076, 0.056] : [0.082, 0.074, 0.058];
    return [...base.map((value, i) => value * (1 + rates[i]) ** steps + Math.max(steps, 0) * 1.5), alpha];
  };
  return (tone) => known.getOrInsertComputed(Math.round(tone), shade);
}

export function paint(painting: Painting): Pixels {
  const data = new Uint8ClampedArray(SIZE * SIZE * 4);
  for (let y = 0, at = 0; y < SIZE; y++) {
    for (let x = 0; x < SIZE; x++, at += 4) {
      const color = painting(x, y);
      if (color) { for (let channel = 0; channel < 4; channel++) data[at + channel] = color[channel]; }
    }
  }
  return { size: SIZE, data: new Uint8Array(data.buffer) };
}

export function wrap(value: number, period: number = SIZE): number {
  const rest = value % period;
  return rest < 0 ? rest + period : rest;
}

/** From -1 to 1, different for each pixel. */
export function grain(x: number, y: number, seed: number): number {
  return chance(wrap(x), wrap(y), seed) * 2 - 1;
}

/** From -1 to 1, in soft patches of about this size that continue across the tile's edges. */
export function patches(x: number, y: number, seed: number, width: number, height: number = width): number {
  const u = x / width, v = y / height, left = Math.floor(u), top = Math.floor(v);
  const columns = SIZE / width, rows = SIZE / height, across = smoothstep(0, 1, u - left);
  const x1 = wrap(left, columns), x2 = wrap(left + 1, columns), y1 = wrap(top, rows), y2 = wrap(top + 1, rows);
  const upper = mix(grain(x1, y1, seed), grain(x2, y1, seed), across);
  return mix(upper, mix(grain(x1, y2, seed), grain(x2, y2, seed), across), smoothstep(0, 1, v - top));
}

export interface Pebble {
  /** From -1 to 1, the same all over one pebble. */
  tone: number;
  /** The distance to the next pebble, in pixels. */
  gap: number;
  /** Above 0 on the side that faces the light, at the upper left. */
  lit: number;
}

/** Splits the tile into `count` by `count` uneven pebbles. */
export function pebbles(x: number, y: number, seed: number, count: number): Pebble {
  const size = SIZE / count, left = Math.floor(x / size) - 1, top = Math.floor(y / size) - 1;
  let nearest = Infinity, second = Infinity, tone = 0, lit = 0;
  for (let row = top; row < top + 3; row++) {
    for (let column = left; column < left + 3; column++) {
      const u = wrap(column, count), v = wrap(row, count);
      const dx = (column + 0.5 + grain(u, v, seed) * 0.38) * size - x - 0.5;
      const dy = (row + 0.5 + grain(u, v, seed + 1) * 0.38) * size - y - 0.5, distance = Math.sqrt(dx * dx + dy * dy);
      second = Math.min(second, Math.max(nearest, distance));
      if (distance >= nearest) continue;
      nearest = distance;
      tone = grain(u, v, seed + 2);
      lit = (dx + dy * 1.4) / size;
    }
  }
  return { tone, gap: second - nearest, lit };
}

/** A picture typed as rows of characters, standing on the bottom edge and centred. A dot is a hole. */
export function sprite(rows: string[], inks: Record<string, Color>): Painting {
  const left = Math.floor((SIZE - rows[0].length) / 2), top = SIZE - rows.length;
  return (x, y) => inks[rows[y - top]?.[x - left]];
}

/** The first painting, with the second showing through its holes. */
export function over(front: Painting, back: Painting): Painting {
  return (x, y) => front(x, y) ?? back(x, y);
}
