import type { Input } from "./input.ts";

const CAP = "kbd[data-function]";

/** Keeps every `<kbd data-function="NAME">` of the page, now and later, filled with what works that function. */
export function fillKeyCaps(input: Input): void {
  const fill = (root: Element): void => {
    for (const cap of root.matches(CAP) ? [root] : root.querySelectorAll(CAP)) {
      const label = input.labelOf(cap.getAttribute("data-function")!);
      if (cap.textContent !== label) cap.textContent = label;
    }
  };
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      for (const node of type === "attributes" ? [target] : addedNodes) if (node instanceof Element) fill(node);
    }
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-function"] });
  input.on("changed", () => fill(document.body));
  fill(document.body);
}

export function keyCap(name: string): HTMLElement {
  const cap = document.createElement("kbd");
  cap.dataset.function = name;
  return cap;
}
