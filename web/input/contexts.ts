import type { Context, InputFunction } from "../../common/input/keymap.ts";
import { type FunctionName, SLOTS } from "./functions.ts";

const SCREENS = ["play", "photo", "ring", "paused", "inventory", "menu", "chat"] as const;

/** All that decides which functions are active. */
export interface Situation {
  screen: typeof SCREENS[number];
  isRiding: boolean;
  isPlacing: boolean;
}

const STEERING: FunctionName[] = ["forward", "back", "left", "right", "lookUp", "lookDown", "lookLeft", "lookRight"];
const BUILDING: string[] = ["primary", "secondary", "pickBlock", "shape", "previousShape", "rotate", "rotateBack"];

/** Some screens borrow functions of play, so that a player who rebinds walking flies the camera the same way. */
export function contextOf(functions: readonly InputFunction[], { screen, isRiding, isPlacing }: Situation): Context {
  const group = (name: string): string[] => functions.filter(({ group }) => group === name).map(({ id }) => id);
  const general = group("general");
  switch (screen) {
    case "play":
      return [
        isPlacing ? group("placing") : [],
        isRiding ? group("vehicle") : [],
        [...group("play").filter((id) => !(isPlacing && BUILDING.includes(id))), ...general],
      ];
    case "photo":
      return [group("photo"), [...STEERING, "sprint", "photo"]];
    case "ring":
      return [group("ring"), [...STEERING, ...SLOTS, ...general]];
    case "paused":
      return [group("menu"), ["photo", ...general]];
    case "inventory":
      return [group("menu"), ["inventory", ...general]];
    case "menu":
      return [group("menu"), general];
    case "chat":
      return [group("chat"), group("menu"), general];
  }
}

export function everyContext(functions: readonly InputFunction[]): Context[] {
  const situations = SCREENS.map((screen) => ({ screen, isRiding: true, isPlacing: false }));
  return [...situations, { screen: "play", isRiding: true, isPlacing: true } as const]
    .map((situation) => contextOf(functions, situation));
}
