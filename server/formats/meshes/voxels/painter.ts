import type { Image } from "../../../../common/assets/image.ts";
import type { MeshPart } from "../../../../common/assets/mesh.ts";
import type { Finish } from "../../../../common/voxel/kinds.ts";
import { clampUnit, linearOfSrgb, srgbOfLinear } from "../colors.ts";

// A sample is one number, and 0 is none. Of two samples, the greater lies nearer to the middle of its cell.
//
//   bit   30 .. 26   25 24    23 .. 0
//         nearness   finish   sRGB colour

export const FINISHES: readonly Finish[] = ["plain", "glow", "glass"];
export const FINISH_SHIFT = 24, NEARNESS_SHIFT = 26;

/** Anything fainter is not taken for a light, or for glass. */
const FAINT = 0.05;
/** Keeps a sample off a triangle's very edge, where its texture may wrap around. */
const INSET = 1e-4;

const LINEAR = Float64Array.from({ length: 256 }, (_, value) => linearOfSrgb(value / 255));
const SRGB_STEPS = 16383;
const SRGB = Uint8Array.from(
  { length: SRGB_STEPS + 1 },
  (_, step) => Math.round(255 * srgbOfLinear(step / SRGB_STEPS)),
);

/** Tells the colour and finish that a part's triangles give to cells. */
export class Painter {
  readonly #part: MeshPart;
  readonly #image?: Image;
  readonly #tint: number[];
  readonly #glows: boolean;
  readonly #weights = new Float64Array(3);
  readonly #color = new Float64Array(4);

  constructor(part: MeshPart, image: Image | undefined) {
    const { color, glow } = part.material;
    this.#part = part;
    this.#image = image;
    this.#glows = Math.max(...glow) > FAINT;
    // A lamp is often black, and has only the colour of its light.
    this.#tint = this.#glows && Math.max(color[0], color[1], color[2]) < FAINT ? [...glow, color[3]] : color;
  }

  /** The triangle has its indices from `first` on, and `corners` in cells. Gives `rival` if that is as near. */
  sample(first: number, corners: Float64Array, x: number, y: number, z: number, rival: number): number {
    const nearness = this.#weigh(corners, x + 0.5, y + 0.5, z + 0.5);
    if (nearness <= rival >> NEARNESS_SHIFT) return rival;
    const color = this.#shade(first), { draw } = this.#part.material;
    if (draw !== "opaque" && color[3] < (draw === "cutout" ? 0.5 : FAINT)) return rival;
    const finish = this.#glows ? 1 : draw === "translucent" && color[3] < 1 - FAINT ? 2 : 0;
    return nearness << NEARNESS_SHIFT | finish << FINISH_SHIFT | byteOf(color[0]) << 16 | byteOf(color[1]) << 8 |
      byteOf(color[2]);
  }

  /** Finds the corners' weights at the triangle's nearest point, and tells how near that is, from 1 to 31. */
  #weigh(p: Float64Array, x: number, y: number, z: number): number {
    const bx = p[3] - p[0], by = p[4] - p[1], bz = p[5] - p[2], cx = p[6] - p[0], cy = p[7] - p[1], cz = p[8] - p[2];
    const dx = x - p[0], dy = y - p[1], dz = z - p[2];
    const bb = bx * bx + by * by + bz * bz, cc = cx * cx + cy * cy + cz * cz, bc = bx * cx + by * cy + bz * cz;
    const bd = bx * dx + by * dy + bz * dz, cd = cx * dx + cy * dy + cz * dz, area = bb * cc - bc * bc;
    let s = (cc * bd - bc * cd) / area, t = (bb * cd - bc * bd) / area;
    if (!(s >= 0 && t >= 0 && s + t <= 1)) {
      for (let edge = 0, least = Infinity; edge < 3; edge++) {
        const along = clampUnit(edge === 0 ? bd / bb : edge === 1 ? cd / cc : (cd - bd + bb - bc) / (bb - 2 * bc + cc));
        const b = edge === 0 ? along : edge === 1 ? 0 : 1 - along, c = edge === 0 ? 0 : along;
        const distance = b * b * bb + 2 * b * c * bc + c * c * cc - 2 * (b * bd + c * cd);
        if (distance >= least) continue;
        least = distance;
        s = b;
        t = c;
      }
    }
    this.#weights[1] = s + INSET * (1 / 3 - s);
    this.#weights[2] = t + INSET * (1 / 3 - t);
    this.#weights[0] = 1 - this.#weights[1] - this.#weights[2];
    const squared = (s * bx + t * cx - dx) ** 2 + (s * by + t * cy - dy) ** 2 + (s * bz + t * cz - dz) ** 2;
    return 31 - Math.floor(30 * clampUnit(Math.sqrt(squared)));
  }

  #shade(first: number): Float64Array {
    const { colors, uvs } = this.#part, color = this.#color;
    for (let i = 0; i < 4; i++) color[i] = this.#tint[i] * (colors.length > 0 ? this.#blend(colors, 4, i, first) : 1);
    if (!this.#image) return color;
    const { width, height, data } = this.#image;
    const at = uvs.length === 0
      ? 0
      : 4 * (texelOf(this.#blend(uvs, 2, 0, first), width) + width * texelOf(this.#blend(uvs, 2, 1, first), height));
    for (let i = 0; i < 3; i++) color[i] *= LINEAR[data[at + i]];
    color[3] *= data[at + 3] / 255;
    return color;
  }

  #blend(values: Float32Array, size: number, component: number, first: number): number {
    const { indices } = this.#part;
    let sum = 0;
    for (let corner = 0; corner < 3; corner++) {
      sum += this.#weights[corner] * values[size * indices[first + corner] + component];
    }
    return sum;
  }
}

function texelOf(coordinate: number, side: number): number {
  return Math.min(Math.floor((coordinate - Math.floor(coordinate)) * side), side - 1);
}

function byteOf(linear: number): number {
  return SRGB[Math.round(clampUnit(linear) * SRGB_STEPS)];
}
