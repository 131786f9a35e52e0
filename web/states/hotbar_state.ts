import type { Session } from "../../common/client/session.ts";
import { HOTBAR_SLOTS } from "../../common/net/protocol.ts";
import { actionOf } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { WheelSteps } from "../input/wheel_steps.ts";
import { create, element, replayAnimation } from "../ui/dom.ts";
import type { Icons } from "../ui/icons.ts";
import { ListeningState } from "./listening_state.ts";

/** The nine slots at hand. */
export class HotbarState extends ListeningState {
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #icons: Icons;
  readonly #wheel = new WheelSteps();

  constructor(session: Session, focus: Focus, icons: Icons) {
    super("hotbar");
    this.#session = session;
    this.#focus = focus;
    this.#icons = icons;
  }

  protected override initialize(): void {
    this.#show();
    this.keep(this.#session.hands.on("changed", () => this.#show()));
    this.keep(this.#icons.on("changed", () => this.#show()));
    this.listen(window, "keydown", (event) => this.#focus.hasKeys && this.#press(event));
    this.listen(window, "wheel", (event) => this.#focus.mode === "play" && this.#scroll(event));
  }

  #press(event: KeyboardEvent): void {
    const { hands } = this.#session, digit = event.code.match(/^Digit([1-9])$/)?.[1], action = actionOf(event);
    if (event.repeat) return;
    if (digit && !action) hands.select(Number(digit) - 1);
    if (action === "drop") hands.request({ type: "drop", slot: hands.selected });
  }

  #scroll(event: WheelEvent): void {
    const { hands } = this.#session;
    event.preventDefault();
    const step = this.#wheel.take(event);
    if (step) hands.select((hands.selected + step + HOTBAR_SLOTS) % HOTBAR_SLOTS);
  }

  #show(): void {
    const { hands: { inventory, selected, held }, catalogue } = this.#session,
      label = held ? catalogue.labelOf(held) : "";
    element("hotbar").replaceChildren(...Array.from({ length: HOTBAR_SLOTS }, (_, slot) => {
      const button = this.#icons.slot(inventory.items.find((item) => item.slot === slot));
      button.append(create("kbd", "", `${slot + 1}`));
      return Object.assign(button, { tabIndex: -1, ariaPressed: String(slot === selected) });
    }));
    element("held-label").classList.toggle("object", held?.state === 0);
    if (element("held-label").textContent === label) return;
    element("held-label").textContent = label;
    replayAnimation(element("held-label"));
  }
}
