import { assertEquals } from "@std/assert";
import { Grid } from "../../common/core/grid.ts";
import { floorsAround, skylineAt } from "../../web/scene/land.ts";
import { shapedCore, TABLE } from "../support/shapes.ts";

const SLAB = TABLE.all.find(({ form, solid }) =>
  solid && form?.shape.type.name === "slab" && form.orientation.up === 2
);
const CUBE = TABLE.blockOf(SLAB.state);

/** Air from -64 to 31, in the column of chunks at -1, -1. */
function gridWith(cells) {
  const grid = new Grid(shapedCore());
  for (const y of [-2, -1, 0]) grid.setCells({ x: -1, y, z: -1 }, new Uint16Array(32768));
  for (const [x, y, z, state = CUBE] of cells) grid.set(x, y, z, state);
  return grid;
}

Deno.test("debris finds ledges, slabs and pits, and no floor in a wall or on a roof", () => {
  const ledge = [-6, 4, -6], wall = [[-5, 4, -6], [-5, 5, -6]], slab = [-4, 3, -6, SLAB.state];
  using grid = gridWith([ledge, ...wall, slab, [-6, -3, -5], [-5, 3, -5], [-5, 5, -5]]);
  assertEquals(
    floorsAround(grid, TABLE, { x: -4.5, y: 4.5, z: -4.5 }),
    [5, Infinity, 3.5, -2, 4, ...Array(4).fill(-Infinity)],
  );
});

Deno.test("the skyline is the highest block, and unknown where the land may go higher", () => {
  using grid = gridWith([[-1, -40, -1], [-2, -40, -1], [-2, 7, -1], [-3, 31, -1]]);
  assertEquals([-1, -2, -3, -4, 0].map((x) => skylineAt(grid, x, -1, -3, 3)), [
    -39,
    8,
    undefined,
    -Infinity,
    undefined,
  ]);
});
