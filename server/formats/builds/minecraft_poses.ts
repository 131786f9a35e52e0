// Minecraft's properties, to and from our shapes. Its stairs and doors face the way that their builder looked, and ours
// have their front towards the builder.
import { type BlockState, FLOW_LEVELS } from "../../../common/voxel/blocks.ts";
import { kindOf, nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import { DIRECTIONS } from "../../../common/voxel/orientation.ts";
import { compassPoint, opposite, type Pose, turnedRight, UPPER_ENDING } from "./pose.ts";

const WOODEN = /^(\w+)_(?:planks|log)$/;
/** For a whole block: how the names of its stairs and slab begin, and whether it has a wall too. */
const CARVED = new Map<string, [stem: string, hasWall: boolean]>(Object.entries({
  stone: ["stone", false],
  cobblestone: ["cobblestone", true],
  mossy_cobblestone: ["mossy_cobblestone", true],
  bricks: ["brick", true],
  stone_bricks: ["stone_brick", true],
  sandstone: ["sandstone", true],
  cut_sandstone: ["sandstone", true],
  quartz_block: ["quartz", false],
  deepslate: ["cobbled_deepslate", true],
  deepslate_tiles: ["deepslate_tile", true],
  waxed_cut_copper: ["waxed_cut_copper", false],
}));
/** Stairs are as near as Minecraft comes to a slope. */
const STAIRS = new Map(Object.entries({
  stair: "straight",
  wedge: "straight",
  outer_stair: "outer",
  corner_wedge: "outer",
  inner_stair: "inner",
}));

/** Its levels count down from a source. From 8 up, it falls. Ours count up, so the rule is the same both ways. */
function otherLevel(level: number): number {
  return level >= FLOW_LEVELS ? FLOW_LEVELS : level > 0 ? FLOW_LEVELS - level : 0;
}

export function minecraftPose(kind: string): Pose {
  const name = nameOf(kind), properties = propertiesOf(kind), facing = compassPoint(properties.get("facing"));
  const up = properties.get("half") === "top" || properties.get("type") === "top" ? "down" : "up";
  const isOpen = properties.get("open") === "true";
  if (name.endsWith("_stairs")) {
    const [, corner, hand] = properties.get("shape")?.match(/^(inner|outer)_(left|right)$/) ?? [];
    // Our corners are left-handed, which upside down is right-handed.
    const turns = up === "up" ? Number(hand === "right") : -Number(hand === "left");
    return { shape: corner ? `${corner}_stair` : "stair", up, facing: turnedRight(facing, 2 + turns) };
  }
  if (name.endsWith("_slab")) return properties.get("type") === "double" ? {} : { shape: "slab", up };
  if (/_(fence|wall)$/.test(name)) return { shape: "fence" };
  if (/_(pane|bars)$/.test(name)) return { shape: "pane" };
  if (/[:_]ladder$/.test(name)) return { shape: "ladder", facing };
  if (name.endsWith("_trapdoor")) return { shape: isOpen ? "open_trapdoor" : "trapdoor", up, facing };
  if (name.endsWith("_door")) {
    // Ours has its hinge on the left. From the other side, it stands open on the right.
    const front = isOpen && properties.get("hinge") === "right" ? facing : opposite(facing);
    return { shape: isOpen ? "open_door" : "door", facing: front, isUpper: properties.get("half") === "upper" };
  }
  const axis = properties.get("axis");
  return {
    up: axis === "x" ? "east" : axis === "z" ? "south" : "up",
    level: otherLevel(Number(properties.get("level")) | 0),
  };
}

/** The state that is most like one of ours, given the name of its whole block. */
export function minecraftState(fullName: string, { block, form, level }: BlockState): string {
  const name = fullName.slice("minecraft:".length), wood = name.match(WOODEN)?.[1];
  const stateOf = (name: string, properties: Record<string, string | number | boolean> = {}): string =>
    kindOf(`minecraft:${name}`, Object.entries(properties).map(([key, value]) => [key, `${value}`]));
  if (level > 0) return stateOf(name, { level: otherLevel(level) });
  // Without this, leaves far from a trunk would wither.
  if (!form) return stateOf(name, name.endsWith("_leaves") ? { persistent: true } : {});

  const shape = form.shape.type.name, [stem, hasWall] = wood ? [wood, false] : CARVED.get(name) ?? [];
  const { up, front } = form.orientation, facing = DIRECTIONS[front], half = up === 3 ? "top" : "bottom";
  const isLevel = up >> 1 === 1, corner = STAIRS.get(shape), open = shape.startsWith("open_");
  if (stem && isLevel && corner) {
    const hand = corner === "straight" ? "" : up === 3 ? "_right" : "_left";
    return stateOf(`${stem}_stairs`, { facing: opposite(facing), half, shape: corner + hand });
  }
  if (stem && isLevel && shape === "slab") return stateOf(`${stem}_slab`, { type: half });
  if ((wood || hasWall) && (shape === "fence" || shape === "pane" || (shape === "pole" && isLevel))) {
    return stateOf(`${stem}_${wood ? "fence" : "wall"}`);
  }
  if (shape === "pane" && /^(\w+_stained_)?glass$/.test(name)) return stateOf(`${name}_pane`);
  if (name === "ladder" && isLevel) return stateOf(name, { facing });
  if (name.endsWith("_trapdoor") && isLevel) return stateOf(name, { facing, half, open });
  if (name.endsWith("_door") && isLevel) {
    const half = block.id.endsWith(UPPER_ENDING) ? "upper" : "lower";
    return stateOf(name, { facing: opposite(facing), half, hinge: "left", open });
  }
  return stateOf(name, name.endsWith("_log") && !isLevel ? { axis: "xyz"[up >> 1] } : {});
}
