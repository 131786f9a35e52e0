// Materials and food.
import { type Mod, Refusal } from "hewn";
import type { Health } from "../health.ts";
import { ahead } from "../points.ts";
import { APPLE, INGOT, JOINT, LUMP, sprite, STICK } from "./sprites.ts";

interface Good {
  rows: string;
  colors: Record<string, string>;
  /** The points of health that eating it gives. */
  heals?: number;
}

const BONE = "#f1e9d6";
const GOODS: Record<string, Good> = {
  stick: { rows: STICK, colors: { w: "#a87c44", v: "#7a5630" } },
  coal: { rows: LUMP, colors: { l: "#70737f", m: "#41434c", d: "#2b2c33" } },
  iron_ingot: { rows: INGOT, colors: { l: "#f3f5f8", m: "#cfd4dc", d: "#9aa1ad" } },
  apple: { rows: APPLE, colors: { l: "#ff8a73", m: "#dc3b32", d: "#a82626", v: "#6b4a2a", g: "#62b043" }, heals: 4 },
  mutton: { rows: JOINT, colors: { l: "#f7b3ad", m: "#e0706e", d: "#b94d52", b: BONE }, heals: 3 },
  roast: { rows: JOINT, colors: { l: "#dba05a", m: "#a9652f", d: "#7b4420", b: BONE }, heals: 10 },
};

export function defineGoods(mod: Mod, health: Health): void {
  // What descends from it is picked up by walking near.
  mod.template("good", { parents: ["base:tool"] });

  for (const [name, { rows, colors, heals }] of Object.entries(GOODS)) {
    mod.model(name, 1, () => sprite(rows, colors));
    const template = mod.template(name, { parents: ["good"], model: name, stacks: true, digs: !heals });
    if (!heals) continue;
    template.defaultAction("Eat", {
      onlyIf: ({ self, player, hit }) => player?.held === self && !hit?.object,
      run: ({ player }) => {
        if (!player || !health.heal(player, heals)) throw new Refusal("You are in full health.");
        player.inventory.remove(template.id);
        player.world.particles(ahead(player.eye, player.yaw, 1), { color: colors.m, count: 6 });
      },
    });
  }
}
