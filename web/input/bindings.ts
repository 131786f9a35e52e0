/** Keys by their place on the keyboard, so they lie the same in every layout. None needs Ctrl, Alt or Meta. */
export const BINDINGS = {
  forward: ["KeyW", "ArrowUp"],
  left: ["KeyA", "ArrowLeft"],
  back: ["KeyS", "ArrowDown"],
  right: ["KeyD", "ArrowRight"],
  jump: ["Space"],
  sneak: ["ShiftLeft", "ShiftRight"],
  sprint: ["KeyV"],
  fly: ["KeyF"],
  drop: ["KeyQ"],
  shape: ["KeyX"],
  rotate: ["KeyR"],
  inventory: ["KeyE"],
  chat: ["KeyT", "Enter", "NumpadEnter"],
  players: ["Tab"],
  photo: ["KeyP"],
  minimap: ["KeyM"],
  thirdPerson: ["F4"],
  hideInterface: ["F1"],
  stats: ["F3"],
} satisfies Record<string, string[]>;

/** `command` is the slash, which is found by the character that it types. */
export type Action = keyof typeof BINDINGS | "command";

export function actionOf({ code, key }: KeyboardEvent): Action | undefined {
  if (key === "/") return "command";
  return (Object.keys(BINDINGS) as (keyof typeof BINDINGS)[]).find((action) => BINDINGS[action].includes(code));
}

/** Neither the repeat of a held key, nor a shortcut of the browser's. */
export function isPlainPress({ repeat, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return !(repeat || ctrlKey || metaKey || altKey);
}

/** Safari ends a composition before the Enter that ends it, but still gives that key the code 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}
