// The calls that a world and a moving grid share. Every call is checked.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { isInBox } from "../../../common/voxel/moving_grid.ts";
import type * as api from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { checkPoint, isCoordinate, toJson } from "../options.ts";
import type { Space } from "../world/world.ts";

const MAX_DATA_LENGTH = 64 * 1024;

export function createBlocksApi(space: () => Space, mod: string, game: () => Game): api.Blocks {
  const locate = (x: number, y: number, z: number): Vec3 => game().worlds.locate(x, y, z);
  const isWithin = (block: Vec3): boolean => !space().room || isInBox(space().room!, block);
  const change = (isTrial: boolean): api.Blocks["setBlock"] => (x, y, z, id, options) => {
    const from = options?.from && locate(options.from.x, options.from.y, options.from.z);
    return game().editor.set(space(), locate(x, y, z), id, mod, { from, isTrial }) === undefined;
  };
  return {
    getBlock(x: number, y: number, z: number): string {
      // The checks of `locate`, without its objects.
      const { editor, worlds } = game(), where = space();
      worlds.demandOpen();
      if (!(isCoordinate(x) && isCoordinate(y) && isCoordinate(z))) checkPoint(x, y, z);
      return editor.idAt(where, Math.floor(x) | 0, Math.floor(y) | 0, Math.floor(z) | 0);
    },
    setBlock: change(false),
    canSetBlock: change(true),
    getData<T>(x: number, y: number, z: number): T | undefined {
      const block = locate(x, y, z), text = isWithin(block) ? space().terrain.getData(block, mod) : undefined;
      return text === undefined ? undefined : JSON.parse(text);
    },
    setData(x: number, y: number, z: number, value: unknown): void {
      const block = locate(x, y, z),
        text = value === undefined ? undefined : toJson("a block's data", value, MAX_DATA_LENGTH);
      if (!isWithin(block)) throw new RangeError(`${x} ${y} ${z} is not on the grid`);
      space().terrain.setData(block, mod, text);
    },
  };
}
