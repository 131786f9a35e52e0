// The elements that a panel is made of. Their text is always shown as it is.
import type { Color, Style } from "../../../common/ui/style.ts";
import type { GameObject } from "./objects.ts";
import type { Player } from "./player.ts";

export interface UiEvent {
  player: Player;
  /** The value of each field, checkbox, slider, list and set of tabs that has an `id`. */
  // deno-lint-ignore no-explicit-any -- each id has the type of its element
  values: Record<string, any>;
}

export interface ElementOptions {
  /** Tells it from its siblings as they come and go, and names its value. */
  id?: string;
  /** It goes in front of the type in the dotted id of this element, and of all within it: "impact" gives `impact.label`. */
  name?: string;
  /** What a screen reader calls it, and what a player reads who points at it in the world. */
  label?: string;
  style?: Style;
  /** These two hold for all within it too. */
  disabled?: boolean;
  /** In the world, its events pass by the `using` event, and so by claims. */
  public?: boolean;
}

/** With both, the mod keeps the value. Otherwise the panel does, and starts afresh whenever `value` changes. */
export interface Valued<Value> extends ElementOptions {
  value?: Value;
  onChange?(event: UiEvent & { value: Value }): unknown;
}

/** Text is a label, and the rest is left out, so that `isOpen && {…}` works. */
export type UiChild = UiNode | string | false | null | undefined;

interface Parent extends ElementOptions {
  children: readonly UiChild[];
}

export interface FieldNode extends Valued<string> {
  type: "field";
  placeholder?: string;
  /** Up to 1,000. The default is 256. */
  maxLength?: number;
  /** With more than 1, it wraps, and Enter breaks the line. */
  lines?: number;
  /** Enter, in a field of one line. */
  onSubmit?(event: UiEvent & { value: string }): unknown;
}

export interface ImageNode extends ElementOptions {
  type: "image";
  /** A picture in the mod's `ui/` folder. */
  src?: string;
  /** Or up to 128 by 128 pixels, each a digit or a small letter that stands for a colour of the palette. */
  pixels?: { rows: readonly string[]; palette: readonly Color[] };
  /** A click or part of a drag, in shares of its size from the top left. The next part starts where this one ends. */
  onDraw?(event: UiEvent & { points: { x: number; y: number }[] }): unknown;
}

/** Players move things among all the slots of a panel. */
export interface SlotsNode extends ElementOptions {
  type: "slots";
  /** A container, or the inventory of whoever looks. */
  of: GameObject | "player";
  from?: number;
  count?: number;
  columns?: number;
  /** Whether nothing can be taken or put in. */
  locked?: boolean;
  onClick?(event: UiEvent & { slot: number }): unknown;
}

export type UiNode =
  | Parent & { type: "row" | "column" }
  | Parent & { type: "grid"; columns: number }
  | ElementOptions & {
    type: "border";
    north?: UiChild;
    south?: UiChild;
    west?: UiChild;
    east?: UiChild;
    center?: UiChild;
  }
  /** Each player moves and resizes it for themselves. */
  | Parent & { type: "window"; title: string }
  | Valued<number> & { type: "tabs"; tabs: readonly { title: string; content: UiChild }[] }
  | ElementOptions & { type: "label"; text: string }
  | ElementOptions & { type: "button"; text: string; onClick?(event: UiEvent): unknown }
  | FieldNode
  | Valued<boolean> & { type: "checkbox"; text: string }
  /** The defaults are from 0 to 1 in steps of 0.01. */
  | Valued<number> & { type: "slider"; min?: number; max?: number; step?: number }
  /** Its value is the index of the chosen item, or -1. */
  | Valued<number> & { type: "list"; items: readonly string[] }
  | ImageNode
  /** From 0 to 1. */
  | ElementOptions & { type: "progress"; value: number }
  | SlotsNode;
