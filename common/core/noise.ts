import type { Core } from "./core.ts";

const MOST_SAMPLES = 1 << 21;

export interface NoiseOptions {
  /** The size of the largest features, in blocks. */
  scale: number;
  /** Their height in 3D noise. The default is `scale`. */
  scaleY?: number;
  /** Layers of ever finer detail, from 1 (the default) to 12. */
  octaves?: number;
}

/** Smooth seeded noise, around 0 and nearly always between -1 and 1. */
export class Noise {
  readonly #core: Core;
  readonly #seed: number;
  readonly #options: Required<NoiseOptions>;

  constructor(core: Core, seed: number, { scale, scaleY = scale, octaves = 1 }: NoiseOptions) {
    if (!(scale > 0 && scaleY > 0)) throw new RangeError("the scale of a noise must be a number above 0");
    if (!Number.isInteger(octaves) || octaves < 1 || octaves > 12) {
      throw new RangeError(`a noise has 1 to 12 octaves, not ${octaves}`);
    }
    this.#core = core;
    this.#seed = seed;
    this.#options = { scale, scaleY, octaves };
  }

  /** `size`² samples from (x, z), `step` blocks apart, at the index `x + size * z`. */
  square(x: number, z: number, size: number, step: number = 1): Float32Array {
    return this.#fill(x, 0, z, size, 1, step, 0);
  }

  /** `size`³ samples from (x, y, z), `step` blocks apart, at the index `x + size * (z + size * y)`. */
  cube(x: number, y: number, z: number, size: number, step: number = 1): Float32Array {
    return this.#fill(x, y, z, size, size, step, this.#options.scaleY);
  }

  #fill(x: number, y: number, z: number, size: number, layers: number, step: number, scaleY: number): Float32Array {
    const count = size * size * layers;
    if (!Number.isInteger(size) || size < 1 || count > MOST_SAMPLES) {
      throw new RangeError(`a noise gives 1 to ${MOST_SAMPLES} samples at a time, so its size cannot be ${size}`);
    }
    const { scale, octaves } = this.#options;
    using buffer = this.#core.allocate(count * 4 + 12);
    this.#core.exports.fillNoise(buffer.address, x, y, z, size, layers, step, scale, scaleY, octaves, this.#seed);
    return buffer.view(Float32Array).slice(0, count);
  }
}
