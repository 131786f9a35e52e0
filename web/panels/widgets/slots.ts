import type { Item } from "../../../common/net/protocol.ts";
import type { Move, TreeNode } from "../../../common/ui/tree.ts";
import { fillTo, part, type WidgetMakers } from "./widget.ts";

/** One click takes a slot up, and the next puts it in another, of any slots in the panel. */
export const SLOTS: WidgetMakers<"slots"> = {
  slots({ number, icons, carried, picked, send, changed }) {
    const element = Object.assign(part("div", "", "ui-grid ui-slots"), { role: "group" });
    const shown = new WeakMap<Element, string>();
    let node: TreeNode<"slots">;
    const itemAt = (slot: number): Item | undefined => (node.items ?? carried()).find((item) => item.slot === slot);
    const click = (slot: number): void => {
      const { node: from, slot: fromSlot = 0, object = 0 } = picked, item = itemAt(slot);
      picked.node = undefined;
      if (from === undefined || node.locked) {
        send("click", [slot]);
        if (item && !node.locked) Object.assign(picked, { node: number, slot, object: item.id });
      } else if (from !== number || fromSlot !== slot) send("move", [slot, from, fromSlot, object] satisfies Move);
      changed();
    };
    return {
      element,
      update(given): void {
        const { from, count, columns, label = "Slots", disabled = false } = node = given;
        element.ariaLabel = label;
        element.style.setProperty("--columns", `${Math.min(columns, count)}`);
        fillTo(
          element,
          count,
          (i) => Object.assign(part("button", "slot", "ui-slot"), { onclick: () => click(node.from + i) }),
        )
          .forEach((button, i) => {
            const item = itemAt(from + i), version = `${icons.revision} ${JSON.stringify(item)}`;
            Object.assign(button, {
              disabled,
              ariaPressed: String(picked.node === number && picked.slot === from + i),
            });
            if (shown.get(button) === version) return;
            const { ariaLabel, children } = icons.slot(item);
            shown.set(button, version);
            button.replaceChildren(...children);
            button.ariaLabel = ariaLabel;
          });
      },
    };
  },
};
