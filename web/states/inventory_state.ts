import type { Session } from "../../common/client/session.ts";
import { ANY_SLOT, type Container, HOTBAR_SLOTS, type Item, type SlotPlace } from "../../common/net/protocol.ts";
import { isComposing } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import type { Input } from "../input/input.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import type { Icons } from "../ui/icons.ts";
import { Palette } from "../ui/palette.ts";
import { RecipeBook } from "../ui/recipe_book.ts";
import { ListeningState } from "./listening_state.ts";

function hintsFor(input: Input): Record<"palette" | "recipes" | "container", string> {
  const press = { keyboard: "Click", gamepad: `Press ${input.labelOf("confirm")} on`, touch: "Tap" }[input.device];
  if (input.device === "keyboard") {
    return {
      palette: "Click above to fill the selected slot. Type to search. Drag to move things.",
      recipes: "Click a recipe to make it. Type to search. Drag to move things.",
      container: "Click or drag to move things. Shift and click sends them across.",
    };
  }
  const across = input.device === "gamepad" ? ` ${input.labelOf("sendAcross")} sends it across.` : "";
  return {
    palette: `${press} a block above to fill the selected slot.`,
    recipes: `${press} a recipe to make it.`,
    container: `${press} a thing, then its new place.${across}`,
  };
}

/** The player's slots, under the palette, the recipes or the container that they have open. */
export class InventoryState extends ListeningState {
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #input: Input;
  readonly #icons: Icons;
  readonly #palette: Palette;
  readonly #recipes: RecipeBook;
  /** What has been clicked, and waits for a place. */
  #picked?: SlotPlace;
  #dragged?: SlotPlace;
  #isContainerShown = false;

  constructor(session: Session, { focus, input }: Platform, icons: Icons) {
    super("inventory");
    this.#session = session;
    this.#focus = focus;
    this.#input = input;
    this.#icons = icons;
    this.#recipes = new RecipeBook(session, icons);
    this.#palette = new Palette(session.catalogue, icons, (kind, id) => {
      session.hands.request({ type: "take", kind, id, slot: this.#picked?.slot ?? session.hands.selected });
      this.#picked = undefined;
    });
  }

  get #hint(): string {
    const { opened, rules } = this.#session.hands, hints = hintsFor(this.#input);
    return opened.size > 0 ? hints.container : rules.isCreative ? hints.palette : hints.recipes;
  }

  protected override initialize(): void {
    const screen = element("inventory"), { hands } = this.#session;
    this.keep(
      this.#input.onPress("inventory", () => this.#focus.mode === "inventory" ? this.#focus.resume() : this.#open()),
    );
    this.listen(window, "keydown", (event) => this.#press(event));
    this.listen(element("palette-search"), "input", () => this.#show());
    this.listen(element("recipes"), "pointerleave", () => this.#recipes.sort());
    this.listen(element("inventory-close"), "click", () => this.#focus.resume());
    this.listen(screen, "click", ({ target }) => target === screen && this.#focus.resume());
    for (const name of ["pointerover", "focusin"] as const) {
      this.listen(screen, name, ({ target }) => {
        element("inventory-hint").textContent = (target as Element).closest<HTMLElement>("[data-hint]")?.dataset.hint ??
          this.#hint;
      });
    }
    this.keep(hands.on("changed", () => this.#follow()));
    this.keep(this.#icons.on("changed", () => {
      this.#palette.forget();
      this.#follow();
    }));
    this.keep(this.#focus.on("changed", (mode) => mode === "inventory" || hands.close()));
  }

  #press(event: KeyboardEvent): void {
    if (this.#focus.mode !== "inventory" || event.repeat || isComposing(event)) return;
    if (event.key === "Escape") this.#focus.resume();
    // The search does not have the focus from the start, or the key that opened the screen could not close it.
    else if (/^\p{L}$/u.test(event.key)) element("palette-search").focus();
  }

  #open(): void {
    this.#picked = undefined;
    element<HTMLInputElement>("palette-search").value = "";
    element("inventory-hint").textContent = this.#hint;
    this.#focus.open("inventory");
    this.#recipes.forgetOrder();
    this.#show();
    element("recipes").scrollTop = 0;
  }

  /** The server opens and closes containers. */
  #follow(): void {
    const isOpen = this.#session.hands.opened.size > 0, wasShown = this.#isContainerShown;
    this.#isContainerShown = isOpen;
    if (this.#focus.mode !== "inventory") return isOpen ? this.#open() : undefined;
    if (wasShown && !isOpen) this.#focus.resume();
    else this.#show();
  }

  #containerAt(container: SlotPlace["container"]): Container {
    return this.#session.hands[container === "own" ? "inventory" : "opened"];
  }

  #itemAt({ container, slot }: SlotPlace): Item | undefined {
    return this.#containerAt(container).items.find((item) => item.slot === slot);
  }

  #show(): void {
    const { opened, inventory, rules } = this.#session.hands, isOpen = opened.size > 0;
    const slots = (container: SlotPlace["container"], first: number, end: number): HTMLElement[] =>
      Array.from({ length: end - first }, (_, i) => this.#slotFor({ container, slot: first + i }));
    element("inventory-title").textContent = isOpen ? opened.label : "Inventory";
    element("palette-search").hidden = isOpen;
    element("palette").hidden = isOpen || !rules.isCreative;
    element("recipes").hidden = isOpen || rules.isCreative;
    element("opened").hidden = !isOpen;
    if (!isOpen && rules.isCreative) this.#palette.filter();
    else if (!isOpen) this.#recipes.show();
    element("opened").replaceChildren(...slots("opened", 0, opened.size));
    element("backpack").replaceChildren(...slots("own", HOTBAR_SLOTS, inventory.size));
    element("belt").replaceChildren(...slots("own", 0, HOTBAR_SLOTS));
  }

  #slotFor(place: SlotPlace): HTMLElement {
    const item = this.#itemAt(place), button = this.#icons.slot(item);
    const isHere = (other?: SlotPlace): boolean => other?.container === place.container && other.slot === place.slot;
    if (item) button.dataset.hint = button.ariaLabel!;
    button.ariaPressed = String(isHere({ container: "own", slot: this.#session.hands.selected }));
    button.classList.toggle("picked", isHere(this.#picked));
    button.onpointerdown = () => this.#dragged = place;
    button.onpointerup = () => {
      if (this.#dragged && !isHere(this.#dragged)) this.#move(this.#dragged, place);
      this.#dragged = undefined;
    };
    button.onclick = ({ shiftKey }) => this.#click(place, shiftKey, isHere(this.#picked));
    return button;
  }

  #click(place: SlotPlace, isQuick: boolean, isPicked: boolean): void {
    const { hands } = this.#session, from = this.#picked;
    const across = place.container === "own" && hands.opened.size > 0 ? "opened" : "own";
    this.#picked = !from && !isQuick && this.#itemAt(place) ? place : undefined;
    if (isQuick) this.#move(place, { container: across, slot: ANY_SLOT });
    else if (from && !isPicked) this.#move(from, place);
    else if (place.container === "own" && place.slot < HOTBAR_SLOTS) hands.select(place.slot);
    this.#show();
  }

  #move(from: SlotPlace, to: SlotPlace): void {
    const item = this.#itemAt(from);
    this.#picked = undefined;
    if (item) this.#session.hands.request({ type: "move", object: item.id, from, to });
  }
}
