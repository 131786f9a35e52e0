// The pictures that the materials have by default. They are painted at every load, so they are small.
import type { Pixels, Shaders } from "hewn";

// A mod's globals are slow to look up, and these are wanted for each pixel.
const { abs, atan2, cos, floor, hypot, max, min, PI, sin, sqrt } = Math;

const GROUNDS = { turf: [104, 158, 70], soil: [134, 96, 62], sand: [224, 204, 150], rock: [132, 134, 140] };
const PANES = [[255, 70, 60], [255, 200, 70], [70, 150, 255], [90, 230, 130]];

/** Takes x and y from -1 to 1, with y up. Gives red, green, blue and maybe alpha, from 0 to 255. */
type Painting = (x: number, y: number) => number[];

function paint(size: number, painting: Painting): Pixels {
  const data = new Uint8ClampedArray(4 * size * size).fill(255);
  for (let i = 0; i < size * size; i++) {
    data.set(painting((i % size + 0.5) / size * 2 - 1, 1 - (floor(i / size) + 0.5) / size * 2), 4 * i);
  }
  return { size, data: new Uint8Array(data.buffer) };
}

/** From 0 at `from` to 1 at `to`. */
function slope(from: number, to: number, value: number): number {
  return max(0, min((value - from) / (to - from), 1));
}

/** A polished ball, with a warm lamp above, a dark horizon, and a cool light from behind. */
function bronze(x: number, y: number): number[] {
  const z = sqrt(max(1 - x * x - y * y, 0)), lamp = max(-0.42 * x + 0.56 * y + 0.71 * z, 0);
  const sky = slope(-0.12, 0.1, 2 * y * z + 0.2 * x),
    body = 0.2 + 0.42 * sky + 0.4 * lamp ** 4 + 0.45 * slope(-0.3, -1, y);
  const glint = lamp ** 50 * 190, back = slope(0.6, 1, 0.9 * x - 0.3 * y) * 150;
  return [245 * body + glint + back * 0.3, 158 * body + glint + back * 0.8, 84 * body + glint + back * 1.3];
}

/** What the sun throws on a wall through a round, stained window. */
function stainedLight(x: number, y: number): number[] {
  const radius = hypot(x, y), turn = (atan2(y, x) / PI + 1) * 4, isHub = radius < 0.26;
  const toSpoke = isHub ? 1 : (0.5 - abs(turn % 1 - 0.5)) * radius * 0.8;
  const light = slope(0.01, 0.06, min(toSpoke, abs(radius - 0.26), 0.88 - radius));
  const pane = isHub ? [255, 240, 200] : PANES[floor(turn) % PANES.length];
  return pane.map((value) => value * light + 50 * slope(1, 0.6, radius) * (1 - light));
}

function leaf(x: number, y: number): number[] {
  const width = 0.5 * cos((y - 0.12) * 1.9) * (1 - 0.3 * y), side = abs(x);
  const isVein = side < 0.05 || (y - side + 2) % 0.36 < 0.07, shade = isVein ? 0.72 : x > 0 ? 1 : 0.9;
  const cover = max(slope(-0.04, 0.04, width - side), Number(side < 0.05 && y < 0 && y > -0.92));
  return [236 * shade, 140 * shade, 40 * shade, 255 * cover];
}

/** Whole numbers of waves, so that it tiles. */
function patches(x: number, y: number): number[] {
  const wave = (across: number, up: number, shift: number): number => sin(PI * (across * x + up * y) + shift);
  return [0, 2.1, 4.4].map((shift, i) =>
    255 * slope(-0.2, 1.4, wave(1, i - 1, shift) + 0.6 * wave(i - 1, 2, 2 * shift) + 0.3 * wave(3, -2, shift) - 0.1 * i)
  );
}

function ground(color: number[]): Painting {
  return (x, y) => {
    const grain = abs(sin(x * 91.7 + y * y * 57.3 + y * 213.1 + color[0]) * 4375.85) % 1;
    return color.map((value) => value * (0.86 + floor(grain * 4) * 0.07));
  };
}

export function defineTextures(shaders: Shaders): void {
  shaders.texture("bronze", paint(48, bronze));
  shaders.texture("window", paint(48, stainedLight));
  shaders.texture("leaf", paint(32, leaf));
  shaders.texture("patches", paint(16, patches), { linear: true });
  for (const [name, color] of Object.entries(GROUNDS)) {
    shaders.texture(name, paint(16, ground(color)), { pixelated: true });
  }
}
