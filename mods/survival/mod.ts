import { defineMod } from "hewn";
import { defineCreatures } from "./creatures/creatures.ts";
import { Dice } from "./dice.ts";
import { defineHazards } from "./hazards.ts";
import { Health } from "./health.ts";
import { defineDrops } from "./items/drops.ts";
import { defineGoods } from "./items/goods.ts";
import { Loot } from "./items/loot.ts";
import { defineRecipes } from "./items/recipes.ts";
import { defineTools } from "./items/tools.ts";
import { Mode } from "./mode.ts";

export default defineMod((mod) => {
  const dice = new Dice();
  mod.on("worldOpened", () => dice.seed(mod.world.seed + Math.floor(mod.world.time * 1e6)));

  const mode = new Mode(mod), health = new Health(mod, mode), loot = new Loot(mod, mode);
  defineHazards(mod, mode, health);
  defineGoods(mod, health);
  defineTools(mod, mode);
  defineRecipes(mod);
  defineDrops(mod, mode, loot, dice);
  defineCreatures({ mod, mode, health, loot, dice });
});
