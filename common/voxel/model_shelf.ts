import type { Core } from "../core/core.ts";
import { Grid } from "../core/grid.ts";
import { pick } from "../core/pick.ts";
import { FIRST_PAINT } from "./blocks.ts";
import { cellIndex, CHUNK_CELLS, chunksBetween, type Vec3 } from "./coordinates.ts";
import { decodeModel, extentOf, forEachVoxel, type Model, PLACEHOLDER_MODEL } from "./model.ts";

/** Up to this many blocks across, an object is picked by its box, so that a click cannot slip between its voxels. */
const BOX_PICKED_EXTENT = 1.25;
/** Its box is at least this large. */
const SMALLEST_BOX = 0.6;
const AXES = ["x", "y", "z"] as const;

export interface Placement extends Vec3 {
  yaw: number;
}

/** A model as a grid, with a layer of empty chunks around it. A cell's state is `FIRST_PAINT` plus its value. */
export function gridOf(core: Core, model: Model): Grid {
  const grid = new Grid(core), chunks = new Map<string, Uint16Array>(), empty = new Uint16Array(CHUNK_CELLS);
  forEachVoxel(model, (x, y, z, cell) => {
    const key = `${x >> 5} ${y >> 5} ${z >> 5}`;
    if (!chunks.has(key)) chunks.set(key, new Uint16Array(CHUNK_CELLS));
    chunks.get(key)![cellIndex(x, y, z)] = FIRST_PAINT + cell;
  });
  for (const chunk of chunksBetween({ x: -1, y: -1, z: -1 }, model.size)) {
    grid.setCells(chunk, chunks.get(`${chunk.x} ${chunk.y} ${chunk.z}`) ?? empty);
  }
  return grid;
}

/** Models by number. Each is decoded when it is first needed. One that is missing or damaged is the placeholder. */
export class ModelShelf implements Disposable {
  readonly #core: Core;
  readonly #encoded = new Map<number, Uint8Array>();
  readonly #decoded = new Map<number, Model>();
  readonly #grids = new Map<Model, Grid>();

  constructor(core: Core) {
    this.#core = core;
  }

  add(number: number, data: Uint8Array): void {
    this.#encoded.set(number, data);
    this.#decoded.delete(number);
  }

  get(number: number): Model {
    const data = this.#encoded.get(number);
    if (data && !this.#decoded.has(number)) {
      try {
        this.#decoded.set(number, decodeModel(data));
      } catch {
        this.#encoded.delete(number);
      }
    }
    return this.#decoded.get(number) ?? PLACEHOLDER_MODEL;
  }

  /** How far along a ray it meets a placed model. `direction` has a length of 1. */
  distanceTo(model: Model, placement: Placement, from: Vec3, direction: Vec3): number | undefined {
    const { size, scale } = model, sin = Math.sin(placement.yaw), cos = Math.cos(placement.yaw);
    const turned = ({ x, y, z }: Vec3): Vec3 => ({ x: x * cos - z * sin, y, z: x * sin + z * cos });
    const offset = turned({ x: from.x - placement.x, y: from.y - placement.y, z: from.z - placement.z });
    const start = { x: offset.x / scale + size.x / 2, y: offset.y / scale, z: offset.z / scale + size.z / 2 };
    const towards = turned(direction);

    const isSmall = extentOf(model) <= BOX_PICKED_EXTENT;
    let enter = 0, leave = Infinity;
    for (const axis of AXES) {
      const margin = isSmall ? Math.max(SMALLEST_BOX / scale - size[axis], 0) / 2 : 0;
      const low = (-margin - start[axis]) / towards[axis], high = (size[axis] + margin - start[axis]) / towards[axis];
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    if (!(enter <= leave)) return undefined;
    if (isSmall) return enter * scale;
    if (!this.#grids.has(model)) this.#grids.set(model, gridOf(this.#core, model));
    const entry = { x: start.x + towards.x * enter, y: start.y + towards.y * enter, z: start.z + towards.z * enter };
    const hit = pick(this.#grids.get(model)!, entry, towards, leave - enter);
    return hit && (enter + hit.distance) * scale;
  }

  clear(): void {
    for (const grid of this.#grids.values()) grid[Symbol.dispose]();
    for (const map of [this.#encoded, this.#decoded, this.#grids]) map.clear();
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
