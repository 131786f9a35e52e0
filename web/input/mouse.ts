import { MOUSE_BUTTONS } from "../../common/input/bindings.ts";
import type { Focus } from "./focus.ts";
import type { Input } from "./input.ts";
import { SpikeFilter } from "./spike_filter.ts";
import { WheelSteps } from "./wheel_steps.ts";

/** Feeds the mouse to the input while it steers the game, and leaves it to the page otherwise. */
export function connectMouse(input: Input, focus: Focus, view: HTMLElement): void {
  const spikes = new SpikeFilter(), wheel = new WheelSteps();
  /** A finger's tap is followed by the events of a mouse. */
  let isFinger = false;
  /** The rest of a click that was recorded must not press what it was made on. */
  let wasRecorded = false;
  const isSteering = (): boolean => input.device === "keyboard" && (focus.mode === "play" || focus.mode === "menu");

  addEventListener("pointerdown", ({ pointerType }) => {
    isFinger = pointerType !== "mouse";
    wasRecorded = false;
    if (isFinger) input.stopRecording();
    input.use(isFinger ? "touch" : "keyboard");
  }, true);
  // The click that resumes the game goes down while it is still paused, so it does not dig.
  addEventListener("mousedown", (event) => {
    const source = MOUSE_BUTTONS[event.button];
    if (isFinger || !source || !(input.isRecording || isSteering())) return;
    wasRecorded = input.isRecording;
    event.preventDefault();
    input.feed(source, 1);
  }, true);
  addEventListener("mouseup", (event) => {
    const source = MOUSE_BUTTONS[event.button];
    // The side buttons would leave the page.
    if (wasRecorded || isSteering()) event.preventDefault();
    if (source) input.feed(source, 0);
  }, true);
  for (const name of ["click", "contextmenu"] as const) {
    addEventListener(name, (event) => {
      const isRest = wasRecorded && (name === "contextmenu" || event.detail > 0);
      if (isRest || (name === "contextmenu" && document.pointerLockElement)) event.preventDefault();
      if (isRest) event.stopImmediatePropagation();
    }, true);
  }
  addEventListener("mousemove", ({ movementX: x, movementY: y }) => {
    if (!document.pointerLockElement || !spikes.accepts(x, y)) return;
    if (x || y) input.use("keyboard");
    input.emit("pointer", { x, y });
  });
  addEventListener("wheel", (event) => {
    const isZooming = focus.mode === "photo" && event.target === view;
    if (!(input.isRecording || isSteering() || isZooming)) return;
    event.preventDefault();
    const step = wheel.take(event);
    if (step) { for (const amount of [1, 0]) input.feed(step > 0 ? "WheelDown" : "WheelUp", amount); }
  }, { passive: false });
}
