import type { Gpu } from "../gpu/gpu.ts";

const INDICES = [0, 1, 2, 0, 2, 3];
export const QUAD_INDICES = INDICES.length;
export const QUAD_INDEX_BYTES = QUAD_INDICES * 4;

/** Draws ranges of quads. There are no vertex attributes: shaders make each corner from `gl_VertexID`. */
export class QuadDrawer {
  readonly #gpu: Gpu;
  #capacity = 0;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    gpu.gl.bindBuffer(gpu.gl.ELEMENT_ARRAY_BUFFER, gpu.gl.createBuffer());
  }

  /** Of its index buffer. */
  get bytes(): number {
    return this.#capacity * QUAD_INDEX_BYTES;
  }

  /** Makes the index buffer reach this far. */
  reserve(quads: number): void {
    if (quads <= this.#capacity) return;
    const { gl } = this.#gpu, indices = new Uint32Array((this.#capacity = Math.max(quads * 2, 16_384)) * QUAD_INDICES);
    for (let i = 0; i < indices.length; i++) indices[i] = Math.floor(i / QUAD_INDICES) * 4 + INDICES[i % QUAD_INDICES];
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
  }

  draw(first: number, end: number): void {
    const { gl, counts } = this.#gpu;
    if (end <= first) return;
    this.reserve(end);
    gl.drawElements(gl.TRIANGLES, (end - first) * QUAD_INDICES, gl.UNSIGNED_INT, first * QUAD_INDEX_BYTES);
    counts.drawCalls++;
    counts.quads += end - first;
  }
}
