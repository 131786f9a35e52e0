// What claims need to know of moving grids.
import type { Mod, MovingGrid, World } from "hewn";
import { type Plot, plotAround } from "./plot.ts";

const LIFTER = "claims:lifter";

/** Notes with each grid who lifted it. */
export function recordLifters(mod: Mod): void {
  mod.on("areaChanged", ({ kind, by }) => {
    const newest = kind === "lift" && mod.world.grids.at(-1);
    if (newest && by) newest.locals[LIFTER] ??= by.name;
  });
}

export function lifterOf(grid: MovingGrid): string | undefined {
  return grid.locals[LIFTER];
}

/** The land that a grid's box is over. */
export function shadowOf(grid: MovingGrid): Plot {
  const { low, high } = grid.box;
  const ends = (axis: "x" | "y" | "z"): number[] => [low[axis] + 0.001, high[axis] + 0.999];
  return plotAround(
    ends("x").flatMap((x) => ends("y").flatMap((y) => ends("z").map((z) => grid.toWorld({ x, y, z })))),
  );
}

/** A move's event has only the box that it leads to. Moves are short, so it is of the grid that is most like that. */
export function gridBoundFor(world: World, to: Plot, height: number): MovingGrid | undefined {
  const gapOf = (grid: MovingGrid): number => {
    const { x1, z1, x2, z2 } = shadowOf(grid);
    return Math.hypot(x1 - to.x1, z1 - to.z1, x2 - to.x2, z2 - to.z2, grid.toWorld(grid.box.low).y - height);
  };
  return world.grids.map((grid) => ({ grid, gap: gapOf(grid) })).sort((a, b) => a.gap - b.gap)[0]?.grid;
}
