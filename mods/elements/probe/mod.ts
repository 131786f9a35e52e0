// For the tests: a mod that joins in through the service, logs each update, and vetoes on command.
import { defineMod } from "hewn";
import type {} from "../service.ts";

export default defineMod((mod) => {
  const rules = mod.getService("elements:rules");
  rules.liquid(mod, mod.block("tar", { draw: "liquid", flows: true }), { delay: 0, loss: 3 });
  rules.falling(mod, mod.block("ash", {}));
  mod.block("beam", { material: "wood" });
  mod.block("straw", { material: "straw" });
  rules.fuel("straw", { catches: 1, burns: 1 });

  // The shortest delay of a block counts, so this one changes nothing.
  for (const id of ["base:water", "base:lava", "base:sand", "base:gravel", "elements:fire"]) {
    mod.behavior(id, { delay: 60, update: () => void console.log("update") });
  }

  let frozen: number | undefined;
  mod.command("freeze", { help: "Veto what spreads at a height", run: ({ args }) => frozen = Number(args[0]) });
  mod.on("blockChanging", ({ y, from, veto }) => from && y === frozen && veto());
});
