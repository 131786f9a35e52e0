import type { PanelCopy, PanelEvent, Panels } from "../../../common/client/panels.ts";
import { ROOT, type TreeNode } from "../../../common/ui/tree.ts";
import { unknownName } from "../../sim/suggest.ts";

function namesOf(node: TreeNode): string[] {
  return [node.label, "text" in node && node.text].filter((name): name is string => !!name);
}

/** A panel as a test's player has it. An element goes by its `label` or its `text`, and each deed takes a tick. */
export class TestPanel {
  readonly #panels: Panels;
  readonly #copy: PanelCopy;

  constructor(panels: Panels, copy: PanelCopy) {
    this.#panels = panels;
    this.#copy = copy;
  }

  get isOpen(): boolean {
    return this.#panels.all.get(this.#copy.id) === this.#copy;
  }

  /** The text of its labels, buttons, checkboxes and fields, in order. */
  get texts(): string[] {
    return this.#within(ROOT).flatMap(([, node]) =>
      "text" in node ? [node.text] : node.type === "field" ? [node.value] : []
    );
  }

  /** What the player has of an element: its `value`, `items`, `pixels`, `disabled` and so on. */
  // deno-lint-ignore no-explicit-any -- each type of element has its own
  get(name: string): Record<string, any> {
    return this.#find(name)[1];
  }

  /** With a slot, for item slots. */
  click(name: string, slot?: number): void {
    this.#send(name, "click", slot === undefined ? [] : [slot]);
  }

  set(name: string, value: string | number | boolean): void {
    this.#send(name, "change", typeof value === "string" ? value : [Number(value)]);
  }

  submit(name: string, text: string): void {
    this.#send(name, "submit", text);
  }

  /** Each point is `[x, y]`, in shares of the image. */
  draw(name: string, ...points: [number, number][]): void {
    this.#send(name, "draw", points.flat());
  }

  /** Moves the object with that id from one slot to another. */
  move(object: number, from: string, slot: number, to: string, toSlot: number): void {
    this.#send(to, "move", [toSlot, this.#find(from)[0], slot, object]);
  }

  close(): void {
    this.#panels.close(this.#copy.id);
  }

  #send(name: string, kind: PanelEvent["kind"], value: string | number[]): void {
    this.#panels.send(this.#copy.id, this.#find(name)[0], kind, value);
  }

  #within(number: number): [number, TreeNode][] {
    const node = this.#copy.tree.nodes[number];
    return [[number, node], ...(node.children ?? []).flatMap((child) => this.#within(child))];
  }

  #find(name: string): [number, TreeNode] {
    const all = this.#within(ROOT), matches = all.filter(([, node]) => namesOf(node).includes(name));
    const found = matches.find(([, { type }]) => type !== "label") ?? matches[0];
    if (!found) throw unknownName("element", name, all.flatMap(([, node]) => namesOf(node)));
    return found;
  }
}
