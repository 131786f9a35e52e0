import type { Vec3 } from "../../common/voxel/coordinates.ts";
import { GRIPS, type Point } from "./widgets/widget.ts";
import type { Face, WorldPanel } from "./world_panel.ts";

const CONTROL = ":is(button, .ui-checkbox, .ui-field, .ui-grip)";
const ACTIVE = `${CONTROL}:not(:disabled, [aria-disabled=true], [aria-disabled=true] *)`;
/** A press on something that scrolls becomes a drag after this many pixels. */
const SLOP = 10;

/** What a ray meets. `active` is the element there that does something, if any. */
export interface Spot {
  panel: WorldPanel;
  face: Face;
  point: Point;
  element: HTMLElement;
  active?: HTMLElement;
}

/** The panels' DOM is hidden, so the browser's own hit test does not find it. */
function elementAt(parent: HTMLElement, point: Point): HTMLElement {
  const child = [...parent.children].findLast((child) => {
    const { left, right, top, bottom } = child.getBoundingClientRect();
    return point.x >= left && point.x < right && point.y >= top && point.y < bottom;
  });
  return child ? elementAt(child as HTMLElement, point) : parent;
}

function scrollerOf(element: HTMLElement | null): HTMLElement | undefined {
  const box = element?.closest<HTMLElement>(".ui-scrolls");
  return !box ? undefined : box.scrollHeight > box.clientHeight + 1 ? box : scrollerOf(box.parentElement);
}

/** Does with a ray what a mouse does on the screen: it hovers, presses, drags and clicks. */
export class RayPointer {
  spot?: Spot;
  #held?: Spot & { scroller?: HTMLElement; isScrolling?: boolean };
  #marked: HTMLElement[] = [];

  get isPressed(): boolean {
    return !!this.#held;
  }

  /** A surface with controls takes every press, so that a near miss does not dig it away. */
  get isOnControls(): boolean {
    return !!(this.spot?.active ?? this.spot?.face.element.querySelector(CONTROL));
  }

  /** Nothing beyond `reach` is met. */
  aim(panels: Iterable<WorldPanel>, from: Vec3, direction: Vec3, reach: number): void {
    let nearest: Omit<Spot, "element"> | undefined;
    for (const panel of panels) {
      for (const face of panel.faces.values()) {
        const point = panel.pick(face, from, direction);
        if (point && point.distance <= reach) [nearest, reach] = [{ panel, face, point }, point.distance];
      }
    }
    const element = nearest && elementAt(nearest.face.element, nearest.point);
    this.#mark(
      nearest && element &&
        { ...nearest, element, active: element.closest<HTMLElement>(ACTIVE) ?? scrollerOf(element) },
    );
    const point = this.#held?.panel.pick(this.#held.face, from, direction, true);
    if (point) this.#drag(this.#held!, point);
  }

  /** Returns whether the press is taken. */
  press(): boolean {
    const { spot } = this;
    if (!spot?.active) return this.isOnControls;
    this.#held = { ...spot, scroller: scrollerOf(spot.active) };
    spot.active.dataset.pressed = "";
    spot.panel.view.isStale = true;
    GRIPS.get(spot.active)?.start(spot.point);
    return true;
  }

  /** Returns what has been clicked, if anything. */
  release(): Spot | undefined {
    const held = this.#held, grip = held && GRIPS.get(held.active!);
    if (!held) return undefined;
    this.#held = undefined;
    delete held.active!.dataset.pressed;
    held.panel.view.isStale = true;
    grip?.end?.();
    return !grip && !held.isScrolling && this.spot?.active === held.active ? held : undefined;
  }

  #drag(held: NonNullable<RayPointer["spot"]> & { scroller?: HTMLElement; isScrolling?: boolean }, point: Point): void {
    const grip = GRIPS.get(held.active!), rise = held.point.y - point.y;
    if (grip && (rise !== 0 || point.x !== held.point.x)) grip.move(held.point = point);
    if (grip || !held.scroller || Math.abs(rise) < (held.isScrolling ? 1 : SLOP)) return;
    held.scroller.scrollBy(0, rise);
    held.point = point;
    held.isScrolling = held.panel.isSoiled = true;
  }

  #mark(spot: Spot | undefined): void {
    const before = this.spot, marked: HTMLElement[] = [];
    this.spot = spot;
    if (before?.element === spot?.element) return;
    for (let part = spot?.element.closest("[data-part]"); part; part = part.parentElement?.closest("[data-part]")) {
      marked.push(part as HTMLElement);
    }
    for (const element of this.#marked) delete element.dataset.hover;
    for (const element of this.#marked = marked) element.dataset.hover = "";
    for (const { panel } of [before ?? [], spot ?? []].flat()) panel.view.isStale = true;
  }
}
