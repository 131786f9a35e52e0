// What the elements of a panel have in common.
import type { PanelEvent } from "../../../common/client/panels.ts";
import type { Item } from "../../../common/net/protocol.ts";
import type { NodeType, TreeNode } from "../../../common/ui/tree.ts";
import { create } from "../../ui/dom.ts";
import type { Icons } from "../../ui/icons.ts";
import type { UiAssets } from "../ui_assets.ts";

export interface WidgetContext {
  number: number;
  assets: UiAssets;
  icons: Icons;
  /** What the player carries. */
  carried(): Item[];
  /** The slot that they have taken up, in any element of the panel. */
  picked: { node?: number; slot?: number; object?: number };
  /** Tells the server. */
  send(kind: PanelEvent["kind"], value?: string | number[]): void;
  /** For what comes in a stream: the function is called a moment later, unless another has taken its place. Without one, the stream has ended. */
  sendSoon(send?: () => void): void;
  /** Whether the server has yet to hear, or to answer, something of this element. Until then, it keeps its own value. */
  isAhead(): boolean;
  /** For a change that the tree does not know of. */
  changed(): void;
  /** Absent unless the panel is a dialog. */
  close?(): void;
}

export interface Widget<Type extends NodeType = NodeType> {
  element: HTMLElement;
  update(node: TreeNode<Type>, children: HTMLElement[]): void;
}

export type WidgetMakers<Types extends NodeType> = { [Type in Types]: (context: WidgetContext) => Widget<Type> };

/** In the page's coordinates. */
export interface Point {
  x: number;
  y: number;
}

export interface Grip {
  start(point: Point): void;
  move(point: Point): void;
  end?(): void;
}

/** What can be dragged. A pointer on the screen works these, and so does a ray in the world. */
export const GRIPS: WeakMap<Element, Grip> = new WeakMap();

/** An element that styles apply to. Its name goes behind the dotted id of its widget. */
export function part<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  className: string,
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = create(tag, className, ...children);
  element.dataset.part = name;
  return element;
}

/** It is written once its font is known. */
export function setText<Type extends HTMLElement>(element: Type, text: string): Type {
  element.dataset.text = text;
  return element;
}

/** Moves as few as it can, since an element that is moved loses the focus. */
export function setChildren(parent: HTMLElement, children: Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, i) =>
    parent.children[i] === child || parent.insertBefore(child, parent.children[i] ?? null)
  );
}

/** Gives an element this many children, and keeps those that it has. */
export function fillTo<Child extends HTMLElement>(
  parent: HTMLElement,
  count: number,
  make: (index: number) => Child,
): Child[] {
  const children = Array.from({ length: count }, (_, i) => parent.children[i] as Child ?? make(i));
  setChildren(parent, children);
  return children;
}

export function grip(element: HTMLElement, handlers: Grip): void {
  const pointOf = ({ clientX: x, clientY: y }: PointerEvent): Point => ({ x, y });
  GRIPS.set(element, handlers);
  element.classList.add("ui-grip");
  element.onpointerdown = (event) => {
    if (event.button !== 0 || element.closest("[aria-disabled=true]")) return;
    element.setPointerCapture(event.pointerId);
    handlers.start(pointOf(event));
  };
  element.onpointermove = (event) => element.hasPointerCapture(event.pointerId) && handlers.move(pointOf(event));
  element.addEventListener("lostpointercapture", () => handlers.end?.());
}

/** Where a point is in an element, from 0 to 1 within it. */
export function shareOf(element: Element, { x, y }: Point): Point {
  const { left, top, width, height } = element.getBoundingClientRect();
  return { x: (x - left) / width, y: (y - top) / height };
}

/** The step that an arrow key stands for. */
export function arrowOf(event: KeyboardEvent): Point | undefined {
  const [x, y] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
  if (x === undefined) return undefined;
  event.preventDefault();
  return { x, y };
}
