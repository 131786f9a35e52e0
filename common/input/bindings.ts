// How a key, a button or a combination of them is written: "KeyG", "Shift+KeyG", "MouseMiddle", "PadLT+PadX".

/** In the order of the standard gamepad's buttons. */
export const PAD_BUTTONS: readonly string[] = "A B X Y LB RB LT RT Back Start LS RS Up Down Left Right".split(" ")
  .map((name) => `Pad${name}`);
/** The two halves of each of its axes, the negative one first. */
export const PAD_STICKS: readonly string[] = ["LeftStick", "RightStick"].flatMap((stick) =>
  ["Left", "Right", "Up", "Down"].map((way) => stick + way)
);
/** In the order of `MouseEvent.button`. */
export const MOUSE_BUTTONS: readonly string[] = ["MouseLeft", "MouseMiddle", "MouseRight", "MouseBack", "MouseForward"];

const series = (prefix: string, endings: Iterable<string | number>): string[] =>
  [...endings].map((end) => prefix + end);

/** By `KeyboardEvent.code`, which is the place of a key in any layout. "Shift" is either one. */
const KEYS = [
  ...series("Key", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
  ...series("Digit", "0123456789"),
  ...series("Numpad", [..."0123456789", "Add", "Subtract", "Multiply", "Divide", "Decimal", "Enter"]),
  ...series("F", Array.from({ length: 12 }, (_, i) => i + 1)),
  ...series("Arrow", ["Up", "Down", "Left", "Right"]),
  ..."Space Shift Tab Enter Backspace Insert Delete Home End PageUp PageDown Backquote Minus Equal".split(" "),
  ..."BracketLeft BracketRight Backslash Semicolon Quote Comma Period Slash".split(" "),
];

/** What a default binding may be made of. Ctrl, Alt and Meta are not among them: with W held, they would close the tab. */
export const DEFAULT_SOURCES: readonly string[] = [
  ...KEYS,
  ...MOUSE_BUTTONS,
  "WheelUp",
  "WheelDown",
  ...PAD_BUTTONS,
  ...PAD_STICKS,
];

/** The buttons under the right thumb, from the corner outwards, and those along the top. */
export const TOUCH_BUTTONS: readonly string[] = [...series("TouchButton", "12345"), ...series("TouchTop", "123")];
/** `TouchStickFar` is the stick pushed up beyond its rim. */
export const TOUCH_SOURCES: readonly string[] = [
  ...series("Touch", ["Tap", "Hold"]),
  ...series("TouchStick", ["Up", "Down", "Left", "Right", "Far"]),
  ...TOUCH_BUTTONS,
];

/** The mouse counts as part of the keyboard. */
export const DEVICES = ["keyboard", "gamepad", "touch"] as const;
export type Device = typeof DEVICES[number];

/** The last is the one that sets it off, and the others are held first. */
export function sourcesOf(binding: string): string[] {
  return binding.split("+");
}

/** Of a source, or of a binding. */
export function deviceOf(source: string): Device {
  return source.startsWith("Touch") ? "touch" : /^(Pad|LeftStick|RightStick)/.test(source) ? "gamepad" : "keyboard";
}

/** Whether it can be pressed at all. Players may use keys that no default may, and "/" is whichever key types that. */
export function isBinding(value: unknown): value is string {
  if (typeof value !== "string") return false;
  const sources = sourcesOf(value), device = deviceOf(value);
  const known = device === "touch" ? TOUCH_SOURCES : device === "gamepad" ? DEFAULT_SOURCES : undefined;
  return sources.length <= MAX_COMBINED && new Set(sources).size === sources.length &&
    sources.every((source) =>
      deviceOf(source) === device && (known?.includes(source) ?? /^([A-Z]\w{1,23}|\/)$/.test(source))
    );
}

export const MAX_COMBINED = 3;
export const MAX_BINDINGS = 4;
export const MAX_CONTROLS = 64;
/** The groups that a mod's control can be in. */
export const CONTROL_GROUPS = ["play", "vehicle"] as const;

/** A function of a mod that players can bind. */
export interface ControlType {
  id: string;
  label: string;
  group: typeof CONTROL_GROUPS[number];
  bindings: string[];
}
