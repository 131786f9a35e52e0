import type { Session } from "../../common/client/session.ts";
import { HOTBAR_SLOTS } from "../../common/net/protocol.ts";
import { SLOTS } from "../input/functions.ts";
import type { Input } from "../input/input.ts";
import { keyCap } from "../input/key_caps.ts";
import { element, replayAnimation } from "../ui/dom.ts";
import type { Icons } from "../ui/icons.ts";
import { ListeningState } from "./listening_state.ts";

/** The nine slots at hand. */
export class HotbarState extends ListeningState {
  readonly #session: Session;
  readonly #input: Input;
  readonly #icons: Icons;

  constructor(session: Session, input: Input, icons: Icons) {
    super("hotbar");
    this.#session = session;
    this.#input = input;
    this.#icons = icons;
  }

  protected override initialize(): void {
    this.#show();
    this.keep(this.#session.hands.on("changed", () => this.#show()));
    this.keep(this.#icons.on("changed", () => this.#show()));
    const { hands } = this.#session, input = this.#input;
    const step = (way: number): void => hands.select((hands.selected + way + HOTBAR_SLOTS) % HOTBAR_SLOTS);
    // An object's menu borrows these, for its entries.
    SLOTS.forEach((name, slot) => this.keep(input.onPress(name, () => input.screen === "play" && hands.select(slot))));
    this.keep(input.onPress("nextSlot", () => step(1)));
    this.keep(input.onPress("previousSlot", () => step(-1)));
    this.keep(input.onPress("drop", () => hands.request({ type: "drop", slot: hands.selected })));
    this.keep(input.on("changed", () => this.#explain()));
    this.#explain();
    // A click would not come while another finger is down.
    this.listen(element("hotbar"), "pointerdown", ({ target }) => {
      const slot = [...element("hotbar").children].findIndex((button) => button.contains(target as Node));
      if (slot >= 0) hands.select(slot);
    });
  }

  #explain(): void {
    const [use, menu] = ["primary", "secondary"].map((name) => this.#input.labelOf(name));
    element("held-label").dataset.hint = ` · ${use} uses it, ${menu} for its menu`;
  }

  #show(): void {
    const { hands: { inventory, selected, held }, catalogue } = this.#session,
      label = held ? catalogue.labelOf(held) : "";
    element("hotbar").replaceChildren(...Array.from({ length: HOTBAR_SLOTS }, (_, slot) => {
      const button = this.#icons.slot(inventory.items.find((item) => item.slot === slot));
      button.append(keyCap(SLOTS[slot]));
      return Object.assign(button, { tabIndex: -1, ariaPressed: String(slot === selected) });
    }));
    element("held-label").classList.toggle("object", held?.state === 0);
    if (element("held-label").textContent === label) return;
    element("held-label").textContent = label;
    replayAnimation(element("held-label"));
  }
}
