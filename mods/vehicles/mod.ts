import { defineMod } from "hewn";
import { defineAirships } from "./airship.ts";
import { defineBlocks } from "./blocks.ts";
import { Fleet } from "./fleet.ts";
import { defineLandCommand } from "./land_command.ts";
import { defineLifts } from "./lift.ts";
import { defineLiftPanels } from "./lift_panel.ts";
import { defineTurntables } from "./turntable.ts";

export type { Lifts } from "./lift.ts";

export default defineMod((mod) => {
  const fleet = new Fleet(mod);
  defineBlocks(mod);
  defineLiftPanels(mod, defineLifts(mod, fleet));
  defineTurntables(mod, fleet);
  defineAirships(mod, fleet);
  defineLandCommand(mod, fleet);
});
