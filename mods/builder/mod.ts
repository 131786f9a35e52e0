import { defineMod } from "hewn";
import { defineDraftingTable } from "./drafting_table.ts";
import { defineFiles } from "./files.ts";
import { defineModelObjects } from "./model_objects.ts";
import { Selections } from "./selections.ts";
import { defineSelector } from "./selector.ts";

export default defineMod((mod) => {
  const selections = new Selections(mod), models = defineModelObjects(mod);
  defineFiles(mod, selections, models);
  defineSelector(mod, selections, models);
  defineDraftingTable(mod, models);
});
