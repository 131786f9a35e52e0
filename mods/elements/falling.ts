import type { Vec3 } from "hewn";
import { type Cells, DOWN, LONGEST_FALL, type Matter, SIDES_AND_UP, step, UP } from "./cells.ts";

/** The most blocks of a pile that move as one. */
const TALLEST_PILE = 64;

function givesWay({ isOpen, isLiquid }: Matter): boolean {
  return isOpen || isLiquid;
}

function hasGround(cells: Cells, { x, y, z }: Vec3): boolean {
  for (let depth = 1; depth <= LONGEST_FALL + 1; depth++) if (!givesWay(cells.at({ x, y: y - depth, z }))) return true;
  return false;
}

/** Lets a block sink by one, with those of its kind that lie on it. That takes two changes, however tall the pile is. */
export function fall(cells: Cells, cell: Vec3): void {
  const { id } = cells.at(cell), below = step(cell, DOWN), displaced = cells.at(below);
  if (!givesWay(displaced) || !hasGround(cells, cell)) return;
  let top = cell;
  while (top.y - cell.y < TALLEST_PILE && cells.at(top, UP).id === id) top = step(top, UP);

  // A lake closes over what sinks in it, but does not climb above its own surface.
  const closes = displaced.isLiquid && displaced.level === 0 &&
    SIDES_AND_UP.some((way) => cells.at(top, way).id === displaced.id);
  const left = closes ? displaced.id : "air";
  // Asking first leaves nothing to take back, which could be vetoed too, and would wake the pile again.
  if (!cells.allows(top, left, top) || !cells.set(below, id, cell)) return;
  if (cells.at(top).id !== id || !cells.set(top, left, top)) cells.set(below, displaced.id, below);
}
