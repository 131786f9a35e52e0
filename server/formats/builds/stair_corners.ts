import { FACINGS } from "../../../common/voxel/coordinates.ts";
import { kindOf, nameOf, propertiesOf } from "../../../common/voxel/kinds.ts";
import { type Direction, DIRECTIONS } from "../../../common/voxel/orientation.ts";
import type { Voxels } from "../../../common/voxel/voxels.ts";
import { modernKind } from "./legacy_states.ts";
import { compassPoint, opposite, turnedRight } from "./pose.ts";

interface Stair {
  name: string;
  /** The way that it climbs. */
  facing: Direction;
  half: string;
}

/** Only for one from a file with numeric ids, which has no room for corners. */
function stairOf(kind: string): Stair | undefined {
  const modern = kind.startsWith("legacy:") ? modernKind(kind) : "", properties = propertiesOf(modern);
  const name = nameOf(modern), half = properties.get("half");
  return half && name.endsWith("_stairs") ? { name, half, facing: compassPoint(properties.get("facing")) } : undefined;
}

/** A stair bends to meet one that lies across its top or its foot, unless that would break a straight row. */
function cornerOf({ facing, half }: Stair, beside: (way: Direction) => Stair | undefined): string | undefined {
  const facingAt = (way: Direction): Direction | undefined =>
    beside(way)?.half === half ? beside(way)?.facing : undefined;
  const hands = Object.entries({ left: turnedRight(facing, -1), right: turnedRight(facing, 1) });
  for (const [hand, across] of hands) {
    if (facingAt(facing) === across && facingAt(opposite(across)) !== facing) return `outer_${hand}`;
  }
  for (const [hand, across] of hands) {
    if (facingAt(opposite(facing)) === across && facingAt(across) !== facing) return `inner_${hand}`;
  }
}

/** A copy in which old stairs have the corners that Minecraft worked out while drawing them. */
export function withStairCorners(voxels: Voxels): Voxels {
  const stairs = voxels.kinds.map(stairOf);
  if (!stairs.some(Boolean)) return voxels;
  const copy = voxels.mapped(), bent = new Map<string, number>();
  voxels.forEach((x, y, z, index) => {
    const stair = stairs[index];
    const shape = stair && cornerOf(stair, (way) => {
      const step = FACINGS[DIRECTIONS.indexOf(way)];
      return stairs[voxels.get(x + step.x, y, z + step.z)];
    });
    if (!shape) return;
    const { name, ...properties } = { ...stair, shape };
    const make = (): number => copy.indexOf(kindOf(name, Object.entries(properties)));
    copy.set(x, y, z, bent.getOrInsertComputed(`${index} ${shape}`, make));
  });
  return copy;
}
