// What players can bind to a key or a button.
import type { Hit } from "./objects.ts";
import type { Player } from "./player.ts";

export interface ControlOptions {
  /** What players read among their controls. The default is made from the name. */
  label?: string;
  /** Up to 4 defaults, such as `["KeyH", "Shift+KeyG", "PadRS"]`. On a touch screen, it has a button. */
  bindings?: readonly string[];
  /** "vehicle" works only while a moving grid carries the player, and then goes before "play". */
  group?: "play" | "vehicle";
  /** `hit` is what the player points at. */
  pressed?(context: { player: Player; hit?: Hit }): void;
  released?(context: { player: Player }): void;
}

export interface Control {
  readonly id: string;
  /** How far a player presses it, from 0 to 1. A key gives one or the other, and a trigger or a stick anything between. */
  amountOf(player: Player): number;
}
