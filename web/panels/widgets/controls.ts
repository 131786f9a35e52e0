import { create } from "../../ui/dom.ts";
import { grip, part, type Point, setText, shareOf, type WidgetMakers } from "./widget.ts";

/** Each is a real control, for the keyboard and for screen readers. What is seen of it are parts that styles reach. */
export const CONTROLS: WidgetMakers<"button" | "checkbox" | "slider"> = {
  button({ send }) {
    const element = Object.assign(part("button", "", ""), { onclick: () => send("click") });
    return {
      element,
      update: ({ text, label = null, disabled = false }) =>
        void Object.assign(setText(element, text), { ariaLabel: label, disabled }),
    };
  },
  checkbox({ send, isAhead }) {
    const input = Object.assign(create("input", "ui-native"), { type: "checkbox" }), text = part("span", "text", "");
    const element = part(
      "label",
      "",
      "ui-row ui-checkbox",
      input,
      part("span", "box", "", part("span", "mark", "")),
      text,
    );
    input.onchange = () => send("change", [Number(input.checked)]);
    return {
      element,
      update({ text: words, label = null, value, disabled = false }): void {
        setText(text, words);
        Object.assign(input, { ariaLabel: label, disabled, checked: isAhead() ? input.checked : value });
      },
    };
  },
  slider({ send, sendSoon, isAhead, changed }) {
    const input = Object.assign(create("input", "ui-native"), { type: "range" });
    const track = part("span", "track", "ui-bar", part("span", "fill", "ui-fill"), part("span", "thumb", "ui-thumb"));
    const element = part("div", "", "ui-slider", input, track);
    let isHeld = false;
    const tell = (): void => (sendSoon(() => send("change", [input.valueAsNumber])), changed());
    const move = (point: Point): void => {
      const before = input.value;
      isHeld = true;
      input.valueAsNumber = Number(input.min) + shareOf(track, point).x * (Number(input.max) - Number(input.min));
      if (input.value !== before) tell();
    };
    input.oninput = tell;
    grip(element, { start: move, move, end: () => (isHeld = false, changed()) });
    return {
      element,
      update({ label = "Slider", value, min, max, step, disabled = false }): void {
        Object.assign(input, { ariaLabel: label, min, max, step, disabled });
        if (!isHeld && !isAhead()) input.valueAsNumber = value;
        element.style.setProperty("--share", `${(input.valueAsNumber - min) / (max - min) * 100}%`);
      },
    };
  },
};
