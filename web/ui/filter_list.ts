import type { FilterType } from "../../common/shading/types.ts";
import type { FilterChain, Link } from "../scene/filter_chain.ts";
import { create, element } from "./dom.ts";
import { createControl, titleOf } from "./parameter_controls.ts";

interface Card {
  type: FilterType;
  node: HTMLElement;
  show(link: Link): void;
}

function createButton(sign: string, title: string, press: () => void): HTMLButtonElement {
  return Object.assign(create("button", "sign", sign), { title, ariaLabel: title, onclick: press });
}

function createCard(chain: FilterChain, type: FilterType): Card {
  const { id, help, parameters } = type, title = titleOf(id);
  const toggle = Object.assign(create("input", ""), { type: "checkbox" });
  toggle.oninput = () => chain.switch(id, toggle.checked);
  const earlier = createButton("↑", `Run ${title} earlier`, () => chain.move(id, -1));
  const later = createButton("↓", `Run ${title} later`, () => chain.move(id, 1));
  const remove = createButton("×", `Remove ${title}`, () => chain.remove(id));
  const controls = Object.entries(parameters).flatMap(([key, parameter]) => {
    const control = createControl(key, parameter, (value) => chain.setValue(id, key, value));
    return control ? [{ key, ...control }] : [];
  });
  const header = create("header", "", create("label", "", toggle, title), earlier, later, remove);
  const body = create("div", "rows", create("p", "", help), ...controls.flatMap(({ rows }) => rows));
  return {
    type,
    node: Object.assign(create("div", "filter", header, body), { role: "group", ariaLabel: title }),
    show({ isOn, values }: Link): void {
      toggle.checked = isOn;
      body.hidden = !isOn;
      // A button that is truly disabled would drop the keyboard's focus at the end of a move.
      earlier.ariaDisabled = String(!chain.neighbourOf(id, -1));
      later.ariaDisabled = String(!chain.neighbourOf(id, 1));
      for (const { key, show } of controls) show(values[key]);
    },
  };
}

/** The chain in the photo panel. Its cards outlive a change, so that a drag and the keyboard's focus go on. */
export class FilterList {
  readonly #chain: FilterChain;
  readonly #list = element("photo-filters");
  readonly #choice = element<HTMLSelectElement>("photo-choice");
  #cards = new Map<string, Card>();

  constructor(chain: FilterChain) {
    this.#chain = chain;
  }

  /** Adds the filter that is chosen above the list. */
  add(): void {
    const name = this.#choice.value;
    if (!name) return;
    this.#chain.switch(name, true);
    this.#cards.get(name)?.node.scrollIntoView({ block: "nearest" });
  }

  show(): void {
    const { links, types } = this.#chain, focused = document.activeElement as HTMLElement;
    const hadFocus = this.#list.contains(focused);
    this.#cards = new Map(links.map((link) => {
      const type = types.get(link.name)!, known = this.#cards.get(link.name);
      const card = known?.type === type ? known : createCard(this.#chain, type);
      card.show(link);
      return [link.name, card];
    }));
    const nodes = [...this.#cards.values()].map(({ node }) => node), { children } = this.#list;
    if (nodes.length !== children.length || nodes.some((node, i) => node !== children[i])) {
      this.#list.replaceChildren(...nodes);
      if (hadFocus) (focused.isConnected ? focused : this.#choice).focus();
    }
    this.#offer([...types.values()].filter(({ id }) => !this.#cards.has(id)));
  }

  #offer(types: FilterType[]): void {
    const choice = this.#choice, { value, options } = choice;
    if (types.length === options.length && types.every(({ id }, i) => id === options[i].value)) return;
    choice.replaceChildren(
      ...types.map(({ id, help }) => Object.assign(new Option(titleOf(id), id, false, id === value), { title: help })),
    );
  }
}
