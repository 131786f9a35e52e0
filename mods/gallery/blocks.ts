// The hall's own blocks, and the maps of the lit material.
import type { BlockOptions, Mod, Pixels } from "hewn";

// A mod's globals are slow to look up, and these are wanted for each pixel.
const { abs, floor, max, min, sin, sqrt } = Math;

/** Takes x and y from -1 to 1, with y up. Gives red, green and blue from 0 to 255. */
type Painting = (x: number, y: number) => number[];

function paint(size: number, painting: Painting): Pixels {
  const data = new Uint8ClampedArray(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) {
    data.set(painting((i % size + 0.5) / size * 2 - 1, 1 - (floor(i / size) + 0.5) / size * 2), 4 * i);
  }
  return { size, data: new Uint8Array(data.buffer) };
}

/** A golden boss on a rough, dark plate, with a glowing ring around it. */
function plateMaps(size: number): Record<"color" | "normal" | "roughness" | "metal" | "glow", Pixels> {
  const radius = (x: number, y: number): number => sqrt(x * x + y * y);
  const border = (x: number, y: number): number => max(abs(x), abs(y));
  const isGold = (x: number, y: number): boolean => radius(x, y) < 0.45 || border(x, y) > 0.85;
  const height = (x: number, y: number): number =>
    max(0.2 - x * x - y * y, 0) * 1.5 + max(min(border(x, y) - 0.8, 0.12), 0) * 0.7;
  const tilt = (x: number, y: number, dx: number, dy: number): number =>
    128 + (height(x - dx, y - dy) - height(x + dx, y + dy)) / 0.08 * 80;
  return {
    color: paint(size, (x, y) => isGold(x, y) ? [250, 200, 100] : [38, 52, 84]),
    normal: paint(size, (x, y) => [tilt(x, y, 0.04, 0), tilt(x, y, 0, 0.04), 255]),
    roughness: paint(size, (x, y) => [isGold(x, y) ? 60 : 210, 0, 0]),
    metal: paint(size, (x, y) => [isGold(x, y) ? 255 : 0, 0, 0]),
    glow: paint(size, (x, y) => abs(radius(x, y) - 0.62) < 0.06 ? [60, 220, 255] : [0, 0, 0]),
  };
}

function slab(color: number[], seam: number): Pixels {
  return paint(16, (x, y) => {
    const vein = 1 + 0.05 * sin(5 * x + 3 * y + 2 * sin(4 * y));
    return color.map((value) => value * (x < -0.9 || y > 0.9 ? seam : vein));
  });
}

function pad(x: number, y: number): number[] {
  return abs(max(abs(x), abs(y)) - 0.69) < 0.07 ? [110, 225, 255] : [24, 30, 44];
}

export function defineBlocks(mod: Mod): void {
  for (const [name, pixels] of Object.entries(plateMaps(32))) {
    mod.shaders.texture(`plate_${name}`, pixels, { linear: name !== "color" && name !== "glow" });
  }
  const { color: texture, ...maps } = plateMaps(16), polished = { roughness: 0.18, normal: 0 };
  const blocks: Record<string, BlockOptions> = {
    dark_floor: { texture: slab([44, 50, 68], 0.7), ...polished },
    pale_floor: { texture: slab([206, 198, 184], 0.86), ...polished },
    screen: { texture: slab([30, 58, 72], 0.75), normal: 0 },
    gold: { texture: slab([244, 192, 92], 0.85), roughness: 0.35, metal: 0.8, normal: 0 },
    pad: { texture: paint(16, pad), light: [6, 9, 11], ...polished },
    plate: { texture, ...maps },
    meadow: { color: "#689e46", shading: { material: "effects:four_textures" } },
    leafy: { color: "#4c7a3c", shading: { material: "effects:bombing" } },
    // It is not opaque, so that what is beside it shows through its holes.
    fading: {
      texture: slab([170, 84, 62], 0.6),
      draw: "cutout",
      shading: { material: "effects:dissolve", Period: 9, Scale: 1.3 },
    },
  };
  for (const [name, options] of Object.entries(blocks)) mod.block(name, { ...options, palette: false });
}
