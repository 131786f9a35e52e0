import { isComposing } from "../../input/bindings.ts";
import { create } from "../../ui/dom.ts";
import { part, type Point, type WidgetMakers } from "./widget.ts";

/** The place in the text of a field's mirror that is nearest to a point. */
export function caretNear(mirror: HTMLElement, { x, y }: Point): number {
  const range = new Range(), walker = document.createTreeWalker(mirror, NodeFilter.SHOW_TEXT);
  let best = { offset: 0, gap: Infinity };
  for (let node, before = 0; (node = walker.nextNode() as Text | null); before += node.length) {
    for (const { index, 0: character } of node.data.matchAll(/./gsu)) {
      range.setStart(node, index);
      range.setEnd(node, index + character.length);
      const { left, right, top, bottom } = range.getBoundingClientRect(), off = 1000 * Math.max(top - y, y - bottom, 0);
      const isAfter = character !== "\n" && x > (left + right) / 2, gap = off + Math.abs(x - (isAfter ? right : left));
      if (gap < best.gap) best = { offset: before + index + (isAfter ? character.length : 0), gap };
    }
  }
  return best.offset;
}

/** On the screen its text area is seen. In the world that only takes the keys, and a mirror of it is what is painted. */
export const FIELD: WidgetMakers<"field"> = {
  field({ send, sendSoon, isAhead, changed }) {
    const input = Object.assign(create("textarea", ""), { spellcheck: false }), mirror = create("div", "ui-mirror");
    const element = part("div", "", "ui-field", input, Object.assign(mirror, { ariaHidden: "true" }));
    let isComposingNow = false;
    const reflect = (): void => {
      const { value, placeholder, selectionStart: start, selectionEnd: end } = input;
      const selection = create("span", start === end ? "ui-caret" : "ui-selection", value.slice(start, end));
      if (document.activeElement === input) mirror.replaceChildren(value.slice(0, start), selection, value.slice(end));
      else mirror.replaceChildren(value || create("span", "ui-placeholder", placeholder));
    };
    const tell = (): void => sendSoon(() => send("change", input.value));
    input.oninput = () => {
      if (input.rows === 1 && input.value.includes("\n")) input.value = input.value.replaceAll("\n", " ");
      if (!isComposingNow) tell();
      changed();
    };
    input.onkeydown = (event) => {
      if (event.key !== "Enter" || input.rows > 1 || isComposing(event)) return;
      event.preventDefault();
      send("submit", input.value);
    };
    input.addEventListener("compositionstart", () => isComposingNow = true);
    input.addEventListener("compositionend", () => (isComposingNow = false, tell()));
    for (const type of ["keyup", "selectionchange"]) input.addEventListener(type, changed);
    element.onclick = () => input.focus();
    return {
      element,
      update({ value, label, placeholder, maxLength, lines, disabled = false }): void {
        Object.assign(input, { placeholder, maxLength, rows: lines, disabled, wrap: lines > 1 ? "soft" : "off" });
        Object.assign(input, { ariaLabel: label ?? (placeholder || "Text"), ariaMultiLine: String(lines > 1) });
        element.style.setProperty("--lines", `${lines}`);
        mirror.classList.toggle("ui-line", lines === 1);
        if (!isComposingNow && !isAhead() && input.value !== value) input.value = value;
        reflect();
      },
    };
  },
};
