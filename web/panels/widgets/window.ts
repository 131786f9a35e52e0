import { create } from "../../ui/dom.ts";
import { arrowOf, grip, part, type Point, setChildren, setText, type WidgetMakers } from "./widget.ts";

const KEY_STEP = 16;
const SMALLEST = { x: 160, y: 100 };

/** Its title moves it, and its corner resizes it, by dragging or by the arrow keys. It stays within what it is shown on. */
export const WINDOW: WidgetMakers<"window"> = {
  window({ close, changed }) {
    const title = part("h2", "title", ""), body = part("div", "body", "ui-scrolls");
    const closer = Object.assign(setText(part("button", "close", ""), "×"), {
      ariaLabel: "Close",
      onclick: () => close?.(),
    });
    const corner = Object.assign(part("button", "grip", "ui-corner"), {
      ariaLabel: "Resize with the arrow keys, or move with Shift",
    });
    const element = part(
      "div",
      "",
      "ui-window",
      create("div", "ui-heading", title, ...close ? [closer] : []),
      body,
      corner,
    );
    const offset = { x: 0, y: 0 };
    // The interface may be scaled, and a pointer's pixels are then not the element's.
    const zoom = (): number => element.getBoundingClientRect().width / element.offsetWidth;
    const move = ({ x, y }: Point): void => {
      const box = element.getBoundingClientRect(),
        room = element.closest(".ui-surface, .ui-layer")!.getBoundingClientRect();
      offset.x += Math.max(room.left - box.left, Math.min(x, room.right - box.right)) / zoom();
      offset.y += Math.max(room.top - box.top, Math.min(y, room.bottom - box.bottom)) / zoom();
      element.style.translate = `${offset.x}px ${offset.y}px`;
      changed();
    };
    const resize = ({ x, y }: Point): void => {
      const { left, top, width, height } = element.getBoundingClientRect(), factor = zoom();
      element.style.setProperty("--width", `${Math.max((width + x) / factor, SMALLEST.x)}px`);
      element.style.setProperty("--height", `${Math.max((height + y) / factor, SMALLEST.y)}px`);
      element.classList.add("ui-resized");
      const now = element.getBoundingClientRect();
      move({ x: left - now.left, y: top - now.top });
    };
    for (const [handle, drag] of [[title, move], [corner, resize]] as const) {
      let last: Point;
      grip(handle, {
        start: (point) => last = point,
        move: (point) => (drag({ x: point.x - last.x, y: point.y - last.y }), last = point),
      });
    }
    corner.onkeydown = (event) => {
      const step = arrowOf(event);
      if (step) (event.shiftKey ? move : resize)({ x: step.x * KEY_STEP, y: step.y * KEY_STEP });
    };
    return {
      element,
      update({ title: text }, children): void {
        setText(title, text);
        setChildren(body, children);
      },
    };
  },
};
