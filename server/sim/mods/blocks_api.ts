// The calls that a world and a moving grid share. Every call is checked.
import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import { isInBox } from "../../../common/voxel/moving_grid.ts";
import type * as api from "../../modding/api/mod.ts";
import type { Game } from "../game.ts";
import { checkPoint, isCoordinate, toJson } from "../options.ts";
import type { Editor } from "../world/editor.ts";
import type { Space } from "../world/world.ts";

const MAX_DATA_LENGTH = 64 * 1024;

function blockOf(coordinate: number): number {
  return Math.floor(coordinate) | 0;
}

export function createBlocksApi(space: () => Space, mod: string, game: () => Game): api.Blocks {
  const locate = (x: number, y: number, z: number): Vec3 => game().worlds.locate(x, y, z);
  const isWithin = (block: Vec3): boolean => !space().room || isInBox(space().room!, block);
  /** The checks of `locate`, without its objects. */
  const editorFor = (x: number, y: number, z: number): Editor => {
    const { editor, worlds } = game();
    worlds.demandOpen();
    if (!(isCoordinate(x) && isCoordinate(y) && isCoordinate(z))) checkPoint(x, y, z);
    return editor;
  };
  const change = (isTrial: boolean): api.Blocks["setBlock"] => (x, y, z, id, options) => {
    const from = options?.from && locate(options.from.x, options.from.y, options.from.z);
    const manner = from || isTrial ? { from, isTrial } : undefined;
    return editorFor(x, y, z).setAt(space(), blockOf(x), blockOf(y), blockOf(z), id, mod, manner) === undefined;
  };
  return {
    getBlock: (x, y, z) => editorFor(x, y, z).idAt(space(), blockOf(x), blockOf(y), blockOf(z)),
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
