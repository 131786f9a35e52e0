import { defineMod } from "hewn";
import { defineBooks } from "./book.ts";
import { definePaintings } from "./painting.ts";
import { defineSigns } from "./sign.ts";

export default defineMod((mod) => {
  defineSigns(mod);
  defineBooks(mod);
  definePaintings(mod);
  mod.recipe("sign", { gives: "stationery:sign", needs: { "base:oak_planks": 2 } });
  mod.recipe("wall_sign", { gives: "stationery:wall_sign", needs: { "base:oak_planks": 1 } });
  mod.recipe("book", { gives: "stationery:book", needs: { "base:oak_planks": 3, "base:birch_planks": 2 } });
  mod.recipe("painting", { gives: "stationery:painting", needs: { "base:oak_planks": 4, "base:poppy": 1 } });
});
