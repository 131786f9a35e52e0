import { createTexture, m4, type ProgramInfo, setUniforms } from "twgl.js";
import type { Camera } from "./camera.ts";

const CLOUD_PERIOD = 4096;
const WIND_SPEED = 1.6;

/** Draws the sky, sun, moon, stars and clouds wherever nothing else has been drawn. */
export class SkyPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #noise: WebGLTexture;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    let seed = 7;
    const src = new Uint8Array(48 * 48 * 4).map(() => (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24);
    this.#noise = createTexture(gl, { src, width: 48, height: 48, minMag: gl.LINEAR, wrap: gl.REPEAT, auto: false });
  }

  draw(program: ProgramInfo, { orientation, position, spread, aspect }: Camera, seconds: number): void {
    setUniforms(program, {
      u_noise: this.#noise,
      u_right: m4.transformDirection(orientation, [spread * aspect, 0, 0]),
      u_up: m4.transformDirection(orientation, [0, spread, 0]),
      u_forward: m4.transformDirection(orientation, [0, 0, -1]),
      u_cloudShift: [(position.x % CLOUD_PERIOD + seconds * WIND_SPEED) % CLOUD_PERIOD, position.z % CLOUD_PERIOD],
    });
    this.#gl.drawArrays(this.#gl.TRIANGLES, 0, 3);
  }
}
