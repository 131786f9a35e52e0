import { assertEquals } from "@std/assert";
import { choicesOf, planPlacing } from "../../../common/client/block_placing.ts";
import { FACINGS } from "../../../common/voxel/coordinates.ts";
import { DIRECTIONS } from "../../../common/voxel/orientation.ts";
import { B } from "../../support/core.ts";
import { TABLE } from "../../support/shapes.ts";

const NORTH = 0, WEST = Math.PI / 2, stone = TABLE.byId("test:stone");

/** A click on a side of the block at (0, -3, 0). */
function plan(shape, side, { height = 0.2, yaw = NORTH, turns = 0, state = B.brick.state } = {}) {
  const normal = FACINGS[DIRECTIONS.indexOf(side)], block = { x: 0, y: -3, z: 0 };
  const adjacent = { x: normal.x, y: normal.y - 3, z: normal.z };
  const point = { x: 0.5, y: -3 + (normal.y ? Math.max(normal.y, 0) : height), z: 0.5 };
  return planPlacing(TABLE, { held: stone, shape, hit: { block, adjacent, state, normal, point }, yaw, turns });
}

function assertPlaces(planned, properties) {
  assertEquals(planned.block.id, TABLE.byId(`test:stone[${properties}]`).id);
}

Deno.test("a shape is placed by where the player aims", () => {
  assertPlaces(plan("stair", "up"), "shape=stair,facing=south");
  assertPlaces(plan("stair", "up", { yaw: WEST - 0.7 }), "shape=stair,facing=east");
  assertPlaces(plan("stair", "up", { yaw: -5 * WEST }), "shape=stair,facing=west");
  assertPlaces(plan("stair", "down"), "shape=stair,facing=south,up=down");
  assertPlaces(plan("slab", "south"), "shape=slab");
  assertPlaces(plan("slab", "south", { height: 0.8 }), "shape=slab,up=down");
  assertPlaces(plan("pyramid", "west"), "shape=pyramid,up=west");
  assertPlaces(plan("pole", "north"), "shape=pole,up=south");
  assertEquals(plan("cube", "east", { turns: 3 }), { cell: { x: 1, y: -3, z: 0 }, block: stone });
});

Deno.test("in place of a plant, a shape stands upright", () => {
  const planned = plan("stair", "south", { height: 0.9, state: B.plant.state });
  assertEquals(planned.cell, { x: 0, y: -3, z: 0 });
  assertPlaces(planned, "shape=stair,facing=south");
});

Deno.test("the rotate key turns first, then flips, and reaches every form once", () => {
  const stairs = ["south", "east", "north", "west", "south,up=down"];
  stairs.forEach((facing, turns) => assertPlaces(plan("stair", "up", { turns }), `shape=stair,facing=${facing}`));
  ["up", "down", "south"].forEach((up, turns) => assertPlaces(plan("slab", "up", { turns }), `shape=slab,up=${up}`));
  for (const [name, { forms }] of TABLE.shapes) {
    for (const side of DIRECTIONS) {
      const formAt = (turns) => plan(name, side, { turns }).block.form;
      assertEquals(new Set(forms.map((_, turns) => formAt(turns))).size, forms.length, name);
      assertEquals(formAt(-1) === formAt(forms.length - 1), true, name);
    }
  }
});

Deno.test("only a block that begins as a cube offers its other shapes", () => {
  const offered = [["cube", "slab"], ["beam", "slab"], ["ladder", "slab"]].map((shapes) =>
    choicesOf(TABLE, { shapes })
  );
  assertEquals(offered, [["cube", "slab"], ["beam", "slab"], ["ladder"]]);
});
