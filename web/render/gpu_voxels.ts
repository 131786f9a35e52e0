import { createTexture, m4, type ProgramInfo, setUniforms } from "twgl.js";
import type { Core } from "../../common/core/core.ts";
import { type ChunkMesh, type Mesher, PADDED_CELLS, Pass } from "../../common/core/mesher.ts";
import { CHUNK_SIZE, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { Paint } from "../../common/voxel/kinds.ts";
import type { Model } from "../../common/voxel/model.ts";
import { gridOf, type Palette } from "../../common/voxel/model_grid.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadTexture } from "./quad_texture.ts";

/** The padded index of cell (0, 0, 0). */
const FIRST_CELL = 1 + 34 + 34 * 34;
/** Only the preview of a huge build has more. The rest of that is left out. */
const MOST_QUADS = 1_500_000;

/** A small grid on the GPU, meshed and shaded like the terrain. */
export class GpuVoxels {
  readonly #gl: WebGL2RenderingContext;
  readonly #size: Vec3;
  readonly #paints: WebGLTexture;
  readonly #parts: { chunk: Vec3; starts: number[]; gpu: QuadTexture }[];

  constructor(gl: WebGL2RenderingContext, size: Vec3, paints: Paint[], meshes: [Vec3, ChunkMesh][]) {
    const src = new Uint8Array(256 * 4);
    paints.forEach(({ color, finish }, i) =>
      src.set([color >> 16, color >> 8, color, finish === "glow" ? 255 : 0], 4 * i)
    );
    this.#gl = gl;
    this.#size = size;
    this.#paints = createTexture(gl, {
      src,
      width: 256,
      height: 1,
      internalFormat: gl.SRGB8_ALPHA8,
      minMag: gl.NEAREST,
      auto: false,
    });
    this.#parts = meshes.map(([chunk, { quads, starts }]) => ({ chunk, starts, gpu: new QuadTexture(gl, quads) }));
  }

  static ofBlock(gl: WebGL2RenderingContext, mesher: Mesher, state: number, arms: number): GpuVoxels {
    const cells = new Uint16Array(PADDED_CELLS).fill(state, FIRST_CELL, FIRST_CELL + 1);
    return new GpuVoxels(gl, { x: 1, y: 1, z: 1 }, [], [[
      { x: 0, y: 0, z: 0 },
      mesher.mesh({ cells, light: 0 }, arms),
    ]]);
  }

  static ofModel(gl: WebGL2RenderingContext, core: Core, mesher: Mesher, model: Model, palette: Palette): GpuVoxels {
    const made = gridOf(core, model, palette.states), meshes: [Vec3, ChunkMesh][] = [];
    using grid = made.grid;
    let quads = 0;
    for (const chunk of made.chunks) {
      const mesh = mesher.mesh(mesher.pad(grid, chunk));
      if ((quads += mesh.starts[Pass.end]) > MOST_QUADS) break;
      meshes.push([chunk, mesh]);
    }
    return new GpuVoxels(gl, model.size, palette.paints, meshes);
  }

  has(isTranslucent: boolean): boolean {
    return !isTranslucent || this.#parts.some(({ starts }) => starts[Pass.translucent] < starts[Pass.plant]);
  }

  /** `m` leads from cells around the middle of its base to the camera's space. */
  draw(program: ProgramInfo, drawer: QuadDrawer, m: m4.Mat4, isTranslucent: boolean): void {
    setUniforms(program, { u_turn: [m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]], u_paints: this.#paints });
    for (const { chunk: { x, y, z }, starts, gpu } of this.#parts) {
      const corner = [x * CHUNK_SIZE - this.#size.x / 2, y * CHUNK_SIZE, z * CHUNK_SIZE - this.#size.z / 2];
      setUniforms(program, { u_quads: gpu.texture, u_origin: m4.transformPoint(m, corner) });
      if (isTranslucent) drawer.draw(starts[Pass.translucent], starts[Pass.plant]);
      else {
        drawer.draw(0, starts[Pass.translucent]);
        drawer.draw(starts[Pass.plant], starts[Pass.end]);
      }
    }
  }

  delete(): void {
    this.#gl.deleteTexture(this.#paints);
    for (const { gpu } of this.#parts) gpu.delete();
  }
}
