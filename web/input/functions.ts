// The game's own functions, and their defaults. Keys go by their place, and none needs Ctrl, Alt or Meta.
import type { InputFunction } from "../../common/input/keymap.ts";

/** In the order of the Controls screen. */
export const GROUPS: Record<string, string> = {
  play: "Playing",
  vehicle: "On a vehicle",
  placing: "Placing a preview",
  photo: "Photo mode",
  ring: "An object's menu",
  menu: "Menus",
  chat: "Chat and typing",
  general: "Everywhere",
};

type Row = [label: string, bindings: string, more?: Pick<InputFunction, "short" | "fixed" | "neededOn">];

const LOOK = { fixed: { keyboard: "Mouse", touch: "Drag" } };
const ESCAPE = { keyboard: "Esc" };
const NAVIGATE: Row[2] = { neededOn: ["gamepad"], fixed: { keyboard: "Tab" } };

const TABLE = {
  play: {
    forward: ["Forward", "KeyW ArrowUp LeftStickUp TouchStickUp"],
    back: ["Back", "KeyS ArrowDown LeftStickDown TouchStickDown"],
    left: ["Left", "KeyA ArrowLeft LeftStickLeft TouchStickLeft"],
    right: ["Right", "KeyD ArrowRight LeftStickRight TouchStickRight"],
    jump: ["Jump, swim, rise", "Space PadA TouchButton1", { short: "Jump" }],
    sneak: ["Sneak, sink", "Shift PadB TouchButton2", { short: "Sneak" }],
    sprint: ["Sprint", "KeyV PadLS TouchStickFar"],
    fly: ["Fly", "KeyF PadUp TouchButton3"],
    primary: ["Break, use", "MouseLeft PadRT TouchHold", { short: "Break" }],
    secondary: ["Place, menu", "MouseRight PadLT TouchTap", { short: "Place" }],
    pickBlock: ["Copy a block", "MouseMiddle PadRS", { short: "Copy" }],
    shape: ["Next shape", "KeyX PadX TouchButton4", { short: "Shape" }],
    previousShape: ["Previous shape", "Shift+KeyX PadBack+PadX"],
    rotate: ["Rotate", "KeyR PadLeft TouchButton5"],
    rotateBack: ["Rotate back", "Shift+KeyR PadBack+PadRT"],
    inventory: ["Inventory", "KeyE PadY TouchTop3", { short: "Items" }],
    drop: ["Drop", "KeyQ PadDown"],
    chat: ["Chat", "KeyT Enter NumpadEnter PadRight TouchTop2"],
    command: ["Command", "/ PadBack+PadLT"],
    players: ["List of players", "Tab PadBack+PadLB", { short: "Players" }],
    panels: ["Use panels on the screen", "KeyU PadBack+PadDown", { fixed: { touch: "Tap" } }],
    pause: ["Menu", "PadStart TouchTop1", { fixed: ESCAPE, neededOn: ["gamepad"] }],
    photo: ["Photo mode", "KeyP PadBack+PadY", { short: "Photo" }],
    minimap: ["Minimap", "KeyM PadBack+PadB", { short: "Map" }],
    thirdPerson: ["Third person", "F4 PadBack+PadA"],
    lookUp: ["Look up", "RightStickUp", LOOK],
    lookDown: ["Look down", "RightStickDown", LOOK],
    lookLeft: ["Look left", "RightStickLeft", LOOK],
    lookRight: ["Look right", "RightStickRight", LOOK],
    nextSlot: ["Next slot", "WheelDown PadRB", { fixed: { touch: "Hotbar" } }],
    previousSlot: ["Previous slot", "WheelUp PadLB", { fixed: { touch: "Hotbar" } }],
  },
  placing: {
    place: ["Place it", "MouseLeft PadRT TouchButton5", { short: "Place" }],
    cancelPlacing: ["Cancel", "MouseRight KeyQ PadLT"],
    pinThere: ["Hold it where you point", "TouchTap TouchHold"],
    pin: ["Hold it still", "KeyG PadLS"],
    turn: ["Turn", "KeyR PadX TouchButton4"],
    turnBack: ["Turn back", "Shift+KeyR PadBack+PadX"],
    tilt: ["Mirror, tilt", "KeyX PadY"],
    tiltBack: ["Tilt back", "Shift+KeyX PadBack+PadY"],
    roll: ["Clear its box, roll", "KeyC PadRS"],
    rollBack: ["Roll back", "Shift+KeyC PadBack+PadRS"],
    placeAs: ["Blocks or object", "KeyB PadBack+PadA"],
    grow: ["Raise, enlarge", "WheelUp PadRB"],
    shrink: ["Lower, shrink", "WheelDown PadLB"],
    nudgeAway: ["Move it away", "ArrowUp PadUp"],
    nudgeNearer: ["Move it nearer", "ArrowDown PadDown"],
    nudgeLeft: ["Move it left", "ArrowLeft PadLeft"],
    nudgeRight: ["Move it right", "ArrowRight PadRight"],
    nudgeUp: ["Move it up", "PageUp PadBack+PadRB"],
    nudgeDown: ["Move it down", "PageDown PadBack+PadLB"],
  },
  photo: {
    rise: ["Rise", "KeyE Space PadRT TouchButton1"],
    sink: ["Sink", "KeyQ Shift PadLT TouchButton2"],
    zoomIn: ["Zoom in", "WheelUp PadRB TouchButton5"],
    zoomOut: ["Zoom out", "WheelDown PadLB TouchButton4"],
    shoot: ["Take the picture", "Enter NumpadEnter PadA TouchButton3", { short: "Shoot" }],
    hidePanel: ["Show or hide the panel", "F1 PadX TouchTop2", { short: "Panel" }],
    enterPanel: ["Go into the panel", "PadY", { fixed: { keyboard: "Tab", touch: "Tap" } }],
    leavePhoto: ["Back to the game", "PadB PadStart TouchTop1", { short: "Back", fixed: ESCAPE, neededOn: ["touch"] }],
    panUp: ["Pan up", "ArrowUp PadUp", { fixed: { touch: "Drag" } }],
    panDown: ["Pan down", "ArrowDown PadDown", { fixed: { touch: "Drag" } }],
    panLeft: ["Pan left", "ArrowLeft PadLeft", { fixed: { touch: "Drag" } }],
    panRight: ["Pan right", "ArrowRight PadRight", { fixed: { touch: "Drag" } }],
  },
  ring: {
    choose: ["Choose", "MouseLeft PadA PadRT"],
    closeRing: ["Close", "MouseRight MouseMiddle PadB PadLT", { fixed: ESCAPE }],
  },
  menu: {
    menuUp: ["Up", "PadUp LeftStickUp", NAVIGATE],
    menuDown: ["Down", "PadDown LeftStickDown", NAVIGATE],
    menuLeft: ["Left, less", "PadLeft LeftStickLeft", NAVIGATE],
    menuRight: ["Right, more", "PadRight LeftStickRight", NAVIGATE],
    confirm: ["Press", "PadA", { neededOn: ["gamepad"], fixed: { keyboard: "Enter" } }],
    cancel: ["Go back", "PadB PadStart", { neededOn: ["gamepad"], fixed: ESCAPE }],
    sendAcross: ["Send an item across", "PadX", { fixed: { keyboard: "Shift + click" } }],
    previousTab: ["Previous tab", "PadLB"],
    nextTab: ["Next tab", "PadRB"],
    scrollUp: ["Scroll up", "RightStickUp", { fixed: { keyboard: "Wheel" } }],
    scrollDown: ["Scroll down", "RightStickDown", { fixed: { keyboard: "Wheel" } }],
  },
  chat: {
    submit: ["Send", "PadStart", { fixed: { keyboard: "Enter" } }],
    erase: ["Erase", "PadX", { fixed: { keyboard: "Backspace" } }],
    space: ["Space", "PadY", { fixed: { keyboard: "Space" } }],
    capitals: ["Capitals, more signs", "PadLT", { fixed: { keyboard: "Shift" } }],
    complete: ["Complete a command", "PadRT", { fixed: { keyboard: "Tab" } }],
    caretLeft: ["Cursor left", "PadLB", { fixed: { keyboard: "←" } }],
    caretRight: ["Cursor right", "PadRB", { fixed: { keyboard: "→" } }],
  },
  general: {
    hideInterface: ["Hide the interface", "F1 PadBack+PadRB"],
    stats: ["Statistics", "F3 PadBack+PadRS"],
  },
} satisfies Record<string, Record<string, Row>>;

type Slot = `slot${number}`;
export const SLOTS: Slot[] = Array.from({ length: 9 }, (_, i) => `slot${i + 1}` as const);

/** A mod's functions have the mod's name and a colon in front. */
export type FunctionName =
  | { [Group in keyof typeof TABLE]: keyof typeof TABLE[Group] }[keyof typeof TABLE]
  | Slot
  | `${string}:${string}`;

export const FUNCTIONS: readonly InputFunction[] = [
  ...Object.entries(TABLE).flatMap(([group, rows]) =>
    Object.entries<Row>(rows).map(([id, [label, bindings, more]]) => ({
      id,
      label,
      group,
      bindings: bindings.split(" "),
      ...more,
    }))
  ),
  ...SLOTS.map((id, i) => ({
    id,
    label: `Slot ${i + 1}`,
    group: "play",
    bindings: [`Digit${i + 1}`],
    fixed: { touch: "Hotbar" },
  })),
];
