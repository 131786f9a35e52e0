import type { ShapeOptions } from "hewn";

const FLOOR = [[0, 0, 0], [16, 0, 0], [0, 0, 16], [16, 0, 16]];
const SLAB = [0, 0, 0, 16, 8, 16];

/** In sixteenths, with the front towards +z. */
export const SHAPES: Record<string, ShapeOptions> = {
  slab: { parts: [SLAB] },
  stair: { parts: [SLAB, [0, 8, 0, 16, 16, 8]] },
  outer_stair: { label: "Outer corner stair", parts: [SLAB, [0, 8, 0, 8, 16, 8]] },
  inner_stair: { label: "Inner corner stair", parts: [SLAB, [0, 8, 0, 16, 16, 8], [0, 8, 8, 8, 16, 16]] },
  wedge: { parts: [[...FLOOR, [0, 16, 0], [16, 16, 0]]] },
  corner_wedge: { parts: [[...FLOOR, [0, 16, 0]]] },
  pyramid: { parts: [[...FLOOR, [8, 16, 8]]], aims: "face" },
  pole: { parts: [[5, 0, 5, 11, 16, 11]], turns: "axis", aims: "face" },
  pane: { parts: [[7, 0, 7, 9, 16, 9]], arms: [[7, 0, 9, 9, 16, 16]], barrier: true },
  fence: { parts: [[6, 0, 6, 10, 16, 10]], arms: [[7, 5, 10, 9, 8, 16], [7, 11, 10, 9, 14, 16]], barrier: true },
  beam: { parts: [[0, 0, 0, 16, 16, 16]], turns: "axis", aims: "face" },
  ladder: { parts: [[0, 0, 0, 16, 16, 1]], turns: "level", aims: "wall" },
  // A door's hinge is at the front, on the left.
  door: { parts: [[0, 0, 13, 16, 16, 16]], turns: "level", aims: "view" },
  open_door: { parts: [[0, 0, 0, 3, 16, 16]], turns: "level", aims: "view" },
  // A trapdoor's is at the back. It stands out, or the four ways that a closed one can lie would be one form.
  trapdoor: { parts: [[0, 0, 0, 16, 2, 16], [2, 2, 0, 14, 3, 2]] },
  open_trapdoor: { parts: [[0, 0, 0, 16, 16, 2], [2, 0, 2, 14, 2, 3]] },
};

const CARVED = "slab stair outer_stair inner_stair wedge corner_wedge pyramid pole pane fence".split(" ");

/** Soil, ore, plants and lamps stay cubes. */
export function shapesOf(name: string): string[] | undefined {
  if (/_log$/.test(name)) return ["beam", ...CARVED];
  if (/glass$|_planks$|brick$|stone$|_tiles$|_plate$|_block$|^(slate|marble|ice|snow)$/.test(name)) {
    return ["cube", ...CARVED];
  }
}
