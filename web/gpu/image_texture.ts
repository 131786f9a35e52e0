import { createTexture } from "twgl.js";
import type { Gpu } from "./gpu.ts";

/** One white pixel, to stand in until a picture has been decoded. */
export function createImageTexture({ gl }: Gpu): WebGLTexture {
  return createTexture(gl, { src: [255, 255, 255, 255], width: 1, height: 1, auto: false, minMag: gl.NEAREST });
}

/** Does nothing if the texture has been deleted meanwhile. */
export function fillImageTexture(
  { gl }: Gpu,
  texture: WebGLTexture,
  image: ImageBitmap,
  { isLinear = false, isPixelated = false },
): void {
  if (!gl.isTexture(texture)) return;
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, isLinear ? gl.RGBA8 : gl.SRGB8_ALPHA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.generateMipmap(gl.TEXTURE_2D);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, isPixelated ? gl.NEAREST : gl.LINEAR);
}
