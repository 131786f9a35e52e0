import type { Hands } from "../../common/client/hands.ts";
import type { Menu } from "../../common/net/protocol.ts";
import { isComposing } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

/** In pixels: how far the pointer can go, and how far it must to point at anything. */
const POINTER_RADIUS = 64;
const DEAD_ZONE = 18;
/** A ring has no room for more. The last then leads on to the rest. */
const MOST_IN_RING = 8;

interface Choice {
  label: string;
  choose(): void;
}

/** The ring of what can be done with an object. The pointer stays locked, and steers a dot around the ring. */
export class RadialMenuState extends ListeningState {
  readonly #hands: Hands;
  readonly #focus: Focus;
  readonly #answer = element<HTMLInputElement>("radial-answer");
  #choices: Choice[] = [];
  #pointer = { x: 0, y: 0 };
  /** Set while a question is shown. */
  #onAnswer?: (text: string) => void;

  constructor(hands: Hands, focus: Focus) {
    super("radial menu");
    this.#hands = hands;
    this.#focus = focus;
  }

  get #pointed(): number | undefined {
    const { x, y } = this.#pointer, { length } = this.#choices;
    return Math.hypot(x, y) < DEAD_ZONE
      ? undefined
      : (Math.round(Math.atan2(x, -y) / (2 * Math.PI) * length) + length) % length;
  }

  protected override initialize(): void {
    const whileOpen = <Event>(listener: (event: Event) => void) => (event: Event): void => {
      if (this.#focus.mode === "menu") listener(event);
    };
    this.keep(this.#hands.on("menu", (menu) => this.#focus.mode === "play" && this.#open(menu)));
    this.listen(
      window,
      "mousemove",
      whileOpen(({ movementX, movementY }) => this.#point(this.#pointer.x + movementX, this.#pointer.y + movementY)),
    );
    this.listen(window, "mousedown", whileOpen(({ button }) => this.#choose(button === 0 ? this.#pointed : undefined)));
    this.listen(window, "keydown", whileOpen((event) => this.#press(event)));
    this.listen(element("radial-ask"), "submit", (event) => event.preventDefault());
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
        entry = create("div", "", create("kbd", "", `${i + 1}`), label);
      Object.assign(entry.style, {
        left: `${Math.sin(angle) * (this.#choices.length > 6 ? 195 : 160)}px`,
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
    // The click that chose this entry has yet to take the focus away.
    setTimeout(() => this.#answer.focus());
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
    const digit = Number(event.code.match(/^Digit([1-9])$/)?.[1]);
    if (event.repeat || isComposing(event)) return;
    if (event.key === "Escape") this.#focus.resume();
    else if (event.key === "Enter") this.#onAnswer?.(this.#answer.value);
    else if (digit <= this.#choices.length) {
      event.preventDefault();
      this.#choose(digit - 1);
    }
  }
}
