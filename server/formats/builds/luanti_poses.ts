// What the name and the param2 of a Luanti node say of its shape. Directions are by the compass: its +z is north.
import { FLOW_LEVELS } from "../../../common/voxel/blocks.ts";
import { nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import type { Direction } from "../../../common/voxel/orientation.ts";
import { opposite, type Pose } from "./pose.ts";

/** A facedir is four times the row and the column: where the top points, and then where the back does. */
const FACEDIRS: [Direction, Direction[]][] = [
  ["up", ["north", "east", "south", "west"]],
  ["north", ["down", "east", "up", "west"]],
  ["south", ["up", "east", "down", "west"]],
  ["east", ["north", "down", "south", "up"]],
  ["west", ["north", "up", "south", "down"]],
  ["down", ["north", "west", "south", "east"]],
];
/** Where the wall is that a node is mounted on. One on a floor or a ceiling has to stand up. */
const WALLS: Direction[] = ["north", "north", "east", "west", "north", "south", "north", "north"];

/** The names of the upper halves of doors: today's, the old ones, and those of VoxeLibre. */
const UPPER_DOOR = /^doors:hidden$|door\w*_t_\d$/;

export function luantiPose(kind: string): Pose {
  const name = nameOf(kind), param2 = Number(propertiesOf(kind).get("param2")) & 255;
  const [up, backs] = FACEDIRS[(param2 & 31) >> 2] ?? FACEDIRS[0], facing = opposite(backs[param2 & 3]);
  if (name.endsWith("_flowing")) return { level: (param2 & 15) === 15 ? FLOW_LEVELS : Math.max(param2 & 7, 1) };
  if (/:stair_/.test(name)) {
    const corner = name.match(/_(inner|outer)(?:_|$)/)?.[1], shape = corner ? `${corner}_stair` : "stair";
    return { shape, up: name.endsWith("upside_down") ? opposite(up) : up, facing };
  }
  if (/:slab_/.test(name)) {
    return name.endsWith("_double") ? {} : { shape: "slab", up: /(_top|upside_down)$/.test(name) ? opposite(up) : up };
  }
  if (name.includes("trapdoor")) return { shape: name.endsWith("_open") ? "open_trapdoor" : "trapdoor", up, facing };
  if (/fence|^(mcl_)?walls:/.test(name)) return { shape: "fence" };
  // An open door is a closed one that has been turned.
  if (/[:_]door(_|$)|^doors:/.test(name)) return { shape: "door", facing, isUpper: UPPER_DOOR.test(name) };
  if (/^(x|mcl_)panes:/.test(name)) return { shape: "pane" };
  if (name.includes("ladder")) return { shape: "ladder", facing: opposite(WALLS[param2 & 7]) };
  return { up };
}
