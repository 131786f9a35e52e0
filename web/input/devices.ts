import type { Focus } from "./focus.ts";
import { connectGamepads } from "./gamepads.ts";
import type { Input } from "./input.ts";
import { fillKeyCaps } from "./key_caps.ts";
import { connectKeyboard } from "./keyboard.ts";
import { MenuNavigator } from "./menu_navigator.ts";
import { connectMouse } from "./mouse.ts";
import { ScreenKeyboard } from "./screen_keyboard.ts";

/** Connects what works on every screen, for as long as the page lasts. Touch comes and goes with the game's states. */
export function connectDevices(input: Input, focus: Focus, view: HTMLElement): void {
  const keyboard = new ScreenKeyboard(input), menus = new MenuNavigator(input, focus, keyboard);
  connectKeyboard(input, focus);
  connectMouse(input, focus, view);
  connectGamepads(input, () => {
    menus.update();
    keyboard.update();
  });
  fillKeyCaps(input);
  input.onPress("pause", () => focus.pause());
}
