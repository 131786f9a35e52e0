import { createTexture, m4, type ProgramInfo, setUniforms } from "twgl.js";
import type { Camera } from "./camera.ts";

const CLOUD_PERIOD = 4096;
const CLOUD_CELLS = 256;
const WIND_SPEED = 1.6;

/** Blended random values, from 0 to 1, on a lattice of this spacing that wraps around with the map. */
function lumps(x: number, z: number, spacing: number): number {
  const left = Math.floor(x / spacing), back = Math.floor(z / spacing), count = CLOUD_CELLS / spacing;
  let sum = 0;
  for (const [dx, dz] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
    let hash = Math.imul((left + dx) % count + (back + dz) % count * 401 + spacing, 0x9e3779b1);
    hash = Math.imul(hash ^ hash >>> 15, 0x85ebca6b);
    sum += (hash >>> 8) / 2 ** 24 * (1 - Math.abs(x / spacing - left - dx)) * (1 - Math.abs(z / spacing - back - dz));
  }
  return sum;
}

function cloudMap(): Uint8Array {
  return new Uint8Array(CLOUD_CELLS ** 2).map((_, i) => {
    const x = i % CLOUD_CELLS, z = Math.floor(i / CLOUD_CELLS);
    const cover = lumps(x, z, 16) * 0.3 + lumps(x, z, 4) * 0.52 + lumps(x, z, 2) * 0.18;
    return Math.max(0, Math.min((cover - 0.61) * 1800, 255));
  });
}

/** Draws the sky, sun, moon, stars and clouds wherever nothing else has been drawn. */
export class SkyPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #clouds: WebGLTexture;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    const size = { width: CLOUD_CELLS, height: CLOUD_CELLS };
    this.#clouds = createTexture(gl, {
      src: cloudMap(),
      ...size,
      internalFormat: gl.R8,
      minMag: gl.NEAREST,
      auto: false,
    });
  }

  draw(program: ProgramInfo, { orientation, position, spread, aspect }: Camera, seconds: number): void {
    setUniforms(program, {
      u_clouds: this.#clouds,
      u_right: m4.transformDirection(orientation, [spread * aspect, 0, 0]),
      u_up: m4.transformDirection(orientation, [0, spread, 0]),
      u_forward: m4.transformDirection(orientation, [0, 0, -1]),
      u_cloudShift: [(position.x % CLOUD_PERIOD + seconds * WIND_SPEED) % CLOUD_PERIOD, position.z % CLOUD_PERIOD],
    });
    this.#gl.drawArrays(this.#gl.TRIANGLES, 0, 3);
  }
}
