import type { Vec3 } from "../voxel/coordinates.ts";
import type { CoreBuffer } from "./buffer.ts";
import type { Core } from "./core.ts";
import type { Grid } from "./grid.ts";

// The layouts of the padded input and of a quad are drawn in `core-as/mesh/layout.ts`.
export const PADDED_CELLS = 34 ** 3;
export const QUAD_WORDS = 4;
export const PASS_GROUPS = 7;

/** The first group of each pass. The first three have one group for each facing, and one of detailed records. */
export const Pass = { opaque: 0, cutout: 7, translucent: 14, plant: 21, end: 22 } as const;

export interface PaddedChunk {
  cells: Uint16Array<ArrayBuffer>;
  /** The light of each cell, or one value for all. */
  light: Uint16Array<ArrayBuffer> | number;
}

export interface ChunkMesh {
  quads: Uint32Array<ArrayBuffer>;
  /** Group g is the quads from `starts[g]` up to `starts[g + 1]`. */
  starts: number[];
}

/** Turns chunks into quads. `pad` runs where the grid is, and `mesh` on any core that has the same states. */
export class Mesher implements Disposable {
  readonly #core: Core;
  readonly #cells: CoreBuffer;
  readonly #light: CoreBuffer;

  constructor(core: Core) {
    this.#core = core;
    this.#cells = core.allocate(PADDED_CELLS * 2 + 16);
    this.#light = core.allocate(PADDED_CELLS * 2 + 16);
  }

  pad(grid: Grid, { x, y, z }: Vec3): PaddedChunk {
    const uniform = this.#core.exports.padChunk(grid.address, x, y, z, this.#cells.address, this.#light.address);
    return {
      cells: this.#cells.view(Uint16Array).slice(0, PADDED_CELLS),
      light: uniform < 0 ? this.#light.view(Uint16Array).slice(0, PADDED_CELLS) : uniform,
    };
  }

  /** Every shape that can has the set of `arms`, besides those that its neighbours call for. */
  mesh({ cells, light }: PaddedChunk, arms: number = 0): ChunkMesh {
    this.#cells.view(Uint16Array).set(cells);
    if (typeof light !== "number") this.#light.view(Uint16Array).set(light);
    const { quads, starts } = this.meshInPlace(this.#cells, typeof light === "number" ? light : this.#light, arms);
    return { quads: quads.slice(), starts };
  }

  /** Meshes padded cells that are already in the core. The quads are a view, good until the next call into it. */
  meshInPlace(cells: CoreBuffer, light: CoreBuffer | number, arms: number = 0): ChunkMesh {
    const result = typeof light === "number"
      ? this.#core.exports.meshChunk(cells.address, 0, light, arms)
      : this.#core.exports.meshChunk(cells.address, light.address, -1, arms);
    const { heap, bytes } = this.#core;
    const starts = [0];
    for (let group = 1; group <= Pass.end; group++) starts.push(heap.getUint32(result + group * 4, true));
    return {
      quads: new Uint32Array(bytes.buffer, heap.getUint32(result, true), starts[Pass.end] * QUAD_WORDS),
      starts,
    };
  }

  /** Puts translucent quads in order, farthest first, for an eye in a cell from -1 to 32 on each axis of their chunk. */
  sortBackToFront(quads: Uint32Array, eye: Vec3): void {
    using source = this.#core.allocate(quads.byteLength);
    using sorted = this.#core.allocate(quads.byteLength);
    source.view(Uint32Array).set(quads);
    this.#core.exports.sortQuads(source.address, quads.length / QUAD_WORDS, eye.x, eye.y, eye.z, sorted.address);
    quads.set(sorted.view(Uint32Array));
  }

  [Symbol.dispose](): void {
    this.#cells.free();
    this.#light.free();
    this.#core.exports.releaseQuads();
  }
}
