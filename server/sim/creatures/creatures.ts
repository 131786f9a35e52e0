import { restingBody, touchesBlock } from "../../../common/core/body.ts";
import { UNKNOWN } from "../../../common/voxel/blocks.ts";
import { middleOf } from "../../../common/voxel/building.ts";
import { blockAt, distanceSquared, isInWorld, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Game, Registries } from "../game.ts";
import { Walker } from "../grids/walker.ts";
import type { Thing } from "../objects/thing.ts";
import type { Outbox } from "../outbox.ts";
import type { World } from "../world/world.ts";
import { Creature } from "./creature.ts";
import { findPath, type Ground } from "./pathfinding.ts";

/** A creature moves while a player is this near, and is shown from a little farther. */
const WAKING_DISTANCE = 64;
const SHOWING_DISTANCE = 96;
const PATHS_PER_TICK = 4;
const PATH_BUDGET_MS = 4;

/** Moves the creatures that are near a player. The rest cost only the look at their distance. */
export class Creatures {
  readonly #known = new Map<Thing, Creature>();
  readonly #moved = new Set<Thing>();
  readonly #game: () => Game;
  readonly #registries: Registries;
  #turn = 0;

  constructor(game: () => Game, registries: Registries) {
    this.#game = game;
    this.#registries = registries;
  }

  /** Those that have had a body since the mods were loaded. */
  get awake(): Creature[] {
    return [...this.#known.values()];
  }

  /** Undefined unless it lies in the world, and its template has a body. */
  of(thing: Thing): Creature | undefined {
    const { things, worlds, grids } = this.#game(),
      type = things.templateOf(thing)?.inherited("body"),
      { position } = thing;
    if (!type || !position || thing.holder?.owner.creatures === undefined) return undefined;
    const world = worlds.get(thing.world!);
    const creature = this.#known.getOrInsertComputed(
      thing,
      () => new Creature(thing, type, new Walker(grids, world, { ...restingBody(position), carrier: 0 })),
    );
    if (creature.reached !== position) {
      creature.walker.put(world, creature.reached = position);
      creature.path = [];
    }
    return creature;
  }

  advance(): void {
    for (const thing of this.#known.keys()) if (!thing.position) this.#known.delete(thing);
    const active = this.#near(WAKING_DISTANCE),
      deadline = performance.now() + PATH_BUDGET_MS,
      lost = active.filter(({ goal }) => goal);
    for (let i = 0; i < Math.min(lost.length, PATHS_PER_TICK) && performance.now() < deadline; i++) {
      this.#plan(lost[this.#turn++ % lost.length]);
    }
    for (const creature of active) {
      const { record } = creature.thing, { yaw, position } = record;
      creature.advance();
      if (record.yaw !== yaw || distanceSquared(record.position!, position!) > 0) this.#moved.add(creature.thing);
    }
  }

  finishTick({ news }: Outbox, savesPoses: boolean): void {
    const { things, handles } = this.#game();
    for (const { thing, walker, pitch, bends } of this.#near(SHOWING_DISTANCE)) {
      const { id, record: { template, yaw } } = thing, { x, y, z } = walker.bodyAt();
      const name = handles.of(thing).label;
      news.creatures.push({
        id,
        name,
        template,
        body: walker.motion,
        world: walker.world.id,
        position: { x, y, z },
        yaw,
        pitch,
        bends: [...bends],
      });
    }
    if (!savesPoses) return;
    for (const thing of this.#moved) things.touch(thing, false);
    this.#moved.clear();
  }

  #near(distance: number): Creature[] {
    const { worlds, players, things } = this.#game();
    return worlds.all.flatMap((world) => {
      const bodies = players.in(world).map(({ body }) => body);
      if (bodies.length === 0) return [];
      const isNear = (thing: Thing): boolean => {
        const position = this.#known.get(thing)?.walker.carrier
          ? this.#known.get(thing)!.walker.bodyAt()
          : thing.position!;
        return bodies.some((body) => distanceSquared(body, position) <= distance ** 2);
      };
      return [...things.creaturesOf(world.id).things].filter(isNear).flatMap((thing) => this.of(thing) ?? []);
    });
  }

  #plan(creature: Creature): void {
    const { walker, goal, type } = creature;
    if (!goal) return;
    const feetOf = ({ x, y, z }: Vec3): Vec3 => blockAt({ x, y: y + 0.55, z });
    creature.goal = undefined;
    creature.path = walker.carrier
      ? []
      : findPath(feetOf(walker.motion), feetOf(goal), Math.ceil(type.height), (x, y, z) =>
        this.#groundAt(walker.world, { x, y, z }));
  }

  /** A liquid that glows is one to keep out of. A shape that leaves the middle of its cell free, such as a door, is tried. */
  #groundAt({ terrain }: World, block: Vec3): Ground {
    const { table } = this.#registries.blocks,
      state = isInWorld(block) ? terrain.get(block) : UNKNOWN,
      type = table.byState(state);
    if (type?.draw === "liquid") return type.light.some(Boolean) ? "barrier" : "liquid";
    if (type?.form && !touchesBlock(terrain.grid.core, state, block, { ...middleOf(block), y: block.y })) return "open";
    return !table.isSolid(state) ? "open" : state === UNKNOWN || type?.form?.shape.type.isBarrier ? "barrier" : "solid";
  }
}
