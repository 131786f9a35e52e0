import type { Catalogue } from "../../common/client/catalogue.ts";
import { EMPTY_HAND } from "../../common/net/protocol.ts";
import { element } from "./dom.ts";
import type { Icons } from "./icons.ts";

type OnTake = (kind: "block" | "template", id: string) => void;

/** Every block and listed object, to search and choose from. */
export class Palette {
  readonly #catalogue: Catalogue;
  readonly #icons: Icons;
  readonly #onTake: OnTake;
  /** Made when the palette is first shown. */
  #buttons?: HTMLElement[];

  constructor(catalogue: Catalogue, icons: Icons, onTake: OnTake) {
    this.#catalogue = catalogue;
    this.#icons = icons;
    this.#onTake = onTake;
  }

  /** For when the mods have changed. */
  forget(): void {
    this.#buttons = undefined;
  }

  /** Shows those that match the search. */
  filter(): void {
    const words = element<HTMLInputElement>("palette-search").value.toLowerCase().split(" "),
      buttons = this.#buttons ??= this.#build();
    for (const button of buttons) {
      button.hidden = !words.every((word) => button.dataset.hint!.toLowerCase().includes(word));
    }
    if (buttons.every(({ hidden }) => hidden)) element("inventory-hint").textContent = "Nothing has that name.";
  }

  #build(): HTMLElement[] {
    const { blocks, templates } = this.#catalogue.content;
    const entries = [
      ...templates.filter(({ isListed }) => isListed)
        .map(({ id, model }) => ({ kind: "template" as const, id, look: { ...EMPTY_HAND, template: id, model } })),
      ...blocks.filter(({ isListed }) => isListed).map(({ id, state }) => ({
        kind: "block" as const,
        id,
        look: { ...EMPTY_HAND, state },
      })),
    ];
    const buttons = entries.map(({ kind, id, look }) => {
      const button = this.#icons.slot(look);
      button.dataset.hint = `${button.ariaLabel} (${id})`;
      button.onclick = () => this.#onTake(kind, id);
      return button;
    });
    element("palette").replaceChildren(...buttons);
    return buttons;
  }
}
