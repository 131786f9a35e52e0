import { ALIASES } from "../../mods/base/aliases.ts";
import { BLOCKS } from "../../mods/base/blocks.ts";
import { finishOf } from "../../mods/base/finishes.ts";
import { SHAPES, shapesOf } from "../../mods/base/shapes.ts";
import { draftShape } from "../../server/sim/world/shape_options.ts";

/** The base mod's blocks and aliases, as a `BlockCatalogue`. */
export function baseCatalogue() {
  const images = [], add = ({ size, data }) => images.push({ width: size, height: size, data }) - 1;
  const blocks = Object.entries(BLOCKS).map(([name, { texture, draw = "opaque", light, shapes, flows }]) => ({
    id: `base:${name}`,
    draw,
    shapes: shapes ?? shapesOf(name),
    flows,
    glows: Boolean(light),
    isSpecial: finishOf(name, { draw }).metal === 1,
    textures: [texture.top ?? texture, texture.side ?? texture, texture.bottom ?? texture.top ?? texture].map(add),
  }));
  const aliases = Object.entries(ALIASES)
    .flatMap(([name, foreign]) => foreign.map((alias) => [alias, name === "air" ? name : `base:${name}`]));
  const shapes = Object.entries(SHAPES).map(([name, options]) => draftShape(name, options));
  return { blocks, shapes, images, aliases };
}
