import { create } from "../../ui/dom.ts";
import { part, setChildren, setText, type Widget, type WidgetMakers } from "./widget.ts";

function box(className: string): Pick<Widget, "element" | "update"> {
  const element = part("div", "", className);
  return {
    element,
    update({ label }, children): void {
      Object.assign(element, { role: label ? "group" : null, ariaLabel: label ?? null });
      setChildren(element, children);
    },
  };
}

/** What only holds, or shows. */
export const LAYOUTS: WidgetMakers<"root" | "surface" | "row" | "column" | "grid" | "border" | "label" | "progress"> = {
  root() {
    const element = create("div", "ui-root");
    return { element, update: (_node, children) => setChildren(element, children) };
  },
  surface() {
    const element = create("div", "ui-surface");
    return {
      element,
      update({ sheet: { width, height }, density }, children): void {
        Object.assign(element.style, {
          width: `${Math.round(width * density)}px`,
          height: `${Math.round(height * density)}px`,
        });
        setChildren(element, children);
      },
    };
  },
  row: () => box("ui-row"),
  column: () => box(""),
  grid() {
    const { element, update } = box("ui-grid");
    return {
      element,
      update: (node, children) => (update(node, children), element.style.setProperty("--columns", `${node.columns}`)),
    };
  },
  border() {
    const middle = create("div", "ui-middle"), { element, update } = box("ui-border");
    return {
      element,
      update(node, children): void {
        const within = (...areas: string[]): HTMLElement[] => children.filter((_, i) => areas.includes(node.areas[i]));
        children.forEach((child, i) => child.dataset.area = node.areas[i]);
        setChildren(middle, within("west", "center", "east"));
        update(node, [...within("north"), middle, ...within("south")]);
      },
    };
  },
  label() {
    const element = part("div", "", "ui-label");
    return { element, update: ({ text }) => void setText(element, text) };
  },
  progress() {
    const fill = part("div", "fill", "ui-fill"), element = part("div", "", "ui-bar", fill);
    return {
      element,
      update({ value, label = "Progress" }): void {
        Object.assign(element, { role: "progressbar", ariaLabel: label, ariaValueNow: `${Math.round(value * 100)}` });
        element.style.setProperty("--share", `${value * 100}%`);
      },
    };
  },
};
