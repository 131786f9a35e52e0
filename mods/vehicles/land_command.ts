import { type Mod, type MovingGrid, type Player, Refusal } from "hewn";
import type { Fleet } from "./fleet.ts";
import { park } from "./motion.ts";

/** From a player to the box around a vehicle. */
const REACH = 48;

function distanceTo(grid: MovingGrid, { position }: Player): number {
  const at = grid.toLocal(position), { low, high } = grid.box;
  return Math.hypot(
    ...(["x", "y", "z"] as const).map((axis) => Math.max(low[axis] - at[axis], at[axis] - high[axis], 0)),
  );
}

function vehicleOf(player: Player, fleet: Fleet): MovingGrid {
  const near = fleet.all.filter((grid) => grid.world.name === player.world.name && distanceTo(grid, player) <= REACH);
  const grid = near.find(({ id }) => id === player.riding?.id) ??
    near.sort((a, b) => distanceTo(a, player) - distanceTo(b, player)).at(0);
  if (!grid) throw new Refusal(`No vehicle is under way within ${REACH} blocks.`);
  const { pilot } = grid.locals;
  if (pilot && pilot !== player.name && !player.isAdmin) throw new Refusal(`${pilot} is steering.`);
  return grid;
}

export function defineLandCommand(mod: Mod, fleet: Fleet): void {
  mod.command("land", {
    help: "Make the vehicle that you are on or near terrain again. Admins can land all at once",
    usage: "[all]",
    permission: "edit",
    complete: () => ["all"],
    run({ args, player, reply }): void {
      if (player && args.length === 0) {
        fleet.land(vehicleOf(player, fleet));
        return reply("Landing.");
      }
      if (args.join(" ") !== "all") throw new Refusal(`Type "land" near a vehicle, or "land all".`);
      if (player && !player.isAdmin) throw new Refusal("Only an admin can land all vehicles.");
      const { all } = fleet;
      for (const grid of all) {
        try {
          park(grid);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          const { x, y, z } = grid.pose;
          reply(`The ${grid.locals.vehicle} at ${[x, y, z].map(Math.floor).join(" ")} stays: ${error.message}`);
        }
      }
      reply(`Landed ${all.filter(({ exists }) => !exists).length} of ${all.length}.`);
    },
  });
}
