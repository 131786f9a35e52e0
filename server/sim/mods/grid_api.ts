// A moving grid as a mod sees it. Every call is checked.
import * as v from "valibot";
import { fromLocal, toLocal } from "../../../common/core/carriers.ts";
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type * as api from "../../modding/api/mod.ts";
import { setDown } from "../grids/lifting.ts";
import type { MovingGrid } from "../grids/moving_grid.ts";
import { watchLocals } from "../objects/locals.ts";
import { checkOptions, checkPoint, checkValue, flagSchema, labelSchema } from "../options.ts";
import { createBlocksApi } from "./blocks_api.ts";
import type { ModSurroundings } from "./mod_api.ts";

const number = v.optional(v.pipe(v.number("must be a number"), v.finite("must be a number")));
const poseEntries = { x: number, y: number, z: number, yaw: number, pitch: number, roll: number };

export function createGridApi(
  grid: MovingGrid,
  mod: string,
  { game, registries, guard }: ModSurroundings,
): api.MovingGrid {
  const { id, record } = grid, pointOf = (point: Vec3): Vec3 => checkPoint(point?.x, point?.y, point?.z);
  const live = (): MovingGrid => {
    if (!game().grids.find(id)) throw new Error(`moving grid ${id} is no more: look at its "exists" first`);
    return grid;
  };
  return Object.freeze({
    ...createBlocksApi(live, mod, game),
    id,
    world: game().apis.world(record.world, mod),
    locals: watchLocals(record.locals, () => grid.unsaved = "all"),
    get exists(): boolean {
      return !!game().grids.find(id);
    },
    get driver(): string | undefined {
      return record.driver;
    },
    set driver(name: string | undefined) {
      record.driver = checkValue("a driver", v.optional(labelSchema), name);
      grid.unsaved = "all";
    },
    get pose(): api.GridPose {
      return { ...record.pose };
    },
    get box(): api.MovingGrid["box"] {
      return structuredClone(grid.box);
    },
    get riders(): api.Player[] {
      return game().players.avatars.filter(({ walker }) => walker.carrier === grid).map(({ player }) => player);
    },
    moveTo(pose: Partial<api.GridPose>, options: object = {}): boolean {
      const given = Object.entries(checkOptions("a pose", poseEntries, pose)).filter(([, value]) =>
        value !== undefined
      );
      const { ghost = false } = checkOptions("moveTo", { ghost: flagSchema }, options);
      return game().grids.move(live(), { ...record.pose, ...Object.fromEntries(given) }, ghost);
    },
    toWorld: (point: Vec3) => fromLocal(pointOf(point), record.pose),
    toLocal: (point: Vec3) => toLocal(pointOf(point), record.pose),
    setDown(): void {
      const put = (): void => setDown(grid, game(), registries, registries.situations.actor(mod));
      guard.spare(() => game().grids.onBehalfOf(live(), put));
    },
  });
}
