const INDICES = [0, 1, 2, 0, 2, 3];

/** Draws ranges of quads. There are no vertex attributes: shaders make each corner from `gl_VertexID`. */
export class QuadDrawer {
  /** Since the last `resetCounts`. */
  drawCalls = 0;
  quads = 0;
  readonly #gl: WebGL2RenderingContext;
  #capacity = 0;

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  }

  resetCounts(): void {
    this.drawCalls = this.quads = 0;
  }

  draw(first: number, end: number): void {
    const gl = this.#gl;
    if (end <= first) return;
    if (end > this.#capacity) {
      this.#capacity = Math.max(end * 2, 16_384);
      const indices = new Uint32Array(this.#capacity * 6).map((_, i) => Math.floor(i / 6) * 4 + INDICES[i % 6]);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    }
    gl.drawElements(gl.TRIANGLES, (end - first) * 6, gl.UNSIGNED_INT, first * 6 * 4);
    this.drawCalls++;
    this.quads += end - first;
  }
}
