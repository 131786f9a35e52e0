import { TOUCH_BUTTONS } from "../../common/input/bindings.ts";
import type { InputFunction } from "../../common/input/keymap.ts";
import { direct } from "../../common/input/mapper.ts";
import { sendKey } from "../input/text_fields.ts";
import { TouchStick } from "../input/touch_stick.ts";
import type { Platform } from "../platform.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const POINTER_EVENTS = ["pointerdown", "pointermove", "pointerup", "pointercancel"] as const;
/** The screen has room for this many of the mods' functions. The rest are under More. */
const MOST_FOR_MODS = 4;

/** The stick and the buttons of a touch screen. Each button says what it does just now, and More has all the rest. */
export class TouchLayoutState extends ListeningState {
  readonly #platform: Platform;
  readonly #stick: TouchStick;
  /** The button under each finger. */
  readonly #held = new Map<number, HTMLElement>();
  /** What the buttons were last made for. */
  #shown = "";

  constructor(platform: Platform) {
    super("touch layout");
    this.#platform = platform;
    this.#stick = new TouchStick(element("touch-stick"), platform.input);
  }

  protected override initialize(): void {
    const { input, focus } = this.#platform, { mapper } = input, pad = element("touch-pad");
    const releaseAll = (): void => {
      this.#stick.release();
      for (const id of [...this.#held.keys()]) this.#release(id);
      this.#showMore(false);
    };
    for (const name of POINTER_EVENTS) this.listen(element("touch-stick"), name, (event) => this.#stick.hear(event));
    this.listen(pad, "pointerdown", (event) => this.#press(event));
    this.listen(window, "pointerup", ({ pointerId }) => this.#release(pointerId, true));
    this.listen(window, "pointercancel", ({ pointerId }) => this.#release(pointerId));
    // The click that would follow could land on the screen that the button has opened, or take the chat's focus.
    for (const name of ["touchstart", "touchend", "contextmenu"] as const) {
      this.listen(pad, name, (event) => event.cancelable && event.preventDefault());
    }
    this.listen(element("touch-more"), "click", ({ target }) => this.#chooseFromMore(target as HTMLElement));
    this.listen(element("view"), "pointerdown", () => mapper.isActive("place") || this.#showMore(false));
    this.listen(element("touch-typing"), "mousedown", (event) => event.preventDefault());
    this.listen(element("touch-close"), "click", () => this.#closeTyping());
    this.keep(input.on("changed", () => this.#show()));
    this.keep(input.on("dropped", releaseAll));
    this.keep(focus.on("changed", releaseAll));
    this.keep(releaseAll);
    this.#show();
  }

  #closeTyping(): void {
    const { focus } = this.#platform;
    sendKey("Escape");
    if (focus.mode === "typing") focus.resume();
  }

  /** Those along the top open screens. They wait for the finger to lift, or a phone would not bring up its keyboard. */
  #press({ target, pointerId }: PointerEvent): void {
    const button = (target as Element).closest("button");
    if (!button) return;
    this.#held.set(pointerId, button);
    button.classList.add("down");
    if (!button.closest("#touch-top")) this.#platform.input.feed(button.dataset.source!, 1);
  }

  #release(pointerId: number, isMeant: boolean = false): void {
    const button = this.#held.get(pointerId), { input } = this.#platform;
    if (!button) return;
    this.#held.delete(pointerId);
    button.classList.remove("down");
    const { source } = button.dataset;
    if (!source) return isMeant ? this.#showMore(!!element("touch-more").hidden) : undefined;
    if (isMeant && button.closest("#touch-top")) input.feed(source, 1);
    input.feed(source, 0);
  }

  #showMore(isShown: boolean): void {
    element("touch-more").hidden = !isShown;
    element("touch-more-toggle").ariaExpanded = String(isShown);
    this.#platform.input.work("players", 0);
  }

  #chooseFromMore({ dataset: { id } }: HTMLElement): void {
    const { input } = this.#platform;
    if (!id) return;
    // A preview is moved in many small steps.
    if (input.keymap.get(id)?.group !== "placing") this.#showMore(false);
    input.work(id, 1);
    // The list shows for as long as it is held, which here is until the next touch.
    if (id === "players") addEventListener("pointerdown", () => input.work(id, 0), { once: true });
    else input.work(id, 0);
  }

  #show(): void {
    const { input } = this.#platform, { keymap, mapper } = input;
    if (input.device !== "touch" || (input.screen !== "play" && input.screen !== "photo")) return;
    const active = keymap.functions.filter(({ id }) => mapper.isActive(id));
    const isReached = ({ id, fixed }: InputFunction): boolean =>
      !!fixed?.touch ||
      keymap.bindingsOf(id, "touch").some((source) => mapper.resolve(source).some(({ name }) => name === id));
    const rest = active.filter((entry) => !isReached(entry));
    const ofMods = rest.filter(({ id }) => id.includes(":"))
      .sort((a, b) => Number(b.group === "vehicle") - Number(a.group === "vehicle")).slice(0, MOST_FOR_MODS);
    const more = rest.filter((entry) => !ofMods.includes(entry))
      .sort((a, b) => Number(b.group === "placing") - Number(a.group === "placing"));
    const placed = TOUCH_BUTTONS.map((source) => keymap.get(mapper.resolve(source)[0]?.name));
    const wanted = JSON.stringify([placed, ofMods, more]);
    if (wanted === this.#shown) return;
    this.#shown = wanted;
    TOUCH_BUTTONS.forEach((source, i) => {
      const button = element("touch").querySelector<HTMLElement>(`[data-source=${source}]`)!;
      button.hidden = !placed[i];
      button.textContent = placed[i]?.short ?? placed[i]?.label ?? "";
    });
    const buttonFor = (label: string, data: object): HTMLElement => {
      const button = create("button", "", label);
      Object.assign(button.dataset, data);
      return button;
    };
    element("touch-mods").replaceChildren(...ofMods.map(({ id, label }) => buttonFor(label, { source: direct(id) })));
    element("touch-more").replaceChildren(...more.map(({ id, label }) => buttonFor(label, { id })));
    element("touch-more-toggle").hidden = input.screen === "photo";
  }
}
