import type { BlockType } from "../../common/voxel/blocks.ts";
import { actionOf, isComposing } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { blockIcon } from "../ui/block_icon.ts";
import { create, element } from "../ui/dom.ts";
import type { HotbarState } from "./hotbar_state.ts";
import { ListeningState } from "./listening_state.ts";
import type { TerrainState } from "./terrain_state.ts";

const HINT = "Click a block to put it in the selected slot.";

/** Every block, to search and choose from. */
export class PaletteState extends ListeningState {
  readonly #focus: Focus;
  readonly #terrain: TerrainState;
  readonly #hotbar: HotbarState;
  readonly #search = element<HTMLInputElement>("palette-search");
  /** Made when the palette is first opened. */
  #buttons = new Map<BlockType, HTMLElement>();

  constructor(focus: Focus, terrain: TerrainState, hotbar: HotbarState) {
    super("palette");
    this.#focus = focus;
    this.#terrain = terrain;
    this.#hotbar = hotbar;
  }

  protected override initialize(): void {
    this.listen(window, "keydown", (event) => this.#press(event));
    this.listen(this.#search, "input", () => this.#filter());
    this.listen(element("palette"), "click", ({ target }) => target === element("palette") && this.#focus.resume());
    this.listen(element("palette-close"), "click", () => this.#focus.resume());
    this.keep(this.#terrain.events.on("art", () => this.#buttons.clear()));
  }

  #press(event: KeyboardEvent): void {
    const { mode, hasKeys } = this.#focus, isToggle = actionOf(event) === "palette" && event.target !== this.#search;
    if (event.repeat || isComposing(event)) return;
    if (mode === "palette" && (isToggle || event.key === "Escape")) this.#focus.resume();
    if (!hasKeys || !isToggle) return;
    if (this.#buttons.size === 0) this.#build();
    this.#search.value = "";
    this.#filter();
    this.#focus.open("palette");
  }

  #build(): void {
    const { blocks, images } = this.#terrain.art;
    this.#buttons = new Map(blocks.map((block) => {
      const button = create("button", "slot", blockIcon(block, images));
      button.ariaLabel = block.label;
      button.onclick = () => this.#hotbar.take(block);
      button.onmouseenter = button.onfocus = () => element("palette-hint").textContent = `${block.label} (${block.id})`;
      return [block, button];
    }));
    element("palette-blocks").replaceChildren(...this.#buttons.values());
  }

  #filter(): void {
    const words = this.#search.value.toLowerCase().split(" ");
    for (const [{ id, label }, button] of this.#buttons) {
      button.hidden = !words.every((word) => `${id} ${label}`.toLowerCase().includes(word));
    }
    const isEmpty = [...this.#buttons.values()].every((button) => button.hidden);
    element("palette-hint").textContent = isEmpty ? "No block has that name." : HINT;
  }
}
