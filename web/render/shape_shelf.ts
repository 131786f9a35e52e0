import type { Core } from "../../common/core/core.ts";
import type { Mesher } from "../../common/core/mesher.ts";
import { BlockTable } from "../../common/voxel/block_table.ts";
import { paletteOf } from "../../common/voxel/model_grid.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { GpuMesh } from "./gpu_mesh.ts";
import type { GpuShape } from "./gpu_shape.ts";
import { GpuVoxels, meshBlock, type Meshed, meshModel } from "./gpu_voxels.ts";
import type { QuadDrawer } from "./quad_drawer.ts";
import type { Prop } from "./scene.ts";

/** What has not been drawn for this many frames leaves the GPU. A moving grid's meshes are replaced with each edit. */
const IDLE_FRAMES = 600;
const IDLE_GRID_FRAMES = 30;
const SWEEP_FRAMES = 15;

/** The shapes of props on the GPU. */
export class ShapeShelf {
  readonly #gpu: Gpu;
  readonly #drawer: QuadDrawer;
  readonly #core: Core;
  readonly #mesher: Mesher;
  readonly #uploaded = new Map<Prop["shape"], { gpu: GpuShape; lastFrame: number }>();
  #blocks = new BlockTable();
  #shadings: ReadonlyMap<number, string> = new Map();
  #frame = 0;

  constructor(gpu: Gpu, drawer: QuadDrawer, core: Core, mesher: Mesher) {
    this.#gpu = gpu;
    this.#drawer = drawer;
    this.#core = core;
    this.#mesher = mesher;
  }

  setBlocks(blocks: BlockTable, shadings: ReadonlyMap<number, string>): void {
    this.#blocks = blocks;
    this.#shadings = shadings;
    this.#forget(Infinity);
  }

  startFrame(): void {
    if (++this.#frame % SWEEP_FRAMES === 0) this.#forget(this.#frame);
  }

  get(shape: Prop["shape"]): GpuShape {
    const entry = this.#uploaded.get(shape) ?? { gpu: this.#upload(shape), lastFrame: 0 };
    entry.lastFrame = this.#frame + (typeof shape === "object" && "meshes" in shape ? IDLE_GRID_FRAMES : IDLE_FRAMES);
    this.#uploaded.set(shape, entry);
    return entry.gpu;
  }

  #forget(beforeFrame: number): void {
    for (const [shape, { gpu, lastFrame }] of this.#uploaded) {
      if (lastFrame >= beforeFrame) continue;
      gpu.delete();
      this.#uploaded.delete(shape);
    }
  }

  #upload(shape: Prop["shape"]): GpuShape {
    const voxels = (meshed: Meshed): GpuShape => new GpuVoxels(this.#gpu.gl, this.#drawer, meshed, this.#shadings);
    if (typeof shape === "number") return voxels(meshBlock(this.#mesher, shape & 0xffff, shape >> 16));
    if ("meshes" in shape) return voxels(shape);
    const { states, skin } = shape;
    if (skin && !states) return new GpuMesh(this.#gpu, shape);
    return voxels(
      meshModel(
        this.#core,
        this.#mesher,
        shape,
        states ? { states, paints: [] } : paletteOf(shape, (kind) => this.#blocks.byId(kind)?.state),
      ),
    );
  }
}
