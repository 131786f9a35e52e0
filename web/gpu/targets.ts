import { FrameBuffer, type FrameBufferOptions } from "./frame_buffer.ts";
import type { Gpu } from "./gpu.ts";

function areEqual(a: FrameBufferOptions, b: FrameBufferOptions): boolean {
  for (let i = 0; i < a.colors.length; i++) if (a.colors[i] !== b.colors[i]) return false;
  return a.colors.length === b.colors.length && a.width === b.width && a.height === b.height && a.depth === b.depth &&
    a.samples === b.samples && a.layers === b.layers && a.levels === b.levels;
}

/** Frame buffers by name. One lasts as long as every frame asks for it, so what is switched off holds no memory. */
export class Targets {
  readonly #gpu: Gpu;
  readonly #entries = new Map<string, { buffer: FrameBuffer; isUsed: boolean }>();
  readonly #sweepOne = (entry: { buffer: FrameBuffer; isUsed: boolean }, name: string): void => {
    if (!entry.isUsed) entry.buffer[Symbol.dispose](), this.#entries.delete(name);
    entry.isUsed = false;
  };

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** With other options than before, as after a resize, it is a new one. */
  get(name: string, options: FrameBufferOptions): FrameBuffer {
    const known = this.#entries.get(name);
    if (known && areEqual(known.buffer.options, options)) return known.isUsed = true, known.buffer;
    known?.buffer[Symbol.dispose]();
    const buffer = new FrameBuffer(this.#gpu, options);
    this.#entries.set(name, { buffer, isUsed: true });
    return buffer;
  }

  /** Counts as asking for it again. */
  keep(name: string): void {
    this.#entries.get(name)!.isUsed = true;
  }

  /** Call it at the end of a frame. */
  sweep(): void {
    this.#entries.forEach(this.#sweepOne);
  }
}
