import { defineMod } from "hewn";
import { defineBlocks } from "./blocks.ts";
import { defineExhibits } from "./furnishing.ts";
import { Hall } from "./hall.ts";
import { defineTravel } from "./travel.ts";
import { hostVisitors } from "./visitors.ts";

export default defineMod((mod) => {
  mod.shaders.filter("halftone", {
    help: "Dots of cyan, magenta and yellow ink, as in a comic",
    parameters: { Rows: { type: "float", default: 110, min: 20, max: 300, help: "How many dots fit in its height" } },
    fragment: "halftone.glsl",
  });
  defineBlocks(mod);
  defineExhibits(mod);
  const hall = new Hall(mod);
  defineTravel(mod, hall);
  hostVisitors(mod, hall);
});
