import { fromLocal } from "../../../common/core/carriers.ts";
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
  type Vec3,
} from "../../../common/voxel/coordinates.ts";
import { boxModel, extentOf, MAX_MODEL_EXTENT, type Model, PLACEHOLDER_MODEL } from "../../../common/voxel/model.ts";
import type { Placement } from "../../../common/voxel/model_shelf.ts";
import { isInBox } from "../../../common/voxel/moving_grid.ts";
import { type Hit, type MovingGrid, Refusal } from "../../modding/api/mod.ts";
import type { Game, Registries } from "../game.ts";
import type { Avatar } from "../players/avatar.ts";
import type { Space, World } from "../world/world.ts";
import type { Thing } from "./thing.ts";

/** A ray loads what lies around points this far apart. */
const RAY_STEP = 8;
/** A player sees a creature where it was a moment ago. */
const CREATURE_SLACK = 2;

/** Makes the `Hit`s that mods get: from a ray, or from what a client says that it points at. */
export class Hits {
  readonly #game: () => Game;
  readonly #registries: Registries;

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  /** With `meetsAll`, objects and moving grids count too. */
  cast(world: World, ray: Ray, meetsAll: boolean = true): Hit | undefined {
    const { from, direction, reach } = ray,
      { terrain } = world,
      { things, grids, handles } = this.#game(),
      near = new Set<Thing>();
    for (let along = 0; along < reach + RAY_STEP; along += RAY_STEP) {
      const point = {
        x: from.x + direction.x * along,
        y: from.y + direction.y * along,
        z: from.z + direction.z * along,
      };
      for (const chunk of chunksAround(point, RAY_STEP / 2)) terrain.load(chunk);
      for (const thing of meetsAll ? things.around(world.id, point, RAY_STEP / 2 + MAX_MODEL_EXTENT) : []) {
        near.add(thing);
      }
    }
    const placed = near.values().map((
      thing,
    ): [Thing, Model, Placement] => [thing, this.#modelOf(thing), thing.placement]);
    const solids = {
      terrain: terrain.grid,
      carriers: meetsAll ? grids.carriersNear(world, from, undefined, reach) : [],
    };
    const found = aim(ray, solids, this.#registries.models.shelf, placed);
    if (!found || found.block?.state === UNKNOWN) return undefined;
    const { point, distance, object, block, carrier } = found, space = carrier ? grids.find(carrier.id)! : world;
    return {
      point,
      distance,
      ...object ? { object: handles.of(object) } : this.onBlock(space, block.block, block.normal),
    };
  }

  isInReach(avatar: Avatar, thing: Thing): boolean {
    const size = extentOf(this.#modelOf(thing)) * thing.record.scale * Math.SQRT2,
      isCreature = thing.holder?.owner.creatures !== undefined;
    return thing.world === avatar.world.id &&
      isInReach(eyeOf(avatar.seenBody), thing.position!, size + (isCreature ? CREATURE_SLACK : 0));
  }

  /** Whether a player carries or reaches it, or the container that it is in. */
  isAtHand(avatar: Avatar, thing: Thing): boolean {
    const outermost = thing.containers.at(-1) ?? thing;
    return outermost.holder === avatar.inventory || this.isInReach(avatar, outermost);
  }

  /** Refuses a target that is out of reach, or is no longer there. */
  check(avatar: Avatar, { kind, object, cell, facing, point: local }: Target): Hit | undefined {
    if (kind === "nothing") return undefined;
    const { things, grids, handles } = this.#game(),
      { world } = avatar,
      grid = kind === "block" ? grids.find(cell.grid) : undefined,
      space = grid ?? world;
    const pose = grid?.track.at(avatar.seenTick ?? Infinity),
      inWorld = (point: Vec3): Vec3 => pose ? fromLocal(point, pose) : point;
    const size = kind === "object" ? MAX_MODEL_EXTENT * Math.SQRT2 : 0,
      eye = eyeOf(avatar.seenBody),
      point = inWorld(local);
    const isThere = space.id === cell.grid && space.world === world &&
      (grid ? isInBox(grid.room, cell) : isInWorld(cell));
    if (
      !isThere || !isInReach(eye, inWorld(middleOf(cell)), size) ||
      !(distanceSquared(local, middleOf(cell)) <= (1 + 2 * size) ** 2)
    ) {
      throw new Refusal("That is out of reach.");
    }
    const distance = Math.sqrt(distanceSquared(eye, point));
    if (kind === "block") {
      const state = space.terrain.get(cell);
      if (state === AIR || state === UNKNOWN || !FACINGS[facing]) throw new Refusal("That block is gone.");
      return { point, distance, ...this.onBlock(space, cell, FACINGS[facing]) };
    }
    const thing = [...things.inChunk(chunkAt(cell, world.id)).things, ...things.creaturesOf(world.id).things].find((
      { id },
    ) => id === object);
    if (!thing) throw new Refusal("That object is gone.");
    if (!this.isInReach(avatar, thing)) throw new Refusal("That is out of reach.");
    return { point, distance, object: handles.of(thing) };
  }

  #modelOf(thing: Thing): Model {
    const template = this.#game().things.templateOf(thing), body = template?.inherited("body");
    return body
      ? boxModel(body.width, body.height)
      : template
      ? this.#registries.models.shelf.get(thing.record.model)
      : PLACEHOLDER_MODEL;
  }

  /** Without a normal, no side of it is meant. */
  onBlock(space: Space, { x, y, z }: Vec3, normal?: Vec3): Partial<Hit> {
    const { blocks } = this.#registries, { apis } = this.#game(), state = space.terrain.get({ x, y, z });
    const block = { x, y, z, id: blocks.idOf(state) }, material = blocks.materialOf(state);
    if (space.room) {
      return {
        material,
        gridBlock: {
          ...block,
          get grid(): MovingGrid {
            return apis.grid(space);
          },
        },
      };
    }
    return { block, material, adjacent: normal && { x: x + normal.x, y: y + normal.y, z: z + normal.z } };
  }
}
