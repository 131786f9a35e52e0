import { createTexture } from "twgl.js";

const SIZE = 256;

/** Blended random values, from 0 to 1, on a lattice of this spacing that wraps around with the map. */
function lumps(x: number, z: number, spacing: number, isSmooth: boolean = false, seed: number = 0): number {
  const left = Math.floor(x / spacing), back = Math.floor(z / spacing), count = SIZE / spacing;
  const ease = (share: number): number => isSmooth ? share * share * (3 - 2 * share) : share;
  const across = ease(x / spacing - left), down = ease(z / spacing - back);
  let sum = 0;
  for (let dx = 0, dz = 0; dz < 2; dz += dx, dx ^= 1) {
    let hash = Math.imul((left + dx) % count + (back + dz) % count * 401 + spacing + seed * 104_729, 0x9e3779b1);
    hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
    sum += (hash >>> 8) / 2 ** 24 * (dx ? across : 1 - across) * (dz ? down : 1 - down);
  }
  return sum;
}

/** The density of each cell of the clouds that are boxes. */
export function createCloudCells(gl: WebGL2RenderingContext): WebGLTexture {
  const src = new Uint8Array(SIZE ** 2).map((_, i) => {
    const x = i % SIZE,
      z = Math.floor(i / SIZE),
      cover = lumps(x, z, 16) * 0.3 + lumps(x, z, 4) * 0.52 + lumps(x, z, 2) * 0.18;
    return Math.max(0, Math.min((cover - 0.61) * 1800, 255));
  });
  return createTexture(gl, { src, width: SIZE, height: SIZE, internalFormat: gl.R8, minMag: gl.NEAREST, auto: false });
}

/** `g_Noise`. It is in half floats, because the slope of bytes would show as steps. */
export function createNoise(gl: WebGL2RenderingContext): WebGLTexture {
  const src = new Float32Array(4 * SIZE ** 2).map((_, i) => {
    const x = (i >> 2) % SIZE, z = Math.floor((i >> 2) / SIZE), channel = i & 3, spacing = 32 >> channel;
    const octave = (n: number): number =>
      lumps((x + 37 * n) % SIZE, (z + 91 * n) % SIZE, Math.max(spacing >> n, 1), true, channel + 1);
    return octave(0) * 0.57 + octave(1) * 0.29 + octave(2) * 0.14;
  });
  return createTexture(gl, {
    src,
    width: SIZE,
    height: SIZE,
    internalFormat: gl.RGBA16F,
    type: gl.FLOAT,
    minMag: gl.LINEAR,
    auto: false,
  });
}
