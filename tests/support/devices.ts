// Fingers and a gamepad for a page in a real browser.
import { PAD_BUTTONS } from "../../common/input/bindings.ts";
import { until } from "./server.ts";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Real touch events. Places are `[x, y]` in CSS pixels, and each finger has a number. */
export async function fingersOn(page) {
  const cdp = await page.context().newCDPSession(page), points = new Map();
  const send = (type, touchPoints) => cdp.send("Input.dispatchTouchEvent", { type, touchPoints });
  const put = (type) => ([x, y], id = 0) => send(type, [...points.set(id, { x, y, id }).values()]);
  const fingers = {
    down: put("touchStart"),
    move: put("touchMove"),
    up(id = 0) {
      const point = points.get(id);
      points.delete(id);
      return send("touchEnd", [point]);
    },
    /** Both events are sent at once, so that a busy machine cannot make a hold of it. */
    tap: (place, id = 0) => Promise.all([fingers.down(place, id), fingers.up(id)]),
    async middleOf(locator) {
      await locator.waitFor();
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width / 2, y + height / 2];
    },
    press: async (name, id) => fingers.tap(await fingers.middleOf(page.getByRole("button", { name, exact: true })), id),
  };
  return fingers;
}

/** For `prepare`. Each poll takes the next of the states that wait, so none is missed and none is held for long. */
export function plugInGamepad() {
  const pad = { connected: true, buttons: [], axes: [0, 0, 0, 0] };
  globalThis.padStates = [];
  navigator.getGamepads = () => [null, Object.assign(pad, globalThis.padStates.shift())];
}

/** Buttons go by their names without "Pad". */
export function gamepadOn(page) {
  const buttonsWith = (held) =>
    PAD_BUTTONS.map((name) => ({ value: held[name.slice(3)] ?? 0, pressed: held[name.slice(3)] > 0.5 }));
  const play = (states) =>
    page.evaluate(async (states) => {
      padStates.push(...states, {});
      while (padStates.length > 0) await new Promise((resolve) => setTimeout(resolve, 4));
    }, states);
  const pad = {
    /** Until the next call. */
    hold: (held, axes = [0, 0, 0, 0]) => play([{ buttons: buttonsWith(held), axes }]),
    /** One after the other. Each is a button or a combination, such as "Back+Y". */
    press: (...bindings) =>
      play(bindings.flatMap((binding) => {
        const names = binding.split("+");
        return [...names.map((_, i) => names.slice(0, i + 1)), []]
          .map((held) => ({ buttons: buttonsWith(Object.fromEntries(held.map((name) => [name, 1]))) }));
      })),
    /** With the on-screen keyboard. */
    async type(text) {
      await page.locator("#screen-keyboard").waitFor();
      for (const character of text) {
        if (character === " ") {
          await pad.press("Y");
          continue;
        }
        const [from, to] = await page.$$eval("#screen-keyboard li", (keys, character) => [
          keys.findIndex((key) => key.ariaCurrent === "true"),
          keys.findIndex((key) => key.textContent === character),
        ], character);
        const steps = (count, less, more) => Array(Math.abs(count)).fill(count < 0 ? less : more);
        const rows = Math.floor(to / 12) - Math.floor(from / 12);
        await pad.press(...steps(rows, "Up", "Down"), ...steps(to % 12 - from % 12, "Left", "Right"), "A");
      }
    },
    /** Steers the focus by the D-pad, as a player who sees the screen would. */
    async goTo(locator) {
      await until(async () => {
        const way = await locator.evaluate((goal) => {
          const from = document.activeElement.getBoundingClientRect(), to = goal.getBoundingClientRect();
          if (goal === document.activeElement) return "";
          return to.top >= from.bottom ? "Down" : to.bottom <= from.top ? "Up" : to.x < from.x ? "Left" : "Right";
        });
        return !way || void await pad.press(way);
      });
    },
  };
  return pad;
}
