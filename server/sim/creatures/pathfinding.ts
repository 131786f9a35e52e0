import { BinaryHeap } from "@std/data-structures";
import { distanceSquared, type Vec3 } from "../../../common/voxel/coordinates.ts";

const MOST_VISITED = 1500;
const DEEPEST_DROP = 3;
/** A diagonal is open only if it is level, as are the two straight ways beside it. `sides` has a bit for each of those. */
const WAYS = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [1, 1, 0b0101], [1, -1, 0b1001], [-1, 1, 0b0110], [
  -1,
  -1,
  0b1010,
]]
  .map(([dx, dz, sides]) => ({ dx, dz, sides }));
/** What a cell of each kind adds to a way through it, beside the distance. */
const SWIMMING_COST = 4;
const CLIMBING_COST = 0.5;

/** A `barrier` is neither entered nor stood on. */
export type Ground = "open" | "liquid" | "solid" | "barrier";

interface Node extends Vec3 {
  cost: number;
  estimate: number;
  previous?: Node;
}

/**
 * The cells that the feet of a walker go through, without the first. It steps up one block, and drops a few. If the goal
 * cannot be reached, or is too far to find, the way ends at the nearest cell that was found. `height` is in whole blocks.
 */
export function findPath(
  start: Vec3,
  goal: Vec3,
  height: number,
  groundAt: (x: number, y: number, z: number) => Ground,
): Vec3[] {
  const keyOf = (x: number, y: number, z: number): number =>
    (x - start.x & 1023) << 20 | (y - start.y & 1023) << 10 | z - start.z & 1023;
  const seen = new Map<number, Ground>(), costs = new Map<number, number>([[0, 0]]);
  const at = (x: number, y: number, z: number): Ground => {
    const key = keyOf(x, y, z);
    let ground = seen.get(key);
    if (!ground) seen.set(key, ground = groundAt(x, y, z));
    return ground;
  };
  const isClear = (x: number, z: number, low: number, high: number): boolean => {
    for (let y = low; y < high; y++) {
      const ground = at(x, y, z);
      if (ground === "solid" || ground === "barrier") return false;
    }
    return true;
  };
  /** Where the feet come to rest in the next column, if they can get there. */
  const levelAt = (from: Node, x: number, z: number): number | undefined => {
    const { y } = from;
    if (at(x, y, z) === "solid") {
      return isClear(x, z, y + 1, y + 1 + height) && isClear(from.x, from.z, y + height, y + height + 1)
        ? y + 1
        : undefined;
    }
    if (!isClear(x, z, y, y + height)) return undefined;
    for (let level = y; level >= y - DEEPEST_DROP && at(x, level - 1, z) !== "barrier"; level--) {
      if (at(x, level, z) === "liquid" || at(x, level - 1, z) === "solid") return level;
    }
  };

  const open = new BinaryHeap((a: Node, b: Node) => a.cost + a.estimate - b.cost - b.estimate);
  let best: Node = { ...start, cost: 0, estimate: Math.sqrt(distanceSquared(start, goal)) };
  open.push(best);
  for (let visited = 0; visited < MOST_VISITED && open.length > 0 && best.estimate > 0; visited++) {
    const node: Node = open.pop();
    if (node.cost > costs.get(keyOf(node.x, node.y, node.z))!) continue;
    if (node.estimate < best.estimate) best = node;
    let levelWays = 0;
    for (let way = 0; way < WAYS.length; way++) {
      const { dx, dz, sides } = WAYS[way], x = node.x + dx, z = node.z + dz;
      const y = (levelWays & sides) === sides ? levelAt(node, x, z) : undefined;
      if (y === undefined || (sides && y !== node.y)) continue;
      if (y === node.y) levelWays |= 1 << way;
      const cost = node.cost + Math.sqrt(dx * dx + (y - node.y) ** 2 + dz * dz) + (y > node.y ? CLIMBING_COST : 0) +
        (at(x, y, z) === "liquid" ? SWIMMING_COST : 0);
      if (cost >= (costs.get(keyOf(x, y, z)) ?? Infinity)) continue;
      costs.set(keyOf(x, y, z), cost);
      open.push({ x, y, z, cost, estimate: Math.sqrt(distanceSquared({ x, y, z }, goal)), previous: node });
    }
  }
  const path: Vec3[] = [];
  for (let node = best; node.previous; node = node.previous) path.push({ x: node.x, y: node.y, z: node.z });
  return path.reverse();
}
