import type { Hands } from "../../common/client/hands.ts";
import type { Menu } from "../../common/net/protocol.ts";
import { isComposing } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { SLOTS } from "../input/functions.ts";
import type { Input } from "../input/input.ts";
import { keyCap } from "../input/key_caps.ts";
import type { Platform } from "../platform.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** In pixels: how far the pointer can go, and how far it must to point at anything. */
const POINTER_RADIUS = 64;
const DEAD_ZONE = 18;
const FIRM_PUSH = 0.6;
/** A ring has no room for more. The last then leads on to the rest. */
const MOST_IN_RING = 8;

interface Choice {
  label: string;
  choose(): void;
}

/** The ring of what can be done with an object. The locked mouse or a stick steers a dot around it, and a finger taps. */
export class RadialMenuState extends ListeningState {
  readonly #hands: Hands;
  readonly #focus: Focus;
  readonly #input: Input;
  readonly #answer = element<HTMLInputElement>("radial-answer");
  #choices: Choice[] = [];
  #pointer = { x: 0, y: 0 };
  /** Set while a question is shown. */
  #onAnswer?: (text: string) => void;

  constructor(hands: Hands, { focus, input }: Platform) {
    super("radial menu");
    this.#hands = hands;
    this.#focus = focus;
    this.#input = input;
  }

  get #pointed(): number | undefined {
    const { x, y } = this.#pointer, { length } = this.#choices;
    return Math.hypot(x, y) < DEAD_ZONE
      ? undefined
      : (Math.round(Math.atan2(x, -y) / (2 * Math.PI) * length) + length) % length;
  }

  protected override initialize(): void {
    const input = this.#input, isOpen = (): boolean => this.#focus.mode === "menu";
    this.keep(this.#hands.on("menu", (menu) => this.#focus.hasKeys && this.#open(menu)));
    this.keep(input.on("pointer", ({ x, y }) => isOpen() && this.#point(this.#pointer.x + x, this.#pointer.y + y)));
    this.keep(input.mapper.on("amount", () => isOpen() && this.#followSticks()));
    this.keep(input.onPress("choose", () => this.#choose(this.#pointed)));
    this.keep(input.onPress("closeRing", () => this.#choose(undefined)));
    SLOTS.forEach((name, i) => this.keep(input.onPress(name, () => isOpen() && this.#choices[i]?.choose())));
    this.listen(window, "keydown", (event) => isOpen() && this.#press(event));
    this.listen(element("radial"), "click", ({ target }) => {
      if (element("radial-ask").contains(target as Node)) return;
      this.#choose([...element("radial-entries").children].findIndex((entry) => entry.contains(target as Node)));
    });
    this.listen(element("radial-ask"), "submit", (event) => {
      event.preventDefault();
      if (isOpen()) this.#onAnswer?.(this.#answer.value);
    });
    this.keep(this.#focus.on("changed", () => this.#answer.blur()));
  }

  /** The dot stays where it was when the stick springs back. */
  #followSticks(): void {
    const input = this.#input;
    const x = input.amountOf("right") + input.amountOf("lookRight") - input.amountOf("left") -
      input.amountOf("lookLeft");
    const y = input.amountOf("back") + input.amountOf("lookDown") - input.amountOf("forward") -
      input.amountOf("lookUp");
    if (Math.hypot(x, y) > FIRM_PUSH) this.#point(x * POINTER_RADIUS * 2, y * POINTER_RADIUS * 2);
  }

  #open({ target, title, entries }: Menu): void {
    const act = (name: string, text: string): void => {
      this.#hands.request({ type: "act", target, name, text });
      this.#focus.resume();
    };
    const choicesIn = (group: string): Choice[] =>
      entries.filter((entry) => entry.group === group).map(({ name, ask }) => ({
        label: ask ? `${name}…` : name,
        choose: () => ask ? this.#ask(ask, (text) => act(name, text)) : act(name, ""),
      }));
    const groups = [...new Set(entries.map(({ group }) => group).filter(Boolean))]
      .map((group) => ({ label: `${group} ›`, choose: () => this.#showRing(group, choicesIn(group)) }));
    this.#showRing(title, [...choicesIn(""), ...groups]);
    this.#focus.open("menu");
  }

  #showRing(title: string, all: Choice[]): void {
    const rest = { label: "… ›", choose: () => this.#showRing(title, all.slice(MOST_IN_RING - 1)) };
    this.#choices = all.length > MOST_IN_RING ? [...all.slice(0, MOST_IN_RING - 1), rest] : all;
    this.#onAnswer = undefined;
    element("radial-ask").hidden = true;
    element("radial-title").textContent = title;
    element("radial-entries").replaceChildren(...this.#choices.map(({ label }, i) => {
      const angle = 2 * Math.PI * i / this.#choices.length,
        entry = create("div", "", keyCap(SLOTS[i]), label);
      Object.assign(entry.style, {
        left: `calc(${Math.sin(angle).toFixed(3)} * min(${this.#choices.length > 6 ? 195 : 160}px, 31vw))`,
        top: `${-Math.cos(angle) * 108}px`,
      });
      return Object.assign(entry, { role: "menuitem", ariaLabel: label });
    }));
    this.#point(0, 0);
  }

  #ask(question: string, onAnswer: (text: string) => void): void {
    this.#showRing("", []);
    this.#onAnswer = onAnswer;
    element("radial-question").textContent = question;
    element("radial-ask").hidden = false;
    this.#answer.value = "";
    this.#answer.focus();
  }

  #point(x: number, y: number): void {
    const shrink = Math.min(POINTER_RADIUS / Math.hypot(x, y), 1);
    this.#pointer = { x: x * shrink, y: y * shrink };
    Object.assign(element("radial-pointer").style, { left: `${this.#pointer.x}px`, top: `${this.#pointer.y}px` });
    element("radial-pointer").hidden = this.#pointed === undefined;
    [...element("radial-entries").children].forEach((entry, i) => entry.ariaCurrent = String(i === this.#pointed));
  }

  /** Choosing nothing closes the menu. */
  #choose(index: number | undefined): void {
    const choice = this.#choices[index ?? -1];
    if (choice) choice.choose();
    else this.#focus.resume();
  }

  #press(event: KeyboardEvent): void {
    if (event.key === "Escape" && !isComposing(event)) this.#focus.resume();
  }
}
