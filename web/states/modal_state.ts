import type { Focus, Mode } from "../input/focus.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** For each mode that is modal: the id of what holds the keyboard's focus, and where in it that starts. */
const MODALS: Partial<Record<Mode, { id: string; start: string }>> = {
  paused: { id: "pause", start: "[role=tab][aria-selected=true]" },
  // Not the search, or the key that opens the inventory could not close it.
  inventory: { id: "inventory", start: "[role=dialog]" },
  chat: { id: "chat", start: "input" },
};

function stopsIn(holder: HTMLElement): HTMLElement[] {
  return [...holder.querySelectorAll<HTMLElement>("a[href], button, input, select, textarea, summary, [tabindex]")]
    .filter((stop) => stop.tabIndex >= 0 && !stop.matches(":disabled") && stop.getClientRects().length > 0);
}

/** Moves the keyboard's focus into a dialog as it opens, keeps it there, and hands it back to the game. */
export class ModalState extends ListeningState {
  readonly #focus: Focus;
  readonly #observer = new MutationObserver(() => this.#recover());
  #holder?: HTMLElement;
  /** What had the focus last, and its place among its siblings. */
  #last?: { target: Element; parent: Element; index: number };

  constructor(focus: Focus) {
    super("modals");
    this.#focus = focus;
  }

  protected override initialize(): void {
    this.keep(this.#focus.on("changed", (mode) => this.#enter(mode)));
    this.keep(() => this.#observer.disconnect());
    this.listen(window, "keydown", (event) => event.key === "Tab" && !event.defaultPrevented && this.#wrap(event));
    this.listen(window, "focusin", ({ target }) => {
      if (!(target instanceof Element) || !this.#holder?.contains(target)) return;
      const parent = target.parentElement!;
      this.#last = { target, parent, index: [...parent.children].indexOf(target) };
    });
    this.#enter(this.#focus.mode);
  }

  #enter(mode: Mode): void {
    const modal = MODALS[mode], holder = this.#holder = modal && element(modal.id), { activeElement } = document;
    this.#last = undefined;
    this.#observer.disconnect();
    // A button that kept the focus would be pressed by the next jump.
    if (this.#focus.hasKeys && activeElement instanceof HTMLElement) activeElement.blur();
    if (!holder) return;
    this.#observer.observe(holder, { childList: true, subtree: true });
    if (!holder.contains(activeElement)) holder.querySelector<HTMLElement>(modal.start)?.focus();
  }

  #wrap(event: KeyboardEvent): void {
    const stops = this.#holder ? stopsIn(this.#holder) : [], current = document.activeElement ?? document.body;
    if (stops.length === 0) return;
    const way = event.shiftKey ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
    if (this.#holder!.contains(current) && stops.some((stop) => current.compareDocumentPosition(stop) & way)) return;
    event.preventDefault();
    stops.at(event.shiftKey ? -1 : 0)!.focus();
  }

  /** Slots and recipes are made anew at each change. The focus goes to what has taken the place of its holder. */
  #recover(): void {
    if (!this.#last || this.#last.target.isConnected || document.activeElement !== document.body) return;
    const { parent, index } = this.#last, heir = parent.children[index] ?? parent.lastElementChild;
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
  }
}
