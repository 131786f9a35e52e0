// The base mod's shapes and one of a mod's own, on blocks of each look.
import { BlockTable, shapesByName, variantsOf } from "../../common/voxel/block_table.ts";
import { SHAPES } from "../../mods/base/shapes.ts";
import { draftShape } from "../../server/sim/world/shape_options.ts";
import { B, testCore } from "./core.ts";

const OWN = {
  crystal: { parts: [[[8, 0, 8], [2, 5, 7], [13, 6, 3], [11, 4, 14], [7, 16, 9]], [0, 0, 0, 5, 3, 16]] },
  ladder: { parts: [[0, 0, 0, 16, 16, 2]], turns: "level" },
};

export const SHAPE_TYPES = Object.entries({ ...SHAPES, ...OWN }).map(([name, options]) => draftShape(name, options));

/** The blocks of `B` as `test:NAME`. Stone, glass and red glass have every shape, water flows, and `test:ladder` is climbed. */
export function shapedBlocks() {
  const shapes = shapesByName(SHAPE_TYPES), ladder = { ...B.glass, state: 20, climbable: true, shapes: ["ladder"] };
  let first = 0x1000;
  return Object.entries({ ...B, ladder }).map(([name, traits]) => {
    const isShaped = ["stone", "glass", "redGlass"].includes(name);
    const block = {
      id: `test:${name}`,
      shapes: ["cube", ...isShaped ? shapes.keys() : []],
      flows: name === "water",
      ...traits,
    };
    const count = variantsOf(block, shapes).length;
    return { ...block, variants: [{ first: (first += count) - count, count }] };
  });
}

export const TABLE = new BlockTable(shapedBlocks(), SHAPE_TYPES);

export function shapedCore() {
  const core = testCore();
  core.defineStates(TABLE.all);
  return core;
}
