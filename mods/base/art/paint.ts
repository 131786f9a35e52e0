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
  const base = [hex >> 16, hex >> 8 & 255, hex & 255];
  return (tone) => {
    const steps = Math.round(tone) * contrast;
    const rates = steps < 0 ? [0.088, 0.076, 0.056] : [0.082, 0.074, 0.058];
    return [...base.map((value, i) => value * (1 + rates[i]) ** steps + Math.max(steps, 0) * 1.5), alpha];
  };
}

export function paint(painting: Painting): Pixels {
  const data = new Uint8ClampedArray(SIZE * SIZE * 4);
  for (let i = 0; i < SIZE * SIZE; i++) data.set(painting(i % SIZE, Math.floor(i / SIZE)) ?? [], i * 4);
  return { size: SIZE, data: new Uint8Array(data.buffer) };
}

export function wrap(value: number, period: number = SIZE): number {
  return (value % period + period) % period;
}

/** From -1 to 1, different for each pixel. */
export function grain(x: number, y: number, seed: number): number {
  return chance(wrap(x), wrap(y), seed) * 2 - 1;
}

/** From -1 to 1, in soft patches of about this size that continue across the tile's edges. */
export function patches(x: number, y: number, seed: number, width: number, height: number = width): number {
  const u = x / width, v = y / height, left = Math.floor(u), top = Math.floor(v);
  const at = (dx: number, dy: number): number =>
    grain(wrap(left + dx, SIZE / width), wrap(top + dy, SIZE / height), seed);
  const across = smoothstep(0, 1, u - left);
  return mix(mix(at(0, 0), at(1, 0), across), mix(at(0, 1), at(1, 1), across), smoothstep(0, 1, v - top));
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
  const size = SIZE / count, found: (Pebble & { distance: number })[] = [];
  for (let i = 0; i < 9; i++) {
    const column = Math.floor(x / size) + i % 3 - 1, row = Math.floor(y / size) + Math.floor(i / 3) - 1;
    const roll = (salt: number): number => grain(wrap(column, count), wrap(row, count), seed + salt);
    const dx = (column + 0.5 + roll(0) * 0.38) * size - x - 0.5, dy = (row + 0.5 + roll(1) * 0.38) * size - y - 0.5;
    found.push({ tone: roll(2), gap: 0, lit: (dx + dy * 1.4) / size, distance: Math.hypot(dx, dy) });
  }
  const [nearest, second] = found.sort((a, b) => a.distance - b.distance);
  return { ...nearest, gap: second.distance - nearest.distance };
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
