import { createTexture } from "twgl.js";
import type { Core } from "../../common/core/core.ts";
import { type ChunkMesh, type Mesher, PADDED_CELLS, Pass } from "../../common/core/mesher.ts";
import { CHUNK_SIZE, type Vec3 } from "../../common/voxel/coordinates.ts";
import type { Paint } from "../../common/voxel/kinds.ts";
import type { Model } from "../../common/voxel/model.ts";
import { gridOf, type Palette } from "../../common/voxel/model_grid.ts";
import { GEOMETRIES } from "../materials/geometries.ts";
import type { GpuShape, ShapePart } from "./gpu_shape.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import { QuadTexture } from "./quad_texture.ts";
import { splitByShading } from "./split_mesh.ts";

/** The padded index of cell (0, 0, 0). */
const FIRST_CELL = 1 + 34 + 34 * 34;
/** Only the preview of a huge build has more. The rest of that is left out. */
const MOST_QUADS = 1_500_000;

/** A small grid, meshed like the terrain. Its origin is the middle of the base of its size. */
export interface Meshed {
  meshes: [Vec3, ChunkMesh][];
  size?: Vec3;
  paints?: Paint[];
}

export function meshBlock(mesher: Mesher, state: number, arms: number): Meshed {
  const cells = new Uint16Array(PADDED_CELLS).fill(state, FIRST_CELL, FIRST_CELL + 1);
  return { size: { x: 1, y: 1, z: 1 }, meshes: [[{ x: 0, y: 0, z: 0 }, mesher.mesh({ cells, light: 0 }, arms)]] };
}

export function meshModel(core: Core, mesher: Mesher, model: Model, { states, paints }: Palette): Meshed {
  const made = gridOf(core, model, states), meshes: [Vec3, ChunkMesh][] = [];
  using grid = made.grid;
  let quads = 0;
  for (const chunk of made.chunks) {
    const mesh = mesher.mesh(mesher.pad(grid, chunk));
    if ((quads += mesh.starts[Pass.end]) > MOST_QUADS) break;
    meshes.push([chunk, mesh]);
  }
  return { size: model.size, paints, meshes };
}

export class GpuVoxels implements GpuShape {
  readonly parts: ShapePart[] = [];
  readonly radius: number;
  readonly #gl: WebGL2RenderingContext;
  readonly #paints: WebGLTexture;
  readonly #quads: QuadTexture[] = [];

  constructor(
    gl: WebGL2RenderingContext,
    drawer: QuadDrawer,
    { meshes, size, paints = [] }: Meshed,
    shadings: ReadonlyMap<number, string>,
  ) {
    const src = new Uint8Array(256 * 4),
      farthest = (axis: keyof Vec3): number =>
        CHUNK_SIZE * Math.max(0, ...meshes.map(([chunk]) => Math.max(chunk[axis] + 1, -chunk[axis])));
    paints.forEach(({ color, finish }, i) =>
      src.set([color >> 16, color >> 8, color, finish === "glow" ? 255 : 0], 4 * i)
    );
    this.#gl = gl;
    this.#paints = createTexture(gl, {
      src,
      width: 256,
      height: 1,
      internalFormat: gl.SRGB8_ALPHA8,
      minMag: gl.NEAREST,
      auto: false,
    });
    this.radius = size
      ? Math.hypot(size.x / 2, size.y, size.z / 2)
      : Math.hypot(farthest("x"), farthest("y"), farthest("z"));
    for (const [{ x, y, z }, whole] of meshes) {
      const local: ShapePart["local"] = [
        x * CHUNK_SIZE - (size?.x ?? 0) / 2,
        y * CHUNK_SIZE,
        z * CHUNK_SIZE - (size?.z ?? 0) / 2,
        1,
      ];
      for (const [shading, { quads, starts }] of splitByShading(whole, shadings)) {
        const { texture } = this.#quads[this.#quads.push(new QuadTexture(gl, quads)) - 1];
        for (
          const [draw, from, to] of [["opaque", Pass.opaque, Pass.cutout], ["cutout", Pass.cutout, Pass.translucent], [
            "cutout",
            Pass.plant,
            Pass.end,
          ], ["translucent", Pass.translucent, Pass.plant]] as const
        ) {
          const run: ShapePart["run"] = ({ uniformSetters }) => {
            uniformSetters.u_quads?.(texture);
            uniformSetters.u_paints?.(this.#paints);
            drawer.draw(starts[from], starts[to]);
          };
          if (starts[from] < starts[to]) this.parts.push({ geometry: GEOMETRIES.model, draw, shading, local, run });
        }
      }
    }
  }

  delete(): void {
    this.#gl.deleteTexture(this.#paints);
    for (const quads of this.#quads) quads.delete();
  }
}
