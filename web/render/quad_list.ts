import type { ProgramInfo } from "twgl.js";
import { BLOCK_NAMES } from "../gpu/uniform_buffer.ts";
import { QUAD_INDEX_BYTES, QUAD_INDICES } from "./quad_drawer.ts";
import { NO_ROOM, type QuadPool } from "./quad_pool.ts";

/** In one call. `pool.glsl` knows this too. */
const MOST_RANGES = 2048;
const SLOT = BLOCK_NAMES.indexOf("Ranges");

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(values.length * 2);
  larger.set(values);
  return larger;
}

/**
 * Ranges of a pool's records, to draw in order. Every range counts its vertices from the start of its own run, so all
 * share one short index buffer, and the shader is told the run: by a table with multi-draw, or else by a uniform.
 */
export class QuadList {
  /** How many ranges it has. */
  length = 0;
  readonly #pool: QuadPool;
  #handles = new Int32Array(256);
  /** In the index buffer, in bytes and in indices. */
  #offsets = new Int32Array(256);
  #counts = new Int32Array(256);
  #end = 0;
  #quads = 0;
  #table?: WebGLBuffer;

  constructor(pool: QuadPool) {
    this.#pool = pool;
  }

  clear(): void {
    this.length = this.#quads = 0;
  }

  /** A range that goes on from the last joins it. */
  push(handle: number, first: number, end: number): void {
    if (end <= first || handle === NO_ROOM) return;
    const at = this.length, count = (end - first) * QUAD_INDICES;
    if (at > 0 && this.#handles[at - 1] === handle && this.#end === first) this.#counts[at - 1] += count;
    else {
      if (at === this.#handles.length) this.#grow();
      this.#handles[at] = handle;
      this.#offsets[at] = first * QUAD_INDEX_BYTES;
      this.#counts[at] = count;
      this.length++;
    }
    this.#end = end;
    this.#quads += end - first;
  }

  /** With the current program, whose geometry `isPooled`. */
  draw({ uniformSetters }: ProgramInfo): void {
    const { gpu: { gl, counts, multiDraw }, texture } = this.#pool, { length } = this, handles = this.#handles;
    if (length === 0) return;
    uniformSetters.u_pool?.(texture);
    counts.quads += this.#quads;
    if (!multiDraw) {
      for (let i = 0; i < length; i++) {
        if (i === 0 || handles[i] !== handles[i - 1]) uniformSetters.u_handle?.(handles[i]);
        gl.drawElements(gl.TRIANGLES, this.#counts[i], gl.UNSIGNED_INT, this.#offsets[i]);
      }
      counts.drawCalls += length;
      return;
    }
    const isNew = !this.#table;
    gl.bindBufferBase(gl.UNIFORM_BUFFER, SLOT, this.#table ??= gl.createBuffer());
    if (isNew) gl.bufferData(gl.UNIFORM_BUFFER, MOST_RANGES * 4, gl.DYNAMIC_DRAW);
    for (let at = 0; at < length; at += MOST_RANGES) {
      const count = Math.min(length - at, MOST_RANGES);
      gl.bufferSubData(gl.UNIFORM_BUFFER, 0, handles, at, count);
      multiDraw.multiDrawElementsWEBGL(gl.TRIANGLES, this.#counts, at, gl.UNSIGNED_INT, this.#offsets, at, count);
      counts.drawCalls++;
    }
  }

  #grow(): void {
    this.#handles = doubled(this.#handles);
    this.#offsets = doubled(this.#offsets);
    this.#counts = doubled(this.#counts);
  }
}
