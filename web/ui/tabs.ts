import { element } from "./dom.ts";

/** Works a `tablist`, whose tabs name their panels in `aria-controls`. Only the selected tab is a stop for Tab. */
export function workTabs(list: HTMLElement): void {
  const tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      element(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
    }
  };
  tabs.forEach((tab, index) => {
    const places: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      if (!Object.hasOwn(places, event.key) || event.altKey || event.metaKey) return;
      event.preventDefault();
      const next = tabs.at(places[event.key] % tabs.length)!;
      select(next);
      next.focus();
    };
  });
}
