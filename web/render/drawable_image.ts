import { create } from "../ui/dom.ts";

/** A picture to draw on with Canvas 2D. Its texture is filled straight from the canvas, so there is no second copy. */
export class DrawableImage {
  readonly #context: CanvasRenderingContext2D;
  readonly #flipsY: boolean;
  #gpu?: { gl: WebGL2RenderingContext; texture: WebGLTexture };
  #isStale = true;

  /** With `flipY`, the bottom row of the picture is at v = 0. */
  constructor(width: number, height: number, { flipY = false }: { flipY?: boolean } = {}) {
    // `willReadFrequently` keeps the canvas off the GPU, and alive when that is reset.
    this.#context = Object.assign(create("canvas", ""), { width, height }).getContext("2d", {
      willReadFrequently: true,
    })!;
    this.#flipsY = flipY;
  }

  get width(): number {
    return this.#context.canvas.width;
  }

  get height(): number {
    return this.#context.canvas.height;
  }

  draw(paint: (context: CanvasRenderingContext2D) => void): void {
    this.#context.save();
    paint(this.#context);
    this.#context.restore();
    this.#isStale = true;
  }

  /** It is uploaded again only after a drawing, or a lost context. Its alpha is premultiplied. */
  textureIn(gl: WebGL2RenderingContext): WebGLTexture {
    if (this.#gpu?.gl !== gl || !gl.isTexture(this.#gpu.texture)) {
      this.#gpu = { gl, texture: gl.createTexture() };
      this.#isStale = true;
    }
    if (this.#isStale) this.#upload(gl, this.#gpu.texture);
    this.#isStale = false;
    return this.#gpu.texture;
  }

  delete(): void {
    if (this.#gpu?.gl.isTexture(this.#gpu.texture)) this.#gpu.gl.deleteTexture(this.#gpu.texture);
    this.#gpu = undefined;
  }

  #upload(gl: WebGL2RenderingContext, texture: WebGLTexture): void {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, this.#flipsY);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, this.#context.canvas);
    gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    const anisotropy = gl.getExtension("EXT_texture_filter_anisotropic");
    if (anisotropy) gl.texParameteri(gl.TEXTURE_2D, anisotropy.TEXTURE_MAX_ANISOTROPY_EXT, 4);
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
  }
}
