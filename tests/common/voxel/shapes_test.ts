import { assert, assertEquals, assertThrows } from "@std/assert";
import { arrange } from "../../../common/voxel/arrangement.ts";
import { contains } from "../../../common/voxel/hull.ts";
import { turnKind } from "../../../common/voxel/orientation.ts";
import { draftShape } from "../../../server/sim/world/shape_options.ts";
import { cube } from "../../support/core.ts";
import { TABLE } from "../../support/shapes.ts";

const SIZE = { x: 8, y: 8, z: 8 };

/** The eighths that a state fills. */
function filled(state, place = (cell) => cell) {
  const parts = TABLE.byState(state).form.parts.filter(({ joins }) => joins < 0);
  const isIn = ({ x, y, z }) =>
    parts.some((part) => contains(part, { x: (x + 0.5) / 8, y: (y + 0.5) / 8, z: (z + 0.5) / 8 }));
  return [...cube(0, 7)].filter(isIn).map(place).map(({ x, y, z }) => `${x} ${y} ${z}`).sort();
}

Deno.test("a shape has as many forms as it has distinct solids", () => {
  assertEquals(Object.fromEntries([...TABLE.shapes].map(([name, { forms }]) => [name, forms.length])), {
    ...{ slab: 6, stair: 12, outer_stair: 24, inner_stair: 8, wedge: 12, corner_wedge: 24, pyramid: 6, pole: 3 },
    ...{ pane: 1, fence: 1, beam: 3, crystal: 24, ladder: 4 },
    ...{ door: 4, open_door: 4, trapdoor: 24, open_trapdoor: 24 },
  });
});

Deno.test("a block that is turned or mirrored with its surroundings fills the turned or mirrored space", () => {
  for (const { state, id, form } of TABLE.all.filter(({ id }) => id.startsWith("test:stone["))) {
    for (let way = 0; way < (form.shape.type.name === "crystal" ? 4 : 8); way++) {
      const arrangement = { turns: way & 3, isMirrored: way > 3 }, result = TABLE.arranged(state, arrangement);
      assertEquals(filled(result), filled(state, (cell) => arrange(cell, SIZE, arrangement)), `${id} ${way}`);
      if (way < 4) assertEquals(TABLE.byId(turnKind(id, way)).state, result, id);
    }
  }
});

Deno.test("an id takes its properties in any order, and leaves out what is usual", () => {
  const ids = {
    "test:stone[shape=stair,facing=east]": "test:stone[facing=east,shape=stair]",
    "test:stone[shape=slab,up=down,facing=west]": "test:stone[facing=south,shape=slab,up=down]",
    "test:stone[up=west]": "test:stone[facing=south,shape=beam,up=east]",
    "test:stone[shape=fence,facing=north]": "test:stone[shape=fence]",
    "test:stone[shape=cube]": "test:stone",
    "test:ladder[facing=north]": "test:ladder[facing=north,shape=ladder]",
    "test:water[level=3]": "test:water[level=3]",
  };
  for (const [given, id] of Object.entries(ids)) assertEquals(TABLE.byId(given)?.id, id);
  for (
    const id of [
      "test:brick[shape=slab]",
      "test:stone[facing=up]",
      "test:stone[up=left]",
      "test:water[level=9]",
      "test:stone[a=b]",
    ]
  ) {
    assert(!TABLE.byId(id), id);
  }
  assertThrows(() => draftShape("a", { parts: [[0, 0, 0, 16, 0, 16]] }), Error, "flat");
  assertThrows(() => draftShape("a", { parts: [[0, 0, 0, 17, 1, 16]] }), Error, "sixteenths");
});
