// What the land does to those who are careless in it.
import type { BlockInfo, Mod, Player, Vec3 } from "hewn";
import type { Health } from "./health.ts";
import type { Mode } from "./mode.ts";
import { above } from "./points.ts";

/** In blocks a second, each second. */
const GRAVITY = 30;
const HARMLESS_FALL = 3;
const BURN_SECONDS = 0.5;
const BURNS: Record<string, { points: number; fate: string }> = {
  lava: { points: 4, fate: "tried to swim in lava" },
  fire: { points: 1, fate: "went up in flames" },
};

export function defineHazards(mod: Mod, mode: Mode, health: Health): void {
  /** In the terrain, and on the grid that carries them. */
  const blocksAt = ({ world, riding }: Player, point: Vec3): BlockInfo[] => {
    const local = riding?.toLocal(point);
    return [world.getBlock(point.x, point.y, point.z), local && riding?.getBlock(local.x, local.y, local.z)]
      .flatMap((id) => id && mod.blockInfo(id) || []);
  };

  mod.on("playerLanded", ({ player, speed }) => {
    if (!health.canBeHurt(player)) return;
    // Shallow water hardly slows a fall, but it should break one.
    if (blocksAt(player, above(player.position, 0.05)).some(({ draw }) => draw === "liquid")) return;
    health.hurt(player, Math.round(speed ** 2 / (2 * GRAVITY)) - HARMLESS_FALL, "fell from a high place");
  });

  mode.every(BURN_SECONDS, () => {
    for (const player of mode.survivors) {
      const touched = [0.05, 1.2].flatMap((height) => blocksAt(player, above(player.position, height)));
      const worst = Object.keys(BURNS).find((hot) => touched.some(({ material }) => material === hot));
      if (worst) health.hurt(player, BURNS[worst].points, BURNS[worst].fate);
    }
  });
}
