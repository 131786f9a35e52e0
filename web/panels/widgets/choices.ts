import { create } from "../../ui/dom.ts";
import { arrowOf, fillTo, part, setChildren, setText, type WidgetContext, type WidgetMakers } from "./widget.ts";

/** Buttons of which one is selected. Tab stops at that one, and the arrow keys choose another. */
function chooser(
  { send, isAhead, changed }: WidgetContext,
  parent: HTMLElement,
  name: string,
  role: string,
): (texts: string[], value: number, disabled?: boolean) => number {
  let chosen = -1;
  const choose = (index: number): void => {
    send("change", [chosen = index]);
    changed();
  };
  parent.onkeydown = (event) => {
    const { x = 0, y = 0 } = arrowOf(event) ?? {},
      index = [...parent.children].indexOf(event.target as Element) + x + y;
    const next = parent.children[index] as HTMLElement | undefined;
    if (next && x + y !== 0) next.focus(), choose(index);
  };
  return (texts, value, disabled = false) => {
    if (!isAhead()) chosen = value;
    fillTo(parent, texts.length, (i) => Object.assign(part("button", name, ""), { role, onclick: () => choose(i) }))
      .forEach((button, i) =>
        Object.assign(setText(button, texts[i]), {
          disabled,
          ariaSelected: String(i === chosen),
          tabIndex: i === Math.max(chosen, 0) ? 0 : -1,
        })
      );
    return chosen;
  };
}

export const CHOICES: WidgetMakers<"list" | "tabs"> = {
  list(context) {
    const element = part("div", "", "ui-scrolls"), show = chooser(context, element, "item", "option");
    return {
      element,
      update({ items, value, label = "List", disabled }): void {
        Object.assign(element, { role: items.length > 0 ? "listbox" : "group", ariaLabel: label });
        show(items, value, disabled);
      },
    };
  },
  tabs(context) {
    const bar = Object.assign(part("div", "bar", "ui-row ui-tabs"), { role: "tablist" }),
      show = chooser(context, bar, "tab", "tab");
    const page = Object.assign(create("div", "ui-page"), { role: "tabpanel" });
    return {
      element: part("div", "", "", bar, page),
      update({ titles, value, label = null, disabled }, children): void {
        const chosen = show(titles, value, disabled);
        [bar.ariaLabel, page.ariaLabel] = [label, titles[chosen] ?? null];
        setChildren(page, children.slice(chosen, chosen + 1));
      },
    };
  },
};
