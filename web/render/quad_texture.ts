import { createTexture } from "twgl.js";
import { QUAD_WORDS } from "../../common/core/mesher.ts";

/** `quads.vert.glsl` knows this too. */
const WIDTH = 256;

/** Quad records on the GPU, one to a texel. */
export class QuadTexture {
  readonly texture: WebGLTexture;
  readonly #gl: WebGL2RenderingContext;

  constructor(gl: WebGL2RenderingContext, quads: Uint32Array) {
    this.#gl = gl;
    const height = Math.max(Math.ceil(quads.length / QUAD_WORDS / WIDTH), 1);
    this.texture = createTexture(gl, {
      internalFormat: gl.RGBA32UI,
      width: WIDTH,
      height,
      minMag: gl.NEAREST,
      auto: false,
    });
    this.write(quads);
  }

  /** Replaces the records with as many others. */
  write(quads: Uint32Array): void {
    const gl = this.#gl, count = quads.length / QUAD_WORDS, rows = Math.floor(count / WIDTH), rest = count % WIDTH;
    const upload = (row: number, width: number, height: number): void =>
      gl.texSubImage2D(
        gl.TEXTURE_2D,
        0,
        0,
        row,
        width,
        height,
        gl.RGBA_INTEGER,
        gl.UNSIGNED_INT,
        quads,
        row * WIDTH * QUAD_WORDS,
      );
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    if (rows > 0) upload(0, WIDTH, rows);
    if (rest > 0) upload(rows, rest, 1);
  }

  delete(): void {
    this.#gl.deleteTexture(this.texture);
  }
}
