// What passes between a panel and those who have it.
import { list, number, oneOf, record, text } from "./codec.ts";

export const MAX_FIELD_LENGTH = 1000;
export const MAX_EVENT_NUMBERS = 64;
export const MAX_WATCHED = 128;
/** Of a panel's whole tree, as JSON. */
export const MAX_TREE_LENGTH = 128 * 1024;
/** In place of a panel's id: all of them, as when the mods have reloaded. */
export const ALL_PANELS = 0;

const u32 = number("u32"), i32 = number("i32");

export const panelRequests = {
  /** The blocks and objects whose panels the client wants, in place of those before. */
  watch: record({ places: list(record({ grid: u32, x: i32, y: i32, z: i32, object: u32 }), MAX_WATCHED) }),
  panel: record({
    panel: u32,
    node: u32,
    serial: u32,
    kind: oneOf(["click", "change", "submit", "draw", "move", "close"]),
    text: text(MAX_FIELD_LENGTH),
    numbers: list(number("f64"), MAX_EVENT_NUMBERS),
  }),
};

export const panelReplies = {
  /** `patch` is JSON. It includes the player's events up to the serial `heard`. `items` are the models that it names. */
  panel: record({ id: u32, heard: u32, patch: text(2 * MAX_TREE_LENGTH), items: list(record({ model: u32 }), 0xffff) }),
  panelGone: record({ id: u32 }),
};
