import { type Mod, type Player, Refusal } from "hewn";
import { areaOf, longestSideOf, overlaps, type Plot, plotAround } from "./plot.ts";
import type { Register } from "./register.ts";

/** Or a thin strip would cut a world in two. */
const LONGEST_SIDE = 256;

/** How much a player may claim, and where. Admins have no limits. */
export class Limits {
  readonly #register: Register;
  readonly #area: { readonly value: number };
  readonly #count: { readonly value: number };
  readonly #spawnGap: { readonly value: number };

  constructor(mod: Mod, register: Register) {
    const setting = (name: string, usual: number, help: string) => mod.setting(name, { help, default: usual, min: 0 });
    this.#register = register;
    this.#area = setting("claim-area", 16_384, "The blocks of ground that a player may claim in all");
    this.#count = setting("claim-count", 16, "How many claims a player may have");
    this.#spawnGap = setting("claim-spawn-gap", 16, "The blocks around a spawn that only admins may claim");
  }

  areaLeftFor(name: string): number {
    return Math.max(this.#register.ownedBy(name).reduce((left, claim) => left - areaOf(claim), this.#area.value), 0);
  }

  /** Refuses what is beyond them. */
  check({ name, isAdmin, world }: Player, plot: Plot): void {
    if (isAdmin) return;
    const left = this.areaLeftFor(name), gap = this.#spawnGap.value;
    if (overlaps(plot, plotAround([world.spawn], gap))) {
      throw new Refusal(`The land within ${gap} blocks of the spawn is for everyone. Go farther out.`);
    }
    if (this.#register.ownedBy(name).length >= this.#count.value) {
      throw new Refusal(`You may have ${this.#count.value} claims. Give one up with /unclaim.`);
    }
    if (areaOf(plot) > left) {
      throw new Refusal(`That is ${areaOf(plot)} blocks of ground, and you have ${left} left to claim.`);
    }
    if (longestSideOf(plot) > LONGEST_SIDE) throw new Refusal(`A side of a claim is at most ${LONGEST_SIDE} blocks.`);
  }
}
