import type { CreatureBody, GameObject, Mod, Player, Vec3 } from "hewn";
import type { Dice } from "../dice.ts";
import type { Health } from "../health.ts";
import type { Loot } from "../items/loot.ts";
import type { Mode } from "../mode.ts";
import { ahead } from "../points.ts";
import type { Parts } from "./rig.ts";

/** How often a creature makes up its mind. */
export const THOUGHT_SECONDS = 0.2;

export interface Surroundings {
  mod: Mod;
  mode: Mode;
  health: Health;
  loot: Loot;
  dice: Dice;
}

/** What one creature is up to. It is not saved: after a reload, each starts afresh. */
export interface Mind {
  think(): void;
  struckBy(player: Player): void;
}

export interface Species {
  name: string;
  /** The setting for how many there are around a player, and its default. */
  setting: string;
  usualCount: number;
  width: number;
  height: number;
  points: number;
  /** Of the bits that fly when it is struck. */
  color: string;
  drops: Record<string, number>;
  /** The blocks that it appears on. */
  ground: RegExp;
  /** At other hours it wastes away. */
  isAbroadAt(hour: number): boolean;
  parts(): Parts;
  mind(self: GameObject, surroundings: Surroundings): Mind;
}

export function stroll(body: CreatureBody, from: Vec3, speed: number, dice: Dice): void {
  body.speed = speed;
  body.walkTo(ahead(from, dice.between(0, 2 * Math.PI), dice.between(3, 7)));
}
