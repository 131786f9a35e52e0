import type { BlockType } from "../../common/voxel/blocks.ts";
import type { Platform } from "../platform.ts";
import { blockIcon } from "../ui/block_icon.ts";
import { create, element, replayAnimation } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";
import type { TerrainState } from "./terrain_state.ts";

const SLOTS = 9;
/** A touchpad sends many small steps, and a wheel few large ones. */
const WHEEL_STEP = 40;

/** The nine blocks at hand. */
export class HotbarState extends ListeningState {
  readonly #platform: Platform;
  readonly #terrain: TerrainState;
  #slots: BlockType[] = [];
  #selected = 0;
  #wheel = 0;

  constructor(platform: Platform, terrain: TerrainState) {
    super("hotbar");
    this.#platform = platform;
    this.#terrain = terrain;
  }

  get block(): BlockType | undefined {
    return this.#slots[this.#selected];
  }

  /** Selects the block's slot, or else puts it in the selected one. */
  take(block: BlockType): void {
    const slot = this.#slots.findIndex(({ id }) => id === block.id);
    if (slot >= 0) return this.#select(slot);
    this.#slots[this.#selected] = block;
    this.#platform.preferences.set("hotbar", this.#slots.map(({ id }) => id));
    this.#build();
  }

  protected override initialize(): void {
    const { focus } = this.#platform;
    this.#fill();
    this.keep(this.#terrain.events.on("art", () => this.#fill()));
    this.listen(window, "keydown", ({ code, key }) => {
      const digit = code.match(/^Digit([1-9])$/)?.[1];
      if (digit && key !== "/" && focus.hasKeys) this.#select(Number(digit) - 1);
    });
    this.listen(window, "wheel", (event) => {
      if (focus.mode !== "play") return;
      event.preventDefault();
      this.#wheel += (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_STEP);
      if (Math.abs(this.#wheel) < WHEEL_STEP) return;
      this.#select((this.#selected + Math.sign(this.#wheel) + this.#slots.length) % this.#slots.length);
      this.#wheel = 0;
    });
  }

  #fill(): void {
    const { blocks } = this.#terrain.art, saved = this.#platform.preferences.get("hotbar", []);
    const defaults = blocks.toSorted((a, b) => Number(b.hotbar) - Number(a.hotbar)).slice(0, SLOTS);
    this.#slots = defaults.map((block, slot) => blocks.find(({ id }) => id === saved[slot]) ?? block);
    this.#build();
  }

  #build(): void {
    element("hotbar").replaceChildren(...this.#slots.map((block, slot) => {
      const button = create(
        "button",
        "slot",
        blockIcon(block, this.#terrain.art.images),
        create("kbd", "", `${slot + 1}`),
      );
      button.ariaLabel = block.label;
      button.tabIndex = -1;
      button.onclick = () => this.#select(slot);
      return button;
    }));
    this.#select(this.#selected);
  }

  #select(slot: number): void {
    if (!this.#slots[slot]) return;
    this.#selected = slot;
    [...element("hotbar").children].forEach((button, i) => button.ariaPressed = String(i === slot));
    element("held-label").textContent = this.#slots[slot].label;
    replayAnimation(element("held-label"));
  }
}
