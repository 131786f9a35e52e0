import { createTexture } from "twgl.js";
import { type Image, meanColor } from "../../common/assets/image.ts";
import type { BlockTable } from "../../common/voxel/block_table.ts";
import type { Vec3 } from "../../common/voxel/coordinates.ts";
import { dot, minus } from "../../common/voxel/hull.ts";
import { TINY } from "../../common/voxel/polygon.ts";
import type { Orientation } from "../../common/voxel/orientation.ts";
import type { Form, Shape } from "../../common/voxel/shapes.ts";
import { INSIDE, type Polygon, surfaceOf } from "../../common/voxel/surface.ts";
import { frameOf } from "../../common/voxel/texturing.ts";
import type { Textures } from "../materials/painter.ts";
import { placeholderImage } from "./images.ts";

// `quads.vert.glsl` reads this in the fourth number of each state:
//
//   bit  31      30    29..15                     14..9          8..3         2      1      0
//        liquid  thin  its shape's first polygon  texture frame  orientation  turns  sways  glows
const GLOWS = 1, SWAYS = 2, TURNS = 4, THIN = 1 << 30, LIQUID = 1 << 31;
/** Smooth, matt and no metal; and no glow. */
const USUAL_MAPS = [[128, 128, 217, 0], [0, 0, 0, 255]];
/** As in `forms.glsl`. */
const ROW_POLYGONS = 256;

/** The blocks of a server, with their decoded pictures. */
export interface BlockArt {
  blocks: BlockTable;
  images: ImageData[];
  /** Two for each image: its finish, and what of it glows. */
  maps?: Image[];
}

/** Holes take the image's mean colour, so that mipmaps do not darken towards them. */
function writeLayer(image: ImageData | Image, size: number, layer: Uint8Array, hasHoles: boolean): void {
  const hole = hasHoles ? [...meanColor(image), 0] : undefined;
  for (let i = 0; i < size * size; i++) {
    const x = Math.floor(i % size * image.width / size), y = Math.floor(Math.floor(i / size) * image.width / size);
    const pixel = image.data.subarray((x + y * image.width) * 4).subarray(0, 4);
    layer.set(pixel[3] === 0 && hole ? hole : pixel, i * 4);
  }
}

/** Each image is a layer of one array, so mipmaps never mix two. */
function createArray(
  gl: WebGL2RenderingContext,
  layers: (ImageData | Image)[],
  internalFormat: number,
  hasHoles: boolean,
): WebGLTexture {
  const size = 2 ** Math.ceil(Math.log2(Math.max(...layers.map(({ width }) => width))));
  const src = new Uint8Array(size * size * 4 * layers.length), target = gl.TEXTURE_2D_ARRAY;
  layers.forEach((image, i) => writeLayer(image, size, src.subarray(size * size * 4 * i), hasHoles));
  const shape = { width: size, height: size, depth: layers.length };
  const texture = createTexture(gl, {
    target,
    internalFormat,
    ...shape,
    src,
    mag: gl.NEAREST,
    min: gl.LINEAR_MIPMAP_LINEAR,
    auto: false,
  });
  gl.generateMipmap(target);
  return texture;
}

/** Whether a slope runs out to a blade along this edge of a side. Such an edge, if it grew, would cut through a roof. */
function isBlade({ side, normal }: Polygon, ends: Vec3[], surface: Polygon[]): boolean {
  return side !== INSIDE &&
    surface.some((other) =>
      dot(other.normal, normal) < -TINY &&
      ends.every((end) => Math.abs(dot(other.normal, minus(end, other.corners[0]))) < TINY)
    );
}

function createPolygonTexture(
  gl: WebGL2RenderingContext,
  shapes: Iterable<Shape>,
): { texture: WebGLTexture; firsts: Map<Shape, number> } {
  const numbers: number[] = [], firsts = new Map<Shape, number>();
  for (const shape of shapes) {
    firsts.set(shape, numbers.length / 16);
    const surface = surfaceOf(shape.forms[0]);
    for (const polygon of surface) {
      const { corners } = polygon, count = corners.length;
      const blades = corners.map((to, i) => Number(isBlade(polygon, [corners.at(i - 1)!, to], surface)));
      for (const i of [0, 1, 2, count - 1]) {
        numbers.push(corners[i].x, corners[i].y, corners[i].z, count | blades[i] << 3 | blades[(i + 1) % count] << 4);
      }
    }
  }
  const width = ROW_POLYGONS * 4, height = Math.floor(numbers.length / 4 / width) + 1;
  const src = new Float32Array(width * height * 4);
  src.set(numbers);
  const options = { internalFormat: gl.RGBA32F, width, height, src, minMag: gl.NEAREST, auto: false };
  return { texture: createTexture(gl, options), firsts };
}

function packForm(form: Form, firstPolygon: number): number {
  const pack = ({ up, front }: Orientation): number => up | front << 3;
  return TURNS | pack(form.orientation) << 3 | pack(frameOf(form)) << 9 | firstPolygon << 15;
}

/** Layer 0 is for the states that no block has. */
export function createBlockTextures(gl: WebGL2RenderingContext, { blocks, images, maps = [] }: BlockArt): Textures {
  const layers = [placeholderImage(), ...images].slice(0, gl.getParameter(gl.MAX_ARRAY_TEXTURE_LAYERS));
  const mapsOf = (kind: number): Image[] =>
    layers.map((_, layer) =>
      maps[2 * (layer - 1) + kind] ?? { width: 1, height: 1, data: Uint8Array.from(USUAL_MAPS[kind]) }
    );
  const table = new Uint32Array(256 * 256 * 4), polygons = createPolygonTexture(gl, blocks.shapes.values());
  for (const { state, textures, light, sways, form, draw, material } of blocks.all) {
    const flags = (light.some(Boolean) ? GLOWS : 0) | (sways ? SWAYS : 0) | (draw === "liquid" ? LIQUID : 0) |
      (draw === "cutout" && material === "plant" ? THIN : 0) |
      (form ? packForm(form, polygons.firsts.get(form.shape)!) : 0);
    table.set([...textures.map((index) => index + 1 < layers.length ? index + 1 : 0), flags], state * 4);
  }
  const options = { internalFormat: gl.RGBA32UI, width: 256, height: 256, minMag: gl.NEAREST, auto: false };
  return {
    u_textures: createArray(gl, layers, gl.SRGB8_ALPHA8, true),
    u_finishes: createArray(gl, mapsOf(0), gl.RGBA8, false),
    u_glows: createArray(gl, mapsOf(1), gl.SRGB8_ALPHA8, false),
    u_blocks: createTexture(gl, { ...options, src: table }),
    u_polygons: polygons.texture,
  };
}
