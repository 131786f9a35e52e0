// `mod.world`. It checks every call.
import * as v from "valibot";
import { distanceSquared, type Vec3 } from "../../../common/voxel/coordinates.ts";
import * as api from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { between, checkOptions, checkPoint, checkValue, flagSchema, toJson, wholeBetween } from "../options.ts";
import type { Outbox } from "../outbox.ts";
import { checkBlueprint } from "./asset_loaders.ts";
import type { Guard } from "./guard.ts";

const MAX_DATA_LENGTH = 64 * 1024;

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
const radiusSchema = between(0, 64, "must be from 0 to 64");

function unitOf({ x, y, z }: Vec3): Vec3 {
  const length = Math.hypot(x, y, z);
  if (!(length > 0 && length < Infinity)) throw new RangeError(`${x} ${y} ${z} is not a direction`);
  return { x: x / length, y: y / length, z: z / length };
}

/** `game` throws until the world is open. */
export function createWorldApi(mod: string, game: () => Game, outbox: Outbox, guard: Guard): api.World {
  const actor = `mod:${mod}`, locate = (x: number, y: number, z: number): Vec3 => game().world.locate(x, y, z);
  const pointOf = ({ x, y, z }: Vec3): Vec3 => (locate(x, y, z), checkPoint(x, y, z));
  return {
    get seed(): number {
      return game().world.seed;
    },
    get players(): api.Player[] {
      return game().players.avatars.map(({ player }) => player);
    },
    get spawn(): Vec3 {
      return pointOf(game().world.spawn);
    },
    get time(): number {
      return game().world.hour;
    },
    set time(hour: number) {
      game().world.hour = hour;
    },
    getBlock: (x, y, z) => game().world.getBlock(locate(x, y, z)),
    setBlock: (x, y, z, id) => game().world.setBlock(locate(x, y, z), id, actor) === undefined,
    fill: (x1, y1, z1, x2, y2, z2, id) =>
      game().world.fill({ x: x1, y: y1, z: z1 }, { x: x2, y: y2, z: z2 }, id, actor),
    copy(from: Vec3, to: Vec3): api.Blueprint {
      return Object.assign(api.Blueprint.fromVoxels(guard.spare(() => game().world.copy(from, to)), 1), {
        clears: true,
      });
    },
    build(blueprint: api.Blueprint, site: api.BuildSite, { player }: { player?: api.Player } = {}): void {
      const model = checkBlueprint("what is built", blueprint);
      const { x, y, z, turns, mirrored = false, clears = model.clears } = checkOptions("the site", siteEntries, site);
      const name = player && String(player.name), low = locate(x, y, z);
      game().builds.start(
        model,
        { low, turns: turns & 3, isMirrored: mirrored, clears },
        name ? `player:${name}` : actor,
        name,
      );
    },
    getData<T>(x: number, y: number, z: number): T | undefined {
      const text = game().world.terrain.getData(locate(x, y, z), mod);
      return text === undefined ? undefined : JSON.parse(text);
    },
    setData(x: number, y: number, z: number, value: unknown): void {
      const text = value === undefined ? undefined : toJson("a block's data", value, MAX_DATA_LENGTH);
      game().world.terrain.setData(locate(x, y, z), mod, text);
    },
    raycast(from: Vec3, direction: Vec3, options: object = {}): api.Hit | undefined {
      const { reach, liquids = false } = checkOptions("raycast", rayEntries, options);
      return game().hits.cast({ from: pointOf(from), direction: unitOf(direction), reach, hitsLiquids: liquids });
    },
    objectsNear(point: Vec3, radius: number): api.GameObject[] {
      const middle = pointOf(point), { things, handles } = game();
      return things.around(middle, checkValue("the radius", radiusSchema, radius))
        .map((thing) => ({ thing, gap: distanceSquared(thing.position!, middle) }))
        .filter(({ gap }) => gap <= radius ** 2).sort((a, b) => a.gap - b.gap).map(({ thing }) => handles.of(thing));
    },
    getObject(id: number): api.GameObject | undefined {
      const thing = id >>> 0 === id ? game().things.find(id) : undefined;
      return thing && !thing.record.block ? game().handles.of(thing) : undefined;
    },
    announce: (text) => outbox.chat("notice", text),
  };
}
