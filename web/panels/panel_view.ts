import type { PanelCopy } from "../../common/client/panels.ts";
import type { Session } from "../../common/client/session.ts";
import { type NodeType, ROOT, type TreeNode } from "../../common/ui/tree.ts";
import type { Icons } from "../ui/icons.ts";
import { Dresser } from "./dresser.ts";
import type { UiAssets } from "./ui_assets.ts";
import { CHOICES } from "./widgets/choices.ts";
import { CONTROLS } from "./widgets/controls.ts";
import { FIELD } from "./widgets/field.ts";
import { IMAGE } from "./widgets/image.ts";
import { LAYOUTS } from "./widgets/layouts.ts";
import { SLOTS } from "./widgets/slots.ts";
import type { Widget, WidgetContext, WidgetMakers } from "./widgets/widget.ts";
import { WINDOW } from "./widgets/window.ts";

const MAKERS: WidgetMakers<NodeType> = { ...LAYOUTS, ...CONTROLS, ...FIELD, ...CHOICES, ...SLOTS, ...IMAGE, ...WINDOW };
/** What comes in a stream is sent this often, which is within the rate of a player's requests. */
const STREAM_MS = 100;
/** An event that the server has dropped is never answered. */
const PATIENCE_MS = 3000;
const STATE_EVENTS = ["pointerover", "pointerout", "pointerdown", "pointerup", "focusin", "focusout", "change"];

export interface ViewParts {
  session: Session;
  assets: UiAssets;
  icons: Icons;
}

/** A panel as DOM. The screen shows that as it is, and the world shows a picture of it. */
export class PanelView {
  readonly copy: PanelCopy;
  readonly element: HTMLElement;
  /** Whether `update` has anything to do. */
  isStale = true;
  readonly #parts: ViewParts;
  readonly #dresser: Dresser;
  readonly #widgets = new Map<number, Widget>();
  readonly #nodes = new WeakMap<Element, TreeNode>();
  readonly #picked: WidgetContext["picked"] = {};
  /** By element: its last event, and what it has yet to send. */
  readonly #sent = new Map<number, { serial: number; at: number }>();
  readonly #unsent = new Map<number, () => void>();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(copy: PanelCopy, parts: ViewParts) {
    this.copy = copy;
    this.#parts = parts;
    this.#dresser = new Dresser(parts.assets, copy.tree.style, (element) => this.#nodes.get(element));
    this.element = this.#widgetOf(ROOT).element;
    for (const type of STATE_EVENTS) this.element.addEventListener(type, () => this.isStale = true);
  }

  /** Each surface of a panel in the world, by its number. */
  get surfaces(): [number, TreeNode<"surface">, HTMLElement][] {
    const { nodes } = this.copy.tree;
    return (nodes[ROOT].children ?? []).flatMap((number) => {
      const node = nodes[number], widget = this.#widgets.get(number);
      return node.type === "surface" && widget ? [[number, node, widget.element]] : [];
    });
  }

  /** The element of the tree that a part of the page belongs to. */
  nodeAt(element: Element | null): TreeNode | undefined {
    return element ? this.#nodes.get(element) ?? this.nodeAt(element.parentElement) : undefined;
  }

  update(): void {
    const { nodes } = this.copy.tree, seen = new Set<number>();
    const visit = (number: number): HTMLElement => {
      const node = nodes[number], widget = this.#widgetOf(number);
      seen.add(number);
      this.#nodes.set(widget.element, node);
      widget.element.ariaDisabled = node.disabled && !node.children && node.type !== "label" ? "true" : null;
      widget.update(node, (node.children ?? []).filter((child) => !seen.has(child)).map(visit));
      return widget.element;
    };
    this.isStale = false;
    visit(ROOT);
    for (const map of [this.#widgets, this.#sent, this.#unsent]) {
      for (const number of map.keys()) if (!seen.has(number)) map.delete(number);
    }
    this.#dresser.dress(this.element);
  }

  /** Sends what is waiting. */
  flush(): void {
    const unsent = [...this.#unsent.values()];
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#unsent.clear();
    for (const send of unsent) send();
  }

  close(): void {
    this.flush();
    this.#parts.session.hands.panels.close(this.copy.id);
  }

  #widgetOf(number: number): Widget {
    const widget = this.#widgets.get(number) ??
      MAKERS[this.copy.tree.nodes[number].type](this.#contextFor(number)) as Widget;
    this.#widgets.set(number, widget);
    return widget;
  }

  #contextFor(number: number): WidgetContext {
    const { session: { hands }, assets, icons } = this.#parts, { copy } = this;
    return {
      number,
      assets,
      icons,
      picked: this.#picked,
      carried: () => hands.inventory.items,
      send: (kind, value) => {
        this.flush();
        this.#sent.set(number, { serial: hands.panels.send(copy.id, number, kind, value), at: performance.now() });
      },
      sendSoon: (send) => {
        if (!send) return this.flush();
        this.#unsent.set(number, send);
        this.#timer ??= setTimeout(() => this.flush(), STREAM_MS);
      },
      isAhead: () => {
        const { serial = 0, at = 0 } = this.#sent.get(number) ?? {};
        return this.#unsent.has(number) || (serial > copy.heard && performance.now() - at < PATIENCE_MS);
      },
      changed: () => this.isStale = true,
      close: copy.tree.kind === "dialog" ? () => this.close() : undefined,
    };
  }
}
