import type { Gpu } from "./gpu.ts";
import { readPixels } from "./read_pixels.ts";

const FORMATS = { rgba8: "RGBA8", srgb: "SRGB8_ALPHA8", float: "RGBA16F", depth: "DEPTH_COMPONENT24" } as const;

export type ColorFormat = Exclude<keyof typeof FORMATS, "depth">;

export interface FrameBufferOptions {
  width: number;
  height: number;
  colors: readonly ColorFormat[];
  /** A `shadow` is a texture that shaders compare with. */
  depth?: "buffer" | "texture" | "shadow";
  /** With any, what is drawn reaches the textures by `resolve`. Not for cubes and arrays. */
  samples?: number;
  /** Makes the textures cubes, or arrays of this many layers. */
  layers?: "cube" | number;
  /** Of mipmaps, with the full size as the first. */
  levels?: number;
}

/** A face of a cube or a layer of an array, and a level of it. */
export interface Part {
  layer?: number;
  level?: number;
}

export const WHOLE: Part = {};
const DRAW_BUFFERS: number[][] = [];

function sideAt(side: number, level: number): number {
  return Math.max(side >> level, 1);
}

/** The list that draws into the colours whose bits are set. */
function drawBuffersFor(bits: number): number[] {
  if (DRAW_BUFFERS[bits]) return DRAW_BUFFERS[bits];
  const { COLOR_ATTACHMENT0, NONE } = WebGL2RenderingContext, list = [];
  for (let i = 0; i === 0 || bits >> i; i++) list.push(bits >> i & 1 ? COLOR_ATTACHMENT0 + i : NONE);
  return DRAW_BUFFERS[bits] = list;
}

/** Textures to draw into. */
export class FrameBuffer implements Disposable {
  readonly options: Readonly<FrameBufferOptions>;
  readonly colors: WebGLTexture[];
  readonly depth?: WebGLTexture;
  readonly #gpu: Gpu;
  readonly #target: number;
  /** The first has the textures. The second, if there is one, has the samples. */
  readonly #frames: WebGLFramebuffer[];
  readonly #buffers: WebGLRenderbuffer[] = [];
  #attached = -1;

  constructor(gpu: Gpu, options: FrameBufferOptions) {
    const { gl } = gpu, { colors, depth, layers } = options, samples = Math.min(options.samples ?? 0, gpu.mostSamples);
    this.#gpu = gpu;
    this.options = options;
    this.#target = layers === "cube" ? gl.TEXTURE_CUBE_MAP : layers ? gl.TEXTURE_2D_ARRAY : gl.TEXTURE_2D;
    this.colors = colors.map((format) => this.#createTexture(format));
    this.depth = depth && depth !== "buffer" ? this.#createTexture("depth") : undefined;
    this.#frames = Array.from({ length: samples > 0 ? 2 : 1 }, () => gl.createFramebuffer());
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#frames.at(-1)!);
    if (samples > 0) colors.forEach((format, i) => this.#addBuffer(format, gl.COLOR_ATTACHMENT0 + i, samples));
    if (depth && (samples > 0 || depth === "buffer")) this.#addBuffer("depth", gl.DEPTH_ATTACHMENT, samples);
    this.bind();
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) !== gl.FRAMEBUFFER_COMPLETE && gpu.isAlive) {
      this[Symbol.dispose]();
      throw new Error(`this device cannot draw into ${JSON.stringify(options)}`);
    }
  }

  /** Makes it what is drawn into: all of a part, in its first few colours. */
  bind(part: Part = WHOLE, colorCount: number = this.colors.length): void {
    const { gl } = this.#gpu, { level = 0 } = part;
    this.#attach(part);
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#frames.at(-1)!);
    gl.drawBuffers(drawBuffersFor((1 << Math.min(colorCount, this.colors.length)) - 1));
    gl.viewport(0, 0, sideAt(this.options.width, level), sideAt(this.options.height, level));
  }

  /** Brings the textures up to date with the samples. Or else it copies to another of the same size and formats. */
  resolve(into: FrameBuffer = this): void {
    const { gl } = this.#gpu, width = sideAt(this.options.width, 0), height = sideAt(this.options.height, 0);
    if (into === this && this.#frames.length === 1) return;
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.#frames.at(-1)!);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, into.#frames[0]);
    for (let i = 0; i < into.colors.length; i++) {
      gl.readBuffer(gl.COLOR_ATTACHMENT0 + i);
      gl.drawBuffers(drawBuffersFor(1 << i));
      const mask = gl.COLOR_BUFFER_BIT | (i === 0 && into.depth ? gl.DEPTH_BUFFER_BIT : 0);
      gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, mask, gl.NEAREST);
    }
  }

  sizeOf(level: number = 0): [number, number] {
    return [sideAt(this.options.width, level), sideAt(this.options.height, level)];
  }

  /** Makes the smaller levels from the first. */
  generateMipmaps(): void {
    const { gl } = this.#gpu;
    for (const texture of this.colors) {
      gl.bindTexture(this.#target, texture);
      gl.generateMipmap(this.#target);
    }
  }

  /** RGBA from the bottom row up, as it is now, without making the GPU wait. It is empty if the context is lost first. */
  read(part: Part = {}, color: number = 0): Promise<Float32Array | Uint8Array> {
    const { gl } = this.#gpu;
    this.#attach(part);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, this.#frames[0]);
    gl.readBuffer(gl.COLOR_ATTACHMENT0 + color);
    return readPixels(this.#gpu, ...this.sizeOf(part.level), this.options.colors[color] === "float");
  }

  [Symbol.dispose](): void {
    const { gl } = this.#gpu;
    for (const frame of this.#frames) gl.deleteFramebuffer(frame);
    for (const buffer of this.#buffers) gl.deleteRenderbuffer(buffer);
    for (const texture of [...this.colors, ...this.depth ? [this.depth] : []]) gl.deleteTexture(texture);
  }

  #createTexture(format: keyof typeof FORMATS): WebGLTexture {
    const { gl } = this.#gpu, { width, height, layers, levels = 1, depth } = this.options, target = this.#target;
    const texture = gl.createTexture(),
      isShadow = format === "depth" && depth === "shadow",
      isSmooth = format !== "depth" || isShadow;
    gl.bindTexture(target, texture);
    if (typeof layers === "number") gl.texStorage3D(target, levels, gl[FORMATS[format]], width, height, layers);
    else gl.texStorage2D(target, levels, gl[FORMATS[format]], width, height);
    gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, isSmooth ? gl.LINEAR : gl.NEAREST);
    gl.texParameteri(
      target,
      gl.TEXTURE_MIN_FILTER,
      !isSmooth ? gl.NEAREST : levels > 1 ? gl.LINEAR_MIPMAP_LINEAR : gl.LINEAR,
    );
    for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(target, wrap, gl.CLAMP_TO_EDGE);
    if (isShadow) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
    return texture;
  }

  #addBuffer(format: keyof typeof FORMATS, point: number, samples: number): void {
    const { gl } = this.#gpu, buffer = gl.createRenderbuffer();
    this.#buffers.push(buffer);
    gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl[FORMATS[format]], ...this.sizeOf());
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, buffer);
  }

  #attach({ layer = 0, level = 0 }: Part): void {
    if (this.#attached === (layer << 8 | level)) return;
    this.#attached = layer << 8 | level;
    const { gl } = this.#gpu;
    gl.bindFramebuffer(gl.FRAMEBUFFER, this.#frames[0]);
    for (let i = 0; i < this.colors.length; i++) {
      this.#attachOne(this.colors[i], gl.COLOR_ATTACHMENT0 + i, layer, level);
    }
    if (this.depth) this.#attachOne(this.depth, gl.DEPTH_ATTACHMENT, layer, level);
    // A smaller level has no use for a depth buffer of the full size, and cannot be attached beside one.
    else if (this.#frames.length === 1 && this.#buffers[0]) {
      gl.framebufferRenderbuffer(
        gl.FRAMEBUFFER,
        gl.DEPTH_ATTACHMENT,
        gl.RENDERBUFFER,
        level === 0 ? this.#buffers[0] : null,
      );
    }
  }

  #attachOne(texture: WebGLTexture, point: number, layer: number, level: number): void {
    const { gl } = this.#gpu, { layers } = this.options;
    if (typeof layers === "number") return gl.framebufferTextureLayer(gl.FRAMEBUFFER, point, texture, level, layer);
    const target = layers ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer : gl.TEXTURE_2D;
    gl.framebufferTexture2D(gl.FRAMEBUFFER, point, target, texture, level);
  }
}
