import type { PanelCopy } from "../../common/client/panels.ts";
import { isComposing } from "../input/bindings.ts";
import { MenuTheme } from "../panels/menu_theme.ts";
import { PanelView, type ViewParts } from "../panels/panel_view.ts";
import type { Platform } from "../platform.ts";
import { create, element } from "../ui/dom.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";

const FOCUSABLE = ":is(button, input, textarea, [tabindex]):not(:disabled, [tabindex='-1'])";

/** The mods' dialogs and HUDs, and their theme for the game's own menus. */
export class PanelState extends ListeningState {
  readonly #platform: Platform;
  readonly #parts: ViewParts;
  readonly #views = new Map<number, PanelView>();
  /** Whether the player has the cursor because of a dialog, and not just for the HUDs. */
  #hasDialog = false;

  constructor(platform: Platform, parts: ViewParts) {
    super("panels");
    this.#platform = platform;
    this.#parts = parts;
  }

  get #dialogs(): PanelView[] {
    return [...this.#views.values()].filter(({ copy }) => copy.tree.kind === "dialog");
  }

  protected override initialize(): void {
    const { session: { hands }, assets, icons } = this.#parts,
      { focus, input } = this.#platform,
      theme = new MenuTheme();
    const soil = (): void => this.#views.forEach((view) => view.isStale = true), backdrop = element("panel-dialogs");
    theme.apply(assets);
    hands.panels.all.forEach((copy) => this.#show(copy));
    this.keep(hands.panels.on("changed", (copy) => this.#show(copy)));
    this.keep(hands.panels.on("removed", ({ id }) => this.#remove(id)));
    this.keep(assets.on("changed", () => theme.apply(assets)));
    for (const stop of [assets.on("changed", soil), icons.on("changed", soil), hands.on("changed", soil)]) {
      this.keep(stop);
    }
    this.keep(focus.on("changed", (mode) => {
      if (mode === "dialog" || !this.#hasDialog) return;
      this.#hasDialog = false;
      for (const view of this.#dialogs) view.close();
    }));
    this.keep(input.onPress("panels", () => this.#enterHuds()));
    this.listen(backdrop, "click", ({ target }) => target === backdrop && this.#closeTop());
    this.listen(window, "keydown", (event) => focus.mode === "dialog" && this.#press(event));
    this.keep(() => {
      theme[Symbol.dispose]();
      assets.clear();
      for (const id of this.#views.keys()) this.#remove(id);
    });
  }

  /** A dialog waits while the player is in another menu. */
  override update(): void {
    const { focus } = this.#platform, dialogs = this.#dialogs, top = dialogs.at(-1);
    for (const view of this.#views.values()) if (view.isStale) this.#update(view);
    for (const view of dialogs) view.element.inert = view !== top;
    if (top && focus.hasKeys) focus.open("dialog");
    if (focus.mode !== "dialog") return;
    if (!top && this.#hasDialog) focus.resume();
    this.#hasDialog = !!top;
    if (top && !top.element.contains(document.activeElement)) {
      (top.element.querySelector<HTMLElement>(`:not(.ui-heading) > ${FOCUSABLE}:not(.ui-corner)`) ?? top.element)
        .focus();
    }
  }

  #show(copy: PanelCopy): void {
    const { kind, anchor = "" } = copy.tree;
    if (kind === "world") return;
    const view = this.#views.get(copy.id) ?? new PanelView(copy, this.#parts), huds = element("panel-huds");
    view.isStale = true;
    if (this.#views.has(copy.id)) return;
    this.#views.set(copy.id, view);
    if (kind === "dialog") {
      return element("panel-dialogs").append(
        Object.assign(view.element, { role: "dialog", ariaModal: "true", tabIndex: -1 }),
      );
    }
    const corner = [...huds.children].find((child) => child.className === anchor) ??
      huds.appendChild(create("div", anchor));
    corner.append(Object.assign(view.element, { role: "group" }));
  }

  /** It is named by its first title or label. */
  #update(view: PanelView): void {
    view.update();
    const { nodes } = view.copy.tree, first = nodes[nodes[0].children?.[0] ?? 0];
    view.element.ariaLabel = first.label ||
      view.element.querySelector<HTMLElement>("[data-text]")?.dataset.text?.slice(0, 80) || "Panel";
    view.element.classList.toggle(
      "panel",
      view.copy.tree.kind === "dialog" && first.type !== "window" && !first.style?.background,
    );
  }

  #remove(id: number): void {
    this.#views.get(id)?.element.remove();
    this.#views.delete(id);
  }

  #enterHuds(): void {
    const first = element("panel-huds").querySelector<HTMLElement>(FOCUSABLE);
    if (!first) return toast("No panel on the screen has controls.");
    this.#platform.focus.open("dialog");
    first.focus();
  }

  /** It happens within the key's or the click's own event, as browsers demand for locking the pointer. */
  #closeTop(): void {
    this.#dialogs.at(-1)?.close();
    if (this.#dialogs.length === 0) this.#platform.focus.resume();
  }

  #press(event: KeyboardEvent): void {
    if (event.key === "Escape" && !isComposing(event)) return this.#closeTop();
    if (event.key !== "Tab") return;
    const stops = [
      ...(this.#dialogs.at(-1)?.element ?? element("panel-huds")).querySelectorAll<HTMLElement>(FOCUSABLE),
    ];
    const index = stops.indexOf(document.activeElement as HTMLElement);
    event.preventDefault();
    stops.at((event.shiftKey ? Math.max(index, 0) - 1 : index + 1) % stops.length)?.focus();
  }
}
