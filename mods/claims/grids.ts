import type { MovingGrid } from "hewn";
import { type Plot, plotAround } from "./plot.ts";

/** The land that a grid's box is over. */
export function shadowOf(grid: MovingGrid): Plot {
  const { low, high } = grid.box;
  const ends = (axis: "x" | "y" | "z"): number[] => [low[axis] + 0.001, high[axis] + 0.999];
  return plotAround(
    ends("x").flatMap((x) => ends("y").flatMap((y) => ends("z").map((z) => grid.toWorld({ x, y, z })))),
  );
}
