import type { Vec3 } from "../../../common/voxel/coordinates.ts";
import type { CommandContext, CommandOptions } from "../../modding/api/mod.ts";
import { UsageError } from "./commands.ts";

/** Three arguments as a point. In chat, `~` is the player's own coordinate, and `~3` is three more. */
export function pointAt({ args, player }: CommandContext, first: number): Vec3 {
  const [x, y, z] = (["x", "y", "z"] as const).map((axis, i) => {
    const word = args[first + i], isRelative = word.startsWith("~"), digits = isRelative ? word.slice(1) || "0" : word;
    if (!/^[+-]?(\d+\.?\d*|\.\d+)(e\d+)?$/.test(digits)) throw new UsageError(`"${word}" is not a number`);
    if (isRelative && !player) throw new UsageError("only a player can use ~");
    return Number(digits) + (isRelative && player ? player.position[axis] : 0);
  });
  return { x, y, z };
}

/** Offers these words for the argument at one place. */
export function at(place: number, options: () => Iterable<string>): CommandOptions["complete"] {
  return ({ args }) => args.length === place + 1 ? [...options()] : [];
}
