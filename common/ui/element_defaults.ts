import type { NamedStyle, Style } from "./style.ts";

const CONTROL: Style = {
  background: "well",
  borderColor: "line",
  borderWidth: 1,
  radius: 6,
  disabled: { opacity: 0.45 },
};
const ACTIVE: Style = { ...CONTROL, hover: { borderColor: "accent" }, pressed: { background: "line" } };
const CHOICE: Style = {
  padding: [6, 12],
  valign: "center",
  radius: 6,
  borderWidth: 1,
  borderColor: "none",
  hover: { borderColor: "faint" },
  selected: { background: "line", borderColor: "accent" },
};
const TRACK: Style = { background: "line", radius: 4, height: 8 }, FILL: Style = { background: "accent", radius: 4 };

/** How each element, and each part of one, looks before any style. Its colours are the theme's. */
export const ELEMENT_DEFAULTS: NamedStyle = {
  selectors: {
    "row": { gap: 8 },
    "column": { gap: 8 },
    "grid": { gap: 8 },
    "border": { gap: 8 },
    "button": { ...ACTIVE, padding: [8, 18], bold: true, align: "center", valign: "center" },
    "primary.button": {
      background: "accent",
      color: "#2a1d05",
      hover: { borderColor: "ink" },
      pressed: { background: "accent" },
    },
    "field": { ...ACTIVE, padding: [8, 12], pressed: {}, focused: { borderColor: "accent" } },
    "checkbox": { gap: 8, valign: "center", disabled: { opacity: 0.45 } },
    "checkbox.box": { ...ACTIVE, borderColor: "faint", width: 22, height: 22, radius: 5, padding: 4, disabled: {} },
    "checkbox.mark": { background: "accent", radius: 2, grow: 1, opacity: 0, selected: { opacity: 1 } },
    "slider": { height: 28, padding: [0, 10], valign: "center", disabled: { opacity: 0.45 } },
    "slider.track": TRACK,
    "slider.fill": FILL,
    "slider.thumb": { background: "ink", width: 20, height: 20, radius: 10, hover: { background: "accent" } },
    "progress": TRACK,
    "progress.fill": FILL,
    "list": { ...CONTROL, padding: 3, gap: 2 },
    "list.item": CHOICE,
    "slots": { gap: 3 },
    "slots.slot": { ...ACTIVE, padding: 4, selected: { borderColor: "ink", background: "line" } },
    "tabs": { gap: 10 },
    "tabs.bar": { gap: 4 },
    "tabs.tab": { ...CHOICE, bold: true, align: "center" },
    "window": { background: "panel", borderColor: "line", borderWidth: 1, radius: 10 },
    "window.title": { padding: [14, 18, 4], fontSize: 19, bold: true, grow: 1 },
    "window.close": {
      padding: [4, 12],
      margin: [10, 10, 0, 0],
      fontSize: 19,
      radius: 6,
      hover: { background: "line" },
    },
    "window.body": { padding: [10, 18, 18], gap: 10, grow: 1 },
    "window.grip": { background: "line", width: 12, height: 12, margin: 3, radius: 4, hover: { background: "accent" } },
  },
};
