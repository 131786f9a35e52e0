import type { Mod, Player } from "hewn";
import { distanceToBorder, plotAround } from "./plot.ts";
import type { Claim, Register } from "./register.ts";

const MOST_SHOWN = 8;
/** A border shows by itself from this near. */
const NEAR = 4;
/** An outline's lines grow thicker with its size, so a vast one is cut off at this distance. */
const FARTHEST = 128;
const REFRESH_SECONDS = 0.5;
const FLASH_REFRESHES = 20;
const COLORS = { welcome: "#5fd16a", barred: "#f0503c" };

/** Shows each player the claims whose border they are near, and for a while those that they have had to do with. */
export class Borders {
  readonly #register: Register;
  /** By player and claim, the refreshes that it still shows for. */
  readonly #flashes = new Map<string, Map<Claim, number>>();

  constructor(mod: Mod, register: Register) {
    this.#register = register;
    mod.on("playerLeft", ({ player }) => this.#flashes.delete(player.name));
    mod.every(REFRESH_SECONDS, () => mod.players.forEach((player) => this.#refresh(player)));
  }

  flash(player: Player, claim: Claim): void {
    this.#flashes.getOrInsertComputed(player.name, () => new Map()).set(claim, FLASH_REFRESHES);
  }

  #refresh(player: Player): void {
    const { name, position, world } = player, flashes = this.#flashes.get(name) ?? new Map<Claim, number>();
    for (const [claim, left] of flashes) {
      if (left > 0) flashes.set(claim, left - 1);
      else flashes.delete(claim);
    }
    const view = plotAround([position], FARTHEST), y = Math.floor(position.y);
    const shown = this.#register.touching(world.name, view)
      .filter((claim) => flashes.has(claim) || distanceToBorder(claim, position) <= NEAR)
      .sort((a, b) => distanceToBorder(a, position) - distanceToBorder(b, position));
    for (let slot = 0; slot < MOST_SHOWN; slot++) {
      const claim: Claim | undefined = shown[slot];
      player.outline(
        `border${slot}`,
        claim && {
          from: { x: Math.max(claim.x1, view.x1), y, z: Math.max(claim.z1, view.z1) },
          to: { x: Math.min(claim.x2, view.x2), y: y + 2, z: Math.min(claim.z2, view.z2) },
          color: this.#register.trusts(claim, name) ? COLORS.welcome : COLORS.barred,
        },
      );
    }
  }
}
