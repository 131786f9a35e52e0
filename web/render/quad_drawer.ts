import type { Gpu } from "../gpu/gpu.ts";

const INDICES = [0, 1, 2, 0, 2, 3];

/** Draws ranges of quads. There are no vertex attributes: shaders make each corner from `gl_VertexID`. */
export class QuadDrawer {
  readonly #gpu: Gpu;
  #capacity = 0;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    gpu.gl.bindBuffer(gpu.gl.ELEMENT_ARRAY_BUFFER, gpu.gl.createBuffer());
  }

  draw(first: number, end: number): void {
    const { gl, counts } = this.#gpu;
    if (end <= first) return;
    if (end > this.#capacity) {
      this.#capacity = Math.max(end * 2, 16_384);
      const indices = new Uint32Array(this.#capacity * 6).map((_, i) => Math.floor(i / 6) * 4 + INDICES[i % 6]);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    }
    gl.drawElements(gl.TRIANGLES, (end - first) * 6, gl.UNSIGNED_INT, first * 6 * 4);
    counts.drawCalls++;
    counts.quads += end - first;
  }
}
