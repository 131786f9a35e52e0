import { defineMod, type Mod } from "hewn";
import { Cells } from "./cells.ts";
import { fall } from "./falling.ts";
import { Fire } from "./fire.ts";
import { defineFiresteel } from "./firesteel.ts";
import { quench } from "./lava.ts";
import { Liquid } from "./liquid.ts";
import type { Fuel, LiquidOptions, Rules } from "./service.ts";

const FALL_SECONDS = 0.1;

export default defineMod((mod) => {
  const cells = new Cells(mod), fire = new Fire(mod, cells);
  defineFiresteel(mod, cells, fire);

  const rules: Rules = {
    liquid(owner: Mod, id: string, options: LiquidOptions): void {
      if (!Number.isInteger(options.loss) || options.loss < 1 || options.loss > 7) {
        throw new RangeError(`liquid "${id}": its loss must be a whole number from 1 to 7`);
      }
      const liquid = new Liquid(mod, cells, id.includes(":") ? id : `${owner.id}:${id}`, { ...options });
      owner.behavior(id, {
        delay: options.delay,
        update(cell): void {
          const isHot = cells.at(cell).material === "lava";
          if (isHot && quench(mod, cells, cell)) return;
          liquid.update(cell);
          if (isHot && cells.at(cell).isLiquid) fire.scorch(cell);
        },
      });
    },
    falling: (owner, id) => owner.behavior(id, { delay: FALL_SECONDS, update: (cell) => fall(cells, cell) }),
    fuel(materialOrId: string, fuel: Fuel | undefined): void {
      if (fuel && ![fuel.catches, fuel.burns].every((chance) => chance > 0 && chance <= 1)) {
        throw new RangeError(`fuel "${materialOrId}": catches and burns must be above 0, and at most 1`);
      }
      cells.setFuel(materialOrId, fuel && { ...fuel });
    },
  };
  mod.provide("rules", rules);

  rules.liquid(mod, "base:water", { delay: 0.25, loss: 1, renews: true });
  rules.liquid(mod, "base:lava", { delay: 1, loss: 2 });
  rules.falling(mod, "base:sand");
  rules.falling(mod, "base:gravel");
  rules.fuel("wood", { catches: 0.12, burns: 0.04 });
  rules.fuel("plant", { catches: 0.25, burns: 0.15 });
  rules.fuel("cloth", { catches: 0.25, burns: 0.1 });
  rules.fuel("base:torch", undefined);
});
