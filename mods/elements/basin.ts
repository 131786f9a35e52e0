// A stream thins out within a few blocks, and would leave a pit beside the sea nearly dry. So a lake fills the hollows
// that it runs into, a layer at a time. Only a layer that is closed all around fills, which keeps that finite.
import type { Vec3 } from "hewn";
import { type Cells, DOWN, LONGEST_FALL, type Matter, SIDES, step, strengthOf, UP } from "./cells.ts";

const SMALLEST_LAKE = 32;
const LARGEST_LAYER = 512;

interface Reached {
  cell: Vec3;
  from: Vec3;
}

/** The cells of a layer that hang together with one, nearest first. It stops once it has more than `most`. */
function layerOf(cells: Cells, start: Vec3, most: number, belongs: (matter: Matter) => boolean): Reached[] {
  const keyOf = ({ x, z }: Vec3): number => (x - start.x) * 4 * most + z - start.z;
  const found = [{ cell: start, from: start }], seen = new Set([keyOf(start)]);
  for (let i = 0; i < found.length && found.length <= most; i++) {
    for (const side of SIDES) {
      const from = found[i].cell, cell = step(from, side);
      if (seen.has(keyOf(cell))) continue;
      seen.add(keyOf(cell));
      if (belongs(cells.at(cell))) found.push({ cell, from });
    }
  }
  return found;
}

/** Follows a stream up to where it comes from. */
function springOf(cells: Cells, cell: Vec3, liquid: string): Vec3 | undefined {
  for (let length = 0; length < LONGEST_FALL; length++) {
    const here = cells.at(cell);
    if (here.level === 0) return cell;
    const way = cells.at(cell, UP).block === liquid ? UP : SIDES.find((side) => {
      const other = cells.at(cell, side);
      return other.block === liquid && strengthOf(other) > here.level;
    });
    if (!way) return;
    cell = step(cell, way);
  }
}

/** Turns the layer around a flowing cell into sources, if it is the floor of a hollow and a lake runs into it. */
export function fillBasin(cells: Cells, start: Vec3): void {
  const { block: liquid } = cells.at(start), spring = springOf(cells, start, liquid);
  const isSource = ({ id }: Matter): boolean => id === liquid;
  const hasRoom = ({ isOpen, block, level }: Matter): boolean => isOpen || (block === liquid && level > 0);
  if (!spring || layerOf(cells, spring, SMALLEST_LAKE, isSource).length < SMALLEST_LAKE) return;
  const layer = layerOf(cells, start, LARGEST_LAYER, hasRoom);
  if (layer.length > LARGEST_LAYER || layer.some(({ cell }) => hasRoom(cells.at(cell, DOWN)))) return;
  // What lies behind a vetoed cell stays dry.
  for (const { cell, from } of layer) if (cell === start || isSource(cells.at(from))) cells.set(cell, liquid, from);
}
