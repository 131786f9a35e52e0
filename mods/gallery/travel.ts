import { type CommandContext, type Mod, type Player, Refusal, type Vec3 } from "hewn";
import type { Hall } from "./hall.ts";
import { ENTRANCE } from "./layout.ts";

type Way = Vec3 & { world: string };

function keyOf({ name }: Player): string {
  return `way:${name.toLowerCase()}`;
}

/** The way back ends where the visit began, so the gallery is no short cut to anywhere. */
export function defineTravel(mod: Mod, hall: Hall): void {
  const enter = (player: Player): void => {
    if (!player.can("gallery")) throw new Refusal("You may not visit the gallery.");
    if (player.riding) throw new Refusal("Step off first: what you ride may be gone when you come back.");
    hall.open((world) => {
      if (!mod.players.includes(player) || hall.isIn(player.world)) return;
      mod.storage.set(keyOf(player), { ...player.position, world: player.world.name });
      player.teleport(ENTRANCE.x, ENTRANCE.y, ENTRANCE.z, world);
      player.tell("Welcome to the gallery. Stand on a pad to try its filter. /gallery takes you back.");
    });
  };
  const leave = (player: Player): void => {
    const way = mod.storage.get<Way>(keyOf(player));
    if (!way) throw new Refusal(`You came here another way. Leave with: /world ${mod.worlds.all[0].name}`);
    player.teleport(way.x, way.y, way.z, mod.worlds.get(way.world));
  };

  mod.permission("gallery", { help: "Go to the gallery of effects", role: "guest" });
  mod.command("gallery", {
    help: "Go to a hall that shows every material and filter, or back from it",
    run({ player }: CommandContext): void {
      if (!player) throw new Refusal("Only a player can go to the gallery.");
      if (hall.isIn(player.world)) leave(player);
      else enter(player);
    },
  });
  mod.on("playerArrived", ({ player, from }) => hall.isIn(from) && mod.storage.delete(keyOf(player)));
}
