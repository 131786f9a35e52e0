/** Text that is set again loses its selection, and is read out again. */
export function setText(target: Node, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export interface Row<Item> {
  element: HTMLElement;
  show(item: Item): void;
}

/** A list whose rows stay from one update to the next, so that the focus and a click under way survive it. */
export class Rows<Item> {
  readonly #parent: HTMLElement;
  readonly #make: () => Row<Item>;
  #rows = new Map<string, Row<Item>>();

  constructor(parent: HTMLElement, make: () => Row<Item>) {
    this.#parent = parent;
    this.#make = make;
  }

  show(items: Item[], keyOf: (item: Item) => string): void {
    const old = this.#rows;
    this.#rows = new Map(items.map((item) => [keyOf(item), old.get(keyOf(item)) ?? this.#make()]));
    for (const [key, { element }] of old) if (!this.#rows.has(key)) element.remove();
    items.forEach((item, i) => {
      const row = this.#rows.get(keyOf(item))!, there = this.#parent.children[i];
      row.show(item);
      if (there !== row.element) this.#parent.insertBefore(row.element, there ?? null);
    });
  }
}
