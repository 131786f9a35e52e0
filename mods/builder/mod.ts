import { defineMod } from "hewn";
import { defineCommands } from "./commands.ts";
import { defineDraftingTable } from "./drafting_table.ts";
import { defineFiles } from "./files.ts";
import { defineModelObjects } from "./model_objects.ts";
import { Selections } from "./selections.ts";
import { defineSelector } from "./selector.ts";
import { Workbench } from "./workbench.ts";

export default defineMod((mod) => {
  const selections = new Selections(mod), models = defineModelObjects(mod), bench = new Workbench(mod, selections);
  defineCommands(mod, selections, bench);
  defineFiles(mod, selections, bench, models);
  defineSelector(mod, selections, bench, models);
  defineDraftingTable(mod, models);
});
