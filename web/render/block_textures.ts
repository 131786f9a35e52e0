import { createTexture } from "twgl.js";
import { meanColor } from "../../common/assets/image.ts";
import type { BlockTable } from "../../common/voxel/block_table.ts";
import { placeholderImage } from "./images.ts";

/** These mirror `terrain.vert.glsl`. */
const GLOWS = 1, SWAYS = 2;

/** The blocks of a server, with their decoded pictures. */
export interface BlockArt {
  blocks: BlockTable;
  images: ImageData[];
}

export interface BlockTextures {
  u_textures: WebGLTexture;
  u_blocks: WebGLTexture;
}

/** Holes take the image's mean colour, so that mipmaps do not darken towards them. */
function writeLayer(image: ImageData, size: number, layer: Uint8Array): void {
  const hole = [...meanColor(image), 0];
  for (let i = 0; i < size * size; i++) {
    const x = Math.floor(i % size * image.width / size), y = Math.floor(Math.floor(i / size) * image.width / size);
    const pixel = image.data.subarray((x + y * image.width) * 4).subarray(0, 4);
    layer.set(pixel[3] === 0 ? hole : pixel, i * 4);
  }
}

/** Each image is a layer of one array, so mipmaps never mix two. Layer 0 is for the states that no block has. */
export function createBlockTextures(gl: WebGL2RenderingContext, { blocks, images }: BlockArt): BlockTextures {
  const layers = [placeholderImage(), ...images].slice(0, gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS));
  const size = 2 ** Math.ceil(Math.log2(Math.max(...layers.map(({ width }) => width))));
  const pixels = new Uint8Array(size * size * 4 * layers.length);
  layers.forEach((image, i) => writeLayer(image, size, pixels.subarray(size * size * 4 * i)));
  const textures = createTexture(gl, {
    target: gl.TEXTURE_2D_ARRAY,
    internalFormat: gl.SRGB8_ALPHA8,
    width: size,
    height: size,
    depth: layers.length,
    src: pixels,
    mag: gl.NEAREST,
    min: gl.LINEAR_MIPMAP_LINEAR,
    auto: false,
  });
  gl.generateMipmap(gl.TEXTURE_2D_ARRAY);

  const table = new Uint16Array(256 * 256 * 4);
  for (const { state, textures, light, sways } of blocks.all) {
    const flags = (light.some(Boolean) ? GLOWS : 0) | (sways ? SWAYS : 0);
    table.set([...textures.map((index) => index + 1 < layers.length ? index + 1 : 0), flags], state * 4);
  }
  const options = { internalFormat: gl.RGBA16UI, width: 256, height: 256, minMag: gl.NEAREST, auto: false };
  return { u_textures: textures, u_blocks: createTexture(gl, { ...options, src: table }) };
}
