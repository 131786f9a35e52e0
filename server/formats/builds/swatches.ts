// How blocks look from afar, and which of them is nearest to a colour.
import { type Image, meanColor } from "../../../common/assets/image.ts";
import type { Finish, Paint } from "../../../common/voxel/kinds.ts";
import type { CataloguedBlock } from "../block_catalogue.ts";

/** What a texture's noise and the differences between its faces count, beside a difference of colour. */
const NOISE_WEIGHT = 1;
const FACES_WEIGHT = 1.5;
/** Among few blocks, the wrong shade of grey is a better match than a pink of the right one. */
const HUE_WEIGHT = 2;
/** A cutout that covers less than this is a window, and no hedge. */
const WINDOW_COVER = 0.5;
const MOST_SAMPLES = 4096;

type Lab = [number, number, number];

export interface Swatch {
  id: string;
  paint: Paint;
  lab: Lab;
  /** Added to the distance from any colour. */
  penalty: number;
}

/** Björn Ottosson's OKLab, from 0xRRGGBB. */
function oklab(color: number): Lab {
  const [r, g, b] = [16, 8, 0].map((shift) => (color >> shift & 255) / 255)
    .map((value) => value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const l = Math.cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
  const m = Math.cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
  const s = Math.cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
  return [
    0.2104542553 * l + 0.793617785 * m - 0.0040720468 * s,
    1.9779984951 * l - 2.428592205 * m + 0.4505937099 * s,
    0.0259040371 * l + 0.7827717662 * m - 0.808675766 * s,
  ];
}

function distance(a: Lab, b: Lab): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + HUE_WEIGHT ** 2 * ((a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2));
}

function pack([red, green, blue]: Iterable<number>): number {
  return Math.round(red) << 16 | Math.round(green) << 8 | Math.round(blue);
}

interface Face {
  mean: number[];
  /** How far its pixels lie from the mean, as a root mean square. */
  noise: number;
  /** Its mean alpha, from 0 to 1. */
  cover: number;
}

function faceOf(image: Image): Face {
  const { data } = image, mean = meanColor(image), middle = oklab(pack(mean));
  // An odd step does not keep to a few columns.
  const step = (Math.floor(data.length / 4 / MOST_SAMPLES) | 1) * 4;
  let squares = 0, alpha = 0, samples = 0;
  for (let i = 0; i < data.length; i += step, samples++) {
    squares += data[i + 3] * distance(oklab(pack(data.subarray(i, i + 3))), middle) ** 2;
    alpha += data[i + 3];
  }
  return { mean, noise: Math.sqrt(squares / (alpha || 1)), cover: alpha / 255 / (samples || 1) };
}

export function flatSwatch(id: string, paint: Paint): Swatch {
  return { id, paint, lab: oklab(paint.color), penalty: 0 };
}

export function blockSwatch({ id, draw, glows, textures }: CataloguedBlock, images: Image[]): Swatch {
  const [top, side = top, bottom = top] = textures.map((index) => faceOf(images[index]));
  const overFaces = (value: (face: Face) => number): number => (value(top) + 4 * value(side) + value(bottom)) / 6;
  const color = pack([0, 1, 2].map((channel) => overFaces(({ mean }) => mean[channel]))), lab = oklab(color);
  const isWindow = draw === "cutout" && overFaces(({ cover }) => cover) < WINDOW_COVER;
  const finish: Finish = glows ? "glow" : isWindow || draw === "translucent" || draw === "liquid" ? "glass" : "plain";
  const spread = Math.max(...[top, side, bottom].map(({ mean }) => distance(oklab(pack(mean)), lab)));
  const penalty = NOISE_WEIGHT * overFaces(({ noise }) => noise) + FACES_WEIGHT * spread;
  return { id, paint: { color, finish }, lab, penalty };
}

/** Of equals, the first. */
export function nearest(swatches: Swatch[], color: number): Swatch | undefined {
  const lab = oklab(color);
  let best: Swatch | undefined, least = Infinity;
  for (const swatch of swatches) {
    const cost = distance(lab, swatch.lab) + swatch.penalty;
    if (cost < least) [best, least] = [swatch, cost];
  }
  return best;
}
