import type { Core } from "../../../common/core/core.ts";
import type { Grid } from "../../../common/core/grid.ts";
import { Noise } from "../../../common/core/noise.ts";
import { type Columns, Plane, type Tile } from "../../../common/far/tile.ts";
import { type Address, blockOfCell, CHUNK_CELLS, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { GeneratorTools, TerrainGenerator } from "../../modding/api/mod.ts";
import type { BlockRegistry } from "./block_registry.ts";
import { sketchOf } from "../far/sketching.ts";
import { ModFault } from "../frames.ts";
import { checkPoint } from "../options.ts";

export interface GeneratorEntry {
  id: string;
  mod: string;
  create(tools: GeneratorTools): TerrainGenerator;
  /** Runs the mod's code. What that throws comes out as an error that names its place in the mod. */
  run<Result>(action: () => Result): Result;
}

export interface Spawn extends Vec3 {
  yaw: number;
}

/** FNV-1a, started from a seed. */
export function hashText(text: string, seed: number): number {
  let hash = seed ^ 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

/** While a generator runs, all worlds are closed: their chunks would otherwise depend on each other. */
export interface Gate {
  isClosed: boolean;
}

/** Runs a mod's generator, and checks what it makes. */
export class Generation {
  readonly #gate: Gate;
  readonly #entry: GeneratorEntry;
  readonly #blocks: BlockRegistry;
  readonly #generator: TerrainGenerator;
  #canSketch?: boolean;

  constructor(entry: GeneratorEntry, seed: number, core: Core, blocks: BlockRegistry, gate: Gate) {
    this.#gate = gate;
    this.#entry = entry;
    this.#blocks = blocks;
    this.#generator = this.#run(() =>
      entry.create({
        seed,
        state: (id) => blocks.stateOf(id),
        noise: (name, options) => new Noise(core, hashText(String(name), seed), options),
      })
    );
  }

  /** If it throws, what the grid has there is not to be used. */
  generate(chunk: Address, grid: Grid): void {
    const { x, y, z } = blockOfCell(chunk, 0), cells = new Uint16Array(CHUNK_CELLS);
    this.#run(() => {
      this.#generator.generate({ x, y, z, cells });
      grid.setCells(chunk, cells);
      // A number that no block has yet would turn into whichever block is added next.
      const stray = grid.statesIn(chunk).find((state) => !this.#blocks.isKnown(state));
      if (stray !== undefined) throw new Error(`${stray} is not a block state: get states from state(id)`);
    });
  }

  get canSketch(): boolean {
    return this.#canSketch ??= this.#run(() => !!this.#generator.sketch);
  }

  /** After one that has thrown, there are no more. */
  sketch(tile: Tile): Columns | undefined {
    if (!this.canSketch) return undefined;
    const columns = new Int16Array(Plane.end);
    this.#canSketch = false;
    this.#run(() => this.#generator.sketch!(sketchOf(tile, columns, (state) => this.#blocks.isKnown(state))));
    this.#canSketch = true;
    return columns;
  }

  findSpawn(): Spawn {
    return this.#run(() => {
      const { x, y, z, yaw } = this.#generator.spawn();
      return { ...checkPoint(x, y, z), yaw: Number.isFinite(yaw) ? yaw! : 0 };
    });
  }

  #run<Result>(action: () => Result): Result {
    const wasClosed = this.#gate.isClosed;
    this.#gate.isClosed = true;
    try {
      return this.#entry.run(action);
    } catch (error) {
      throw new ModFault(this.#entry.mod, `generator "${this.#entry.id}" failed at ${(error as Error).message}`);
    } finally {
      this.#gate.isClosed = wasClosed;
    }
  }
}
