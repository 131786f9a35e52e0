import { FrameBuffer, type FrameBufferOptions } from "./frame_buffer.ts";
import type { Gpu } from "./gpu.ts";

/** Frame buffers by name. One lasts as long as every frame asks for it, so what is switched off holds no memory. */
export class Targets {
  readonly #gpu: Gpu;
  readonly #entries = new Map<string, { buffer: FrameBuffer; key: string; isUsed: boolean }>();

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** With other options than before, as after a resize, it is a new one. */
  get(name: string, options: FrameBufferOptions): FrameBuffer {
    const key = JSON.stringify(options), known = this.#entries.get(name);
    if (known && known.key !== key) known.buffer[Symbol.dispose]();
    const buffer = known?.key === key ? known.buffer : new FrameBuffer(this.#gpu, options);
    this.#entries.set(name, { buffer, key, isUsed: true });
    return buffer;
  }

  /** Call it at the end of a frame. */
  sweep(): void {
    for (const [name, entry] of this.#entries) {
      if (!entry.isUsed) entry.buffer[Symbol.dispose]();
      if (!entry.isUsed) this.#entries.delete(name);
      entry.isUsed = false;
    }
  }
}
