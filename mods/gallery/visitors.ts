// What each visitor is shown. Nothing here runs while the hall is empty.
import type { Mod, Player } from "hewn";
import { KEY_COLOR } from "./exhibits.ts";
import type { Hall } from "./hall.ts";
import { ENTRANCE, FLOOR } from "./layout.ts";
import { type Pad, PADS } from "./pads.ts";

/** A jump does not leave a pad. */
const PAD_HEIGHT = 2;
/** Whoever is this far below the floor has fallen off. */
const LONGEST_FALL = 24;

function padUnder({ position: { x, y, z } }: Player): Pad | undefined {
  const isLow = y > FLOOR - 0.5 && y < FLOOR + PAD_HEIGHT;
  return isLow ? PADS.find((pad) => pad.x === Math.floor(x) && pad.z === Math.floor(z)) : undefined;
}

export function hostVisitors(mod: Mod, hall: Hall): void {
  const { shaders } = mod, visitors = new Map<Player, Pad | undefined>();
  let stopWatching: (() => void) | undefined;

  const stand = (to: Player, pad: Pad | undefined): void => {
    const last = visitors.get(to);
    visitors.set(to, pad);
    if (pad === last) return;
    if (last) shaders.resetFilter(last.filter, { to });
    if (last?.filter === "silhouette") to.reveal();
    if (pad) shaders.setFilter(pad.filter, { ...pad.values, on: true }, { to });
    if (pad?.filter === "silhouette") {
      to.reveal([...to.world.players, ...to.world.objectsNear(ENTRANCE, 16)].slice(0, 255));
    }
  };
  const watch = (): void => {
    for (const player of visitors.keys()) {
      if (player.position.y < FLOOR - LONGEST_FALL) player.teleport(ENTRANCE.x, ENTRANCE.y, ENTRANCE.z);
      stand(player, padUnder(player));
    }
  };
  const forget = (player: Player): void => {
    if (!visitors.delete(player) || visitors.size > 0) return;
    stopWatching?.();
    stopWatching = undefined;
  };
  const follow = (player: Player): void => {
    if (hall.isIn(player.world)) {
      shaders.setMaterial(KEY_COLOR, { Dye: player.color }, { to: player });
      stand(player, undefined);
      stopWatching ??= mod.on("tick", watch);
    } else if (visitors.has(player)) {
      shaders.resetMaterial(KEY_COLOR, { to: player });
      stand(player, undefined);
      forget(player);
    }
  };

  mod.on("worldOpened", () => mod.players.forEach(follow));
  mod.on("playerJoined", ({ player }) => follow(player));
  mod.on("playerArrived", ({ player }) => follow(player));
  mod.on("playerLeft", ({ player }) => forget(player));
}
