// A panel as clients get it: its elements by their numbers. An element keeps its number for as long as it stays.
import type { Item } from "../net/protocol.ts";
import type { Address } from "../voxel/coordinates.ts";
import type { Sheet } from "./sheet.ts";
import type { Style } from "./style.ts";

export const ROOT = 0;
export const HUD_ANCHORS = [
  "top-left",
  "top",
  "top-right",
  "left",
  "center",
  "right",
  "bottom-left",
  "bottom",
  "bottom-right",
] as const;
export const BORDER_AREAS = ["north", "west", "center", "east", "south"] as const;
/** Each stands for the colour at its place in a palette. Any other character is clear. */
export const PIXEL_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz";
/** How far from a player the panels in the world are shown, in blocks. */
export const PANEL_SIGHT = 32;
/** The numbers of an event that brings an object to a slot. */
export type Move = [slot: number, fromNode: number, fromSlot: number, object: number];

/** A block of a grid, or else an object with the block that it stands in. */
export interface Place extends Address {
  object: number;
}

/** What each type of element has of its own. */
export interface NodeFields {
  root: Record<never, never>;
  /** `density` is in pixels a block. A change of its shape takes `seconds`, and so does its coming from `from`. */
  surface: { sheet: Sheet; from?: Sheet; seconds: number; density: number; glows: boolean; isBack: boolean };
  row: Record<never, never>;
  column: Record<never, never>;
  grid: { columns: number };
  border: { areas: string[] };
  window: { title: string };
  tabs: { titles: string[]; value: number };
  label: { text: string };
  button: { text: string };
  field: { value: string; placeholder: string; maxLength: number; lines: number };
  checkbox: { text: string; value: boolean };
  slider: { value: number; min: number; max: number; step: number };
  list: { items: string[]; value: number };
  image: { src?: string; pixels?: { rows: string[]; palette: string[] }; isDrawable: boolean };
  progress: { value: number };
  /** Without `items`, they are those of the player who looks. */
  slots: { items?: Item[]; from: number; count: number; columns: number; locked: boolean };
}

export type NodeType = keyof NodeFields;

export type TreeNode<Type extends NodeType = NodeType> = {
  [Each in Type]: NodeFields[Each] & {
    type: Each;
    /** The dotted id that selectors go by. */
    element: string;
    label?: string;
    style?: Style;
    disabled?: boolean;
    children?: number[];
  };
}[Type];

export interface Tree {
  kind: "dialog" | "hud" | "world";
  style: string;
  anchor?: typeof HUD_ANCHORS[number];
  place?: Place;
  nodes: Record<number, TreeNode>;
}

export function placeKey({ grid, x, y, z, object }: Place): string {
  return object ? `#${object}` : `${grid}:${x},${y},${z}`;
}
