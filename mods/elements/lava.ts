import type { Mod, Vec3 } from "hewn";
import { type Cells, DOWN, middleOf, SIDES_AND_UP, step } from "./cells.ts";
import { STEAM } from "./looks.ts";

/** Turns lava that water touches to rock, and water that it lies on to stone. Returns whether the lava is gone. */
export function quench(mod: Mod, cells: Cells, cell: Vec3): boolean {
  const harden = (at: Vec3, id: string, from: Vec3): boolean => {
    const isDone = cells.set(at, id, from);
    if (isDone) mod.world.particles(middleOf({ ...at, y: at.y + 0.5 }), STEAM);
    return isDone;
  };
  const rock = cells.at(cell).level === 0 ? "base:stone" : "base:cobblestone";
  for (const way of SIDES_AND_UP) {
    if (cells.at(cell, way).material === "water" && harden(cell, rock, step(cell, way))) return true;
  }
  if (cells.at(cell, DOWN).material === "water") harden(step(cell, DOWN), "base:stone", cell);
  return false;
}
