// A world as a mod sees it. Every call is checked.
import * as v from "valibot";
import { PARTICLE_KINDS } from "../../../common/net/protocol.ts";
import { AIR, UNKNOWN } from "../../../common/voxel/blocks.ts";
import { distanceSquared, type Vec3 } from "../../../common/voxel/coordinates.ts";
import type { Model } from "../../../common/voxel/model.ts";
import type { BlockBox } from "../../../common/voxel/moving_grid.ts";
import * as api from "../../modding/api/mod.ts";
import type { Task } from "../builds/job.ts";
import { lift, MAX_LIFTED } from "../grids/lifting.ts";
import {
  between,
  checkBox,
  checkFunction,
  checkOptions,
  checkPoint,
  checkValue,
  colorSchema,
  flagSchema,
  isCoordinate,
  wholeBetween,
} from "../options.ts";
import type { Gate } from "../world/generation.ts";
import { packColor } from "../world/textures.ts";
import type { World } from "../world/world.ts";
import { checkBlueprint } from "./asset_loaders.ts";
import { createBlocksApi } from "./blocks_api.ts";
import type { ModSurroundings } from "./mod_api.ts";

const rayEntries = { reach: v.optional(between(0, 256, "must be from 0 to 256"), 64), liquids: flagSchema };
const coordinate = v.number("must be a number");
const siteEntries = {
  x: coordinate,
  y: coordinate,
  z: coordinate,
  turns: v.optional(wholeBetween(-1000, 1000, "must be a whole number"), 0),
  mirrored: flagSchema,
  clears: flagSchema,
};
const blockId = v.optional(v.string("must be the id of a block"));
const buildEntries = {
  player: v.optional(v.object({ name: v.string() }, "must be a player")),
  rate: v.optional(between(1, 1_000_000, "must be from 1 to 1,000,000 blocks a second")),
};
const particleEntries = {
  kind: v.optional(v.picklist(PARTICLE_KINDS, 'must be "debris", "smoke" or "sparks"'), "debris"),
  block: blockId,
  color: v.optional(colorSchema, "#fff"),
  count: v.optional(wholeBetween(1, 64, "must be a whole number from 1 to 64"), 12),
};
const MAX_RADIUS = 64;
const radiusSchema = between(0, MAX_RADIUS, `must be from 0 to ${MAX_RADIUS}`);

function unitOf({ x, y, z }: Vec3): Vec3 {
  const length = Math.hypot(x, y, z);
  if (!(length > 0 && length < Infinity)) throw new RangeError(`${x} ${y} ${z} is not a direction`);
  return { x: x / length, y: y / length, z: z / length };
}

export function createWorldApi(
  id: number,
  mod: string,
  { game, registries: { blocks, situations }, outbox, guard }: ModSurroundings,
): api.World {
  let known: World | undefined;
  const world = (): World => known ??= game().worlds.get(id);
  const blockOf = (point: Vec3): Vec3 => game().worlds.locate(point?.x, point?.y, point?.z);
  const pointOf = (point: Vec3): Vec3 => (blockOf(point), checkPoint(point.x, point.y, point.z));
  const boxOf = (from: Vec3, to: Vec3): BlockBox => {
    const [low, high] = checkBox(blockOf(from), to);
    return { low, high };
  };
  const start = (task: Task, { player, rate }: { player?: { name: string }; rate?: number }, model?: Model): void => {
    const { builds, deeds, players } = game(),
      { current } = situations,
      other = player && player.name !== current.by?.name && players.named(player.name);
    const situation = other
      ? { by: { name: other.name, isAdmin: other.isAdmin }, deed: other.rules.isCreative ? {} : undefined }
      : current;
    situations.during({ ...situation, world: id }, () => builds.start(task, () => deeds.causeOf(mod), { rate, model }));
  };
  const shared = createBlocksApi(world, mod, game), { idsByState } = blocks;
  let gate: Gate | undefined;
  return {
    ...shared,
    // The usual case, in two thirds of the time. In any other, the shared call throws the right error.
    getBlock(x: number, y: number, z: number): string {
      const isUsual = !(gate ??= game().worlds.gate).isClosed && isCoordinate(x) && isCoordinate(y) && isCoordinate(z);
      const state = isUsual ? world().terrain.stateAt(Math.floor(x), Math.floor(y), Math.floor(z)) : UNKNOWN;
      return idsByState[state] ?? shared.getBlock(x, y, z);
    },
    get name(): string {
      return world().record.name;
    },
    get seed(): number {
      return world().record.seed;
    },
    get players(): api.Player[] {
      return game().players.in(world()).map(({ player }) => player);
    },
    get spawn(): Vec3 {
      return pointOf(world().record.spawn);
    },
    get time(): number {
      return game().worlds.hour;
    },
    set time(hour: number) {
      game().worlds.hour = hour;
    },
    get grids(): api.MovingGrid[] {
      return game().grids.all.filter((grid) => grid.world.id === id).map((grid) => game().apis.grid(grid, mod));
    },
    get creatures(): api.GameObject[] {
      return [...game().things.creaturesOf(id).things].map((thing) => game().handles.of(thing));
    },
    get builds(): api.Build[] {
      const { builds } = game();
      return builds.jobs.filter(({ record }) => record.world === id).map((job) => ({
        by: job.record.by?.name,
        get progress(): number {
          return job.progress;
        },
        cancel: () => builds.cancel(job),
      }));
    },
    fill: (x1, y1, z1, x2, y2, z2, block) =>
      game().editor.fill(world(), boxOf({ x: x1, y: y1, z: z1 }, { x: x2, y: y2, z: z2 }), block, mod),
    copy(from: Vec3, to: Vec3): api.Blueprint {
      const box = boxOf(from, to);
      return Object.assign(api.Blueprint.fromVoxels(guard.spare(() => world().copy(box, blocks)), 1), { clears: true });
    },
    build(blueprint: api.Blueprint, site: api.BuildSite, options: object = {}): void {
      const model = checkBlueprint("what is built", blueprint);
      const { turns, mirrored = false, clears = model.clears, ...low } = checkOptions("the site", siteEntries, site);
      start(
        { site: { low: blockOf(low), turns: turns & 3, isMirrored: mirrored, clears } },
        checkOptions("build", buildEntries, options),
        model,
      );
    },
    replace(from: Vec3, to: Vec3, block: string, options: object = {}): void {
      const { only, ...rest } = checkOptions("replace", { ...buildEntries, only: blockId }, options);
      start({ filling: { ...boxOf(from, to), id: String(block), only } }, rest);
    },
    wake: (x, y, z) => game().wakes.wake(world(), blockOf({ x, y, z })),
    lift(given: readonly Vec3[], { pivot }: { pivot?: Vec3 } = {}): api.MovingGrid {
      if (!Array.isArray(given)) throw new TypeError("lift takes a list of blocks, each { x, y, z }");
      if (given.length > MAX_LIFTED) {
        throw new api.Refusal(`That is too much to move: a grid is lifted with at most ${MAX_LIFTED} blocks.`);
      }
      const cells = Array.from(given, blockOf), middle = pivot && blockOf(pivot);
      return game().apis.grid(guard.spare(() => lift(world(), cells, middle, game(), situations.actor(mod))), mod);
    },
    raycast(from: Vec3, direction: Vec3, options: object = {}): api.Hit | undefined {
      const { reach, liquids = false } = checkOptions("raycast", rayEntries, options);
      return game().hits.cast(world(), {
        from: pointOf(from),
        direction: unitOf(direction),
        reach,
        hitsLiquids: liquids,
      });
    },
    objectsNear(point: Vec3, radius: number): api.GameObject[] {
      const middle = pointOf(point), { things, handles } = game();
      // Mods call this for every block that is dug, so the usual case is spared the schema and the sorting.
      if (!(typeof radius === "number" && radius >= 0 && radius <= MAX_RADIUS)) {
        checkValue("the radius", radiusSchema, radius);
      }
      const near = things.around(id, middle, radius);
      if (near.length === 0) return [];
      return near.map((thing) => ({ thing, gap: distanceSquared(thing.position!, middle) }))
        .filter(({ gap }) => gap <= radius ** 2).sort((a, b) => a.gap - b.gap).map(({ thing }) => handles.of(thing));
    },
    getObject(id: number): api.GameObject | undefined {
      const thing = id >>> 0 === id ? game().things.find(id) : undefined;
      return thing && !thing.record.block ? game().handles.of(thing) : undefined;
    },
    announce: (text) => outbox.chat("notice", text),
    particles(point: Vec3, options: object): void {
      const { kind, block, color, count } = checkOptions("particles", particleEntries, options);
      game().effects.particles(world(), pointOf(point), {
        kind,
        state: block ? blocks.stateOf(block) : AIR,
        color: packColor(color),
        count,
      });
    },
    run: (action) => situations.within(id, checkFunction("run", action)),
  };
}
