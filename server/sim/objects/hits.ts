import type { Body } from "../../../common/core/body.ts";
import type { Target } from "../../../common/net/protocol.ts";
import { aim, type Ray } from "../../../common/voxel/aim.ts";
import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { eyeOf, isInReach, middleOf } from "../../../common/voxel/building.ts";
import {
  chunkAt,
  chunksAround,
  distanceSquared,
  FACINGS,
  isInWorld,
  TERRAIN,
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import { extentOf, MAX_MODEL_EXTENT, type Model, PLACEHOLDER_MODEL } from "../../../common/voxel/model.ts";
import type { Placement } from "../../../common/voxel/model_shelf.ts";
import { type Hit, Refusal } from "../../modding/api/mod.ts";
import type { World } from "../world/world.ts";
import type { Handles } from "./handles.ts";
import type { Models } from "./models.ts";
import type { Thing } from "./thing.ts";
import type { Things } from "./things.ts";

/** A ray loads what lies around points this far apart. */
const RAY_STEP = 8;

/** Makes the `Hit`s that mods get: from a ray, or from what a client says that it points at. */
export class Hits {
  readonly #world: World;
  readonly #things: Things;
  readonly #handles: Handles;
  readonly #models: Models;

  constructor(world: World, things: Things, handles: Handles, models: Models) {
    this.#world = world;
    this.#things = things;
    this.#handles = handles;
    this.#models = models;
  }

  cast(ray: Ray, meetsObjects: boolean = true): Hit | undefined {
    const { from, direction, reach } = ray, { terrain } = this.#world, near = new Set<Thing>();
    for (let along = 0; along < reach + RAY_STEP; along += RAY_STEP) {
      const point = {
        x: from.x + direction.x * along,
        y: from.y + direction.y * along,
        z: from.z + direction.z * along,
      };
      for (const chunk of chunksAround(point, RAY_STEP / 2)) terrain.load(chunk);
      if (meetsObjects) {
        for (const thing of this.#things.around(point, RAY_STEP / 2 + MAX_MODEL_EXTENT)) near.add(thing);
      }
    }
    const placed = near.values().map((
      thing,
    ): [Thing, Model, Placement] => [thing, this.#modelOf(thing), thing.placement]);
    const found = aim(ray, terrain.grid, this.#models.shelf, placed);
    if (!found || found.block?.state === UNKNOWN) return undefined;
    const { point, distance, object, block } = found;
    return {
      point,
      distance,
      ...object ? { object: this.#handles.of(object) } : this.#blockHit(block.block, block.normal),
    };
  }

  isInReach(body: Body, thing: Thing): boolean {
    return !!thing.position &&
      isInReach(body, thing.position, extentOf(this.#modelOf(thing)) * thing.record.scale * Math.SQRT2);
  }

  /** Refuses a target that is out of reach, or is no longer there. */
  check(body: Body, { kind, object, cell, facing, point }: Target): Hit | undefined {
    if (kind === "nothing") return undefined;
    const size = kind === "object" ? MAX_MODEL_EXTENT * Math.SQRT2 : 0,
      distance = Math.sqrt(distanceSquared(eyeOf(body), point));
    const isNear = cell.grid === TERRAIN && isInWorld(cell) && isInReach(body, middleOf(cell), size);
    if (!isNear || !(distanceSquared(point, middleOf(cell)) <= (1 + 2 * size) ** 2)) {
      throw new Refusal("That is out of reach.");
    }
    if (kind === "block") {
      const state = this.#world.terrain.get(cell);
      if (state === AIR || state === UNKNOWN || !FACINGS[facing]) throw new Refusal("That block is gone.");
      return { point, distance, ...this.#blockHit(cell, FACINGS[facing]) };
    }
    const thing = this.#things.inChunk(chunkAt(cell)).things.values().find(({ id }) => id === object);
    if (!thing) throw new Refusal("That object is gone.");
    if (!this.isInReach(body, thing)) throw new Refusal("That is out of reach.");
    return { point, distance, object: this.#handles.of(thing) };
  }

  #modelOf(thing: Thing): Model {
    return this.#things.templateOf(thing) ? this.#models.shelf.get(thing.record.model) : PLACEHOLDER_MODEL;
  }

  #blockHit({ x, y, z }: Vec3, normal: Vec3): Partial<Hit> {
    const { terrain, blocks } = this.#world, state = terrain.get({ x, y, z });
    const adjacent = { x: x + normal.x, y: y + normal.y, z: z + normal.z };
    return { block: { x, y, z, id: blocks.idOf(state) }, material: blocks.materialOf(state), adjacent };
  }
}
