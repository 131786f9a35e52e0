import { m4, type ProgramInfo, setUniforms } from "twgl.js";
import type { Core } from "../../common/core/core.ts";
import type { Mesher } from "../../common/core/mesher.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import type { Model } from "../../common/voxel/model.ts";
import { paletteOf } from "../../common/voxel/model_grid.ts";
import { SHOWN_ARMS } from "../../common/voxel/surface.ts";
import type { LitMeshes } from "../terrain/grid_meshes.ts";
import { GpuMesh } from "./gpu_mesh.ts";
import { GpuVoxels } from "./gpu_voxels.ts";
import type { Programs } from "./programs.ts";
import type { QuadDrawer } from "./quad_drawer.ts";

/** What has not been drawn for this many frames leaves the GPU. */
const IDLE_FRAMES = 600;

/** A model, maybe with the block that each of its kinds is to show as, or else a single block, from `blockShape`. */
export type Shape = Model & { states?: number[] } | number;

/** Without a set of arms, a block that has them shows those that it has in its icon. */
export function blockShape(state: number, arms: number = SHOWN_ARMS): Shape {
  return state | arms << 16;
}

/** Something to draw that is not part of the terrain. */
export interface Prop {
  shape: Shape | LitMeshes;
  /** Leads from blocks around the middle of the shape's base, or the origin of meshes, to the camera's space. */
  matrix: m4.Mat4;
  /** As `Grid.light` gives it. */
  light: number;
}

/** Sky, red, green and blue from 0 to 1, as shaders take them. */
export function levelsOf(light: number): number[] {
  return [12, 8, 4, 0].map((shift) => (light >> shift & 15) / 15);
}

/** Draws objects, moving grids, held blocks and previews. */
export class ModelPass {
  readonly #gl: WebGL2RenderingContext;
  readonly #drawer: QuadDrawer;
  readonly #core: Core;
  readonly #mesher: Mesher;
  readonly #uploaded = new Map<Prop["shape"], { gpu: GpuMesh | GpuVoxels; lastFrame: number }>();
  #blocks = new BlockTable();
  #frame = 0;

  constructor(gl: WebGL2RenderingContext, drawer: QuadDrawer, core: Core, mesher: Mesher) {
    this.#gl = gl;
    this.#drawer = drawer;
    this.#core = core;
    this.#mesher = mesher;
  }

  setBlocks(blocks: BlockTable): void {
    this.#blocks = blocks;
    this.#forget(Infinity);
  }

  startFrame(): void {
    this.#forget(this.#frame++ - IDLE_FRAMES);
  }

  /** `use` makes a program current, with this frame's uniforms. */
  draw(props: Prop[], isTranslucent: boolean, use: (name: keyof Programs) => ProgramInfo): void {
    // Uploading binds textures, so it is done before a program binds its own.
    const chosen = props.map((prop) => ({ ...prop, gpu: this.#gpuOf(prop.shape) })).filter(({ gpu }) =>
      gpu.has(isTranslucent)
    );
    for (const isMesh of [false, true]) {
      let program: ProgramInfo | undefined;
      for (const { shape, matrix, light, gpu } of chosen.filter(({ gpu }) => gpu instanceof GpuMesh === isMesh)) {
        const isLit = typeof shape === "object" && "meshes" in shape;
        const scale = typeof shape === "number" || isLit ? 1 : shape.scale,
          cells = m4.scale(matrix, [scale, scale, scale]);
        program ??= use(isMesh ? "mesh" : isTranslucent ? "translucentModel" : "model");
        setUniforms(program, { u_levels: levelsOf(light), u_isLit: isLit });
        if (gpu instanceof GpuMesh) this.#drawer.drawCalls += gpu.draw(program, cells, isTranslucent);
        else gpu.draw(program, this.#drawer, cells, isTranslucent);
      }
    }
  }

  #forget(beforeFrame: number): void {
    for (const [shape, { gpu, lastFrame }] of this.#uploaded) {
      if (lastFrame >= beforeFrame) continue;
      gpu.delete();
      this.#uploaded.delete(shape);
    }
  }

  #gpuOf(shape: Prop["shape"]): GpuMesh | GpuVoxels {
    const entry = this.#uploaded.get(shape) ?? { gpu: this.#upload(shape), lastFrame: 0 };
    entry.lastFrame = this.#frame;
    this.#uploaded.set(shape, entry);
    return entry.gpu;
  }

  #upload(shape: Prop["shape"]): GpuMesh | GpuVoxels {
    if (typeof shape === "number") return GpuVoxels.ofBlock(this.#gl, this.#mesher, shape & 0xffff, shape >> 16);
    if ("meshes" in shape) return new GpuVoxels(this.#gl, { x: 0, y: 0, z: 0 }, [], shape.meshes);
    const { states, skin } = shape;
    if (skin && !states) return new GpuMesh(this.#gl, shape);
    const palette = states ? { states, paints: [] } : paletteOf(shape, (kind) => this.#blocks.byId(kind)?.state);
    return GpuVoxels.ofModel(this.#gl, this.#core, this.#mesher, shape, palette);
  }
}
