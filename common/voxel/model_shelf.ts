import type { Core } from "../core/core.ts";
import type { Grid } from "../core/grid.ts";
import { pick } from "../core/pick.ts";
import { AIR, FIRST_PAINT } from "./blocks.ts";
import { decodeModel } from "./blueprint_file.ts";
import type { Vec3 } from "./coordinates.ts";
import { EMPTY_MODEL, extentOf, type Model, PLACEHOLDER_MODEL } from "./model.ts";
import { gridOf } from "./model_grid.ts";
import { type Angles, rotateBack, rotationOf } from "./rotation.ts";

/** Up to this many blocks across, an object is picked by its box, so that a click cannot slip between its voxels. */
const BOX_PICKED_EXTENT = 1.25;
/** Its box is at least this large. */
const SMALLEST_BOX = 0.6;
const AXES = ["x", "y", "z"] as const;

/** Where the middle of a model's base is. It is turned around that point, and `scale` is a factor on its own. */
export interface Placement extends Vec3, Angles {
  scale: number;
}

/** Models by number. Each is decoded when it is first needed. One that is missing or damaged is the placeholder. */
export class ModelShelf implements Disposable {
  readonly #core: Core;
  readonly #models = new Map<number, Uint8Array | Model>();
  readonly #grids = new Map<Model, Grid>();

  constructor(core: Core) {
    this.#core = core;
  }

  add(number: number, model: Uint8Array | Model): void {
    this.remove(number);
    this.#models.set(number, model);
  }

  remove(number: number): void {
    const model = this.#models.get(number) as Model;
    this.#grids.get(model)?.[Symbol.dispose]();
    this.#grids.delete(model);
    this.#models.delete(number);
  }

  get(number: number): Model {
    const model = this.#models.get(number) ?? PLACEHOLDER_MODEL;
    if (!(model instanceof Uint8Array)) return model;
    try {
      this.#models.set(number, decodeModel(model));
    } catch {
      this.#models.delete(number);
    }
    return this.get(number);
  }

  /** How far along a ray it meets a placed model. `direction` has a length of 1. */
  distanceTo(model: Model, placement: Placement, from: Vec3, direction: Vec3): number | undefined {
    const { size } = model, scale = model.scale * placement.scale, rotation = rotationOf(placement);
    const offset = rotateBack(rotation, { x: from.x - placement.x, y: from.y - placement.y, z: from.z - placement.z });
    const start = { x: offset.x / scale + size.x / 2, y: offset.y / scale, z: offset.z / scale + size.z / 2 };
    const towards = rotateBack(rotation, direction);

    const isSmall = extentOf({ size, scale }) <= BOX_PICKED_EXTENT || model.voxels === EMPTY_MODEL.voxels;
    let enter = 0, leave = Infinity;
    for (const axis of AXES) {
      const margin = isSmall ? Math.max(SMALLEST_BOX / scale - size[axis], 0) / 2 : 0;
      const low = (-margin - start[axis]) / towards[axis], high = (size[axis] + margin - start[axis]) / towards[axis];
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    }
    if (!(enter <= leave)) return undefined;
    if (isSmall) return enter * scale;
    if (!this.#grids.has(model)) {
      this.#grids.set(
        model,
        gridOf(this.#core, model, model.voxels.kinds.map((kind) => kind ? FIRST_PAINT : AIR)).grid,
      );
    }
    const entry = { x: start.x + towards.x * enter, y: start.y + towards.y * enter, z: start.z + towards.z * enter };
    const hit = pick(this.#grids.get(model)!, entry, towards, leave - enter);
    return hit && (enter + hit.distance) * scale;
  }

  clear(): void {
    for (const grid of this.#grids.values()) grid[Symbol.dispose]();
    for (const map of [this.#models, this.#grids]) map.clear();
  }

  [Symbol.dispose](): void {
    this.clear();
  }
}
