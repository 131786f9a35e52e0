import { m4 } from "twgl.js";
import { brightestOf, lightAt } from "../../common/client/lighting.ts";
import type { PanelCopy } from "../../common/client/panels.ts";
import { pointOn } from "../../common/ui/sheet.ts";
import { placeKey } from "../../common/ui/tree.ts";
import { REACH } from "../../common/voxel/building.ts";
import { distanceSquared, mixPoints, type Vec3 } from "../../common/voxel/coordinates.ts";
import { isComposing } from "../input/bindings.ts";
import { PanelView, type ViewParts } from "../panels/panel_view.ts";
import { Places } from "../panels/places.ts";
import { RayPointer, type Spot } from "../panels/ray_pointer.ts";
import { caretNear } from "../panels/widgets/field.ts";
import { inWorld, WorldPanel } from "../panels/world_panel.ts";
import type { Platform } from "../platform.ts";
import { matrixAt, type SheetProp } from "../render/scene.ts";
import { create, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";

const SEARCH_SECONDS = 0.1;
const PAINT_BUDGET_MS = 4;
/** A surface that lies this little behind what the player points at counts as in front, since models are coarse. */
const DEPTH_SLACK = 0.03;

/** The panels in the world: it asks for those that are near, paints them, and lets the player work them. */
export class SurfaceState extends ListeningState {
  readonly #platform: Platform;
  readonly #parts: ViewParts;
  readonly #places: Places;
  readonly #panels = new Map<number, WorldPanel>();
  readonly #pointer = new RayPointer();
  /** It is no part of the interface, whose scale must not change what is painted. */
  readonly #stage = Object.assign(create("div", ""), { id: "panel-surfaces" });
  #typing?: { panel: WorldPanel; input: HTMLTextAreaElement };
  #untilSearch = 0;
  #hovered = 0;

  constructor(platform: Platform, parts: ViewParts) {
    super("surfaces");
    this.#platform = platform;
    this.#parts = parts;
    this.#places = new Places(parts.session);
  }

  get isPointedAt(): boolean {
    return this.#pointer.isOnControls;
  }

  /** Returns whether the press was for a panel. */
  press(): boolean {
    this.#aim();
    return this.#pointer.press() || this.#isAwaited();
  }

  release(): void {
    const clicked = this.#pointer.release();
    if (clicked?.active?.matches(".ui-field")) this.#startTyping(clicked);
    else clicked?.active?.click();
  }

  /** The farthest first. */
  around(eye: Vec3): SheetProp[] {
    if (this.#panels.size === 0) return [];
    const sheets = [...this.#panels.values()].flatMap(({ frame, faces }) => {
      if (!frame) return [];
      const { origin, rotation: r, scale } = frame;
      const base = m4.scale(
        m4.multiply(matrixAt(origin, eye), [r[0], r[3], r[6], 0, r[1], r[4], r[7], 0, r[2], r[5], r[8], 0, 0, 0, 0, 1]),
        [scale, scale, scale],
      );
      return [...faces.values()].map(({ sheet, image, isSolid, node: { glows, isBack } }) => {
        const middle = inWorld(frame, pointOn(sheet, 0.5, 0.5)), gap = Math.sqrt(distanceSquared(middle, eye));
        const turned = m4.rotateZ(
          m4.rotateX(m4.rotateY(m4.translate(base, [sheet.x, sheet.y, sheet.z]), sheet.yaw), sheet.pitch),
          sheet.roll,
        );
        const matrix = m4.rotateY(turned, sheet.swing);
        const light = brightestOf(
          [middle, mixPoints(middle, eye, 0.1 / gap)].map((point) => lightAt(this.#parts.session, point)),
        );
        return { sheet, image, isSolid, glows, isBack, matrix, light, gap };
      });
    });
    return sheets.sort((a, b) => b.gap - a.gap);
  }

  protected override initialize(): void {
    const { session: { hands }, assets, icons } = this.#parts, { focus } = this.#platform;
    const soil = (): void => this.#panels.forEach(({ view }) => view.isStale = true);
    document.body.append(this.#stage);
    this.keep(() => this.#stage.remove());
    this.keep(hands.panels.on("changed", (copy) => this.#show(copy)));
    this.keep(hands.panels.on("removed", ({ id }) => this.#remove(id)));
    for (const stop of [assets.on("changed", soil), icons.on("changed", soil), hands.on("changed", soil)]) {
      this.keep(stop);
    }
    this.keep(focus.on("changed", (mode) => mode === "typing" || this.#stopTyping()));
    this.keep(() => [...this.#panels.keys()].forEach((id) => this.#remove(id)));
    this.listen(window, "keydown", (event) => {
      const isDone = event.key === "Escape" || (event.key === "Enter" && this.#typing?.input.rows === 1);
      if (this.#typing && isDone && !isComposing(event)) focus.resume();
      if (this.#typing && event.key === "Tab") event.preventDefault();
    });
    // The field keeps the keyboard, whatever is clicked, until that ends the typing.
    this.listen(
      window,
      "mousedown",
      (event) => this.#typing && document.pointerLockElement && (event.preventDefault(), focus.resume()),
    );
  }

  override update(seconds: number): void {
    const { session } = this.#parts;
    if (session.status !== "online") return;
    if ((this.#untilSearch -= seconds) <= 0) {
      this.#untilSearch = SEARCH_SECONDS;
      session.hands.panels.watch(this.#places.around());
      this.#tellHover();
    }
    if (this.#panels.size > 0 || this.#pointer.spot || this.#pointer.isPressed) this.#work(seconds);
    if (this.#typing && !this.#typing.input.isConnected) this.#platform.focus.resume();
    this.#showHint();
  }

  #work(seconds: number): void {
    const { session, assets, icons } = this.#parts, deadline = performance.now() + PAINT_BUDGET_MS;
    for (const panel of this.#panels.values()) {
      panel.advance(seconds, session, !this.#platform.settings.get("reducedMotion"));
    }
    this.#aim();
    // The nearest go first, but none waits for ever.
    const gapOf = ({ frame, waited }: WorldPanel): number =>
      (frame ? distanceSquared(frame.origin, session.eye) : 1e6) / 2 ** waited;
    for (
      const panel of [...this.#panels.values()].filter(({ needsPaint }) => needsPaint).sort((a, b) =>
        gapOf(a) - gapOf(b)
      )
    ) {
      panel.paint(assets, `${assets.revision} ${icons.revision}`);
      if (performance.now() > deadline) break;
    }
  }

  #show(copy: PanelCopy): void {
    if (copy.tree.kind !== "world") return;
    const panel = this.#panels.get(copy.id) ?? new WorldPanel(new PanelView(copy, this.#parts));
    if (!panel.view.element.isConnected) this.#stage.append(panel.view.element);
    this.#panels.set(copy.id, panel);
    panel.view.isStale = true;
  }

  #remove(id: number): void {
    this.#panels.get(id)?.[Symbol.dispose]();
    this.#panels.delete(id);
  }

  /** One who sneaks reaches past panels, to the block or the object itself. */
  #aim(): void {
    const { session } = this.#parts, { eye, aimDirection, controls } = session;
    const isAiming = this.#panels.size > 0 && this.#platform.focus.mode === "play" &&
      (!controls.sneak || this.#pointer.isPressed);
    const reach = isAiming ? (session.target?.distance ?? REACH) + DEPTH_SLACK : 0;
    this.#pointer.aim(isAiming ? this.#panels.values() : [], eye, aimDirection, reach);
  }

  /** Whether the player points at a block whose panel has yet to show, as when it has just begun to move. */
  #isAwaited(): boolean {
    const { session } = this.#parts,
      { target, catalogue, controls } = session,
      type = catalogue.blocks.byState(target?.block?.state ?? 0);
    if (controls.sneak || !type || !catalogue.content.ui.blocks.includes(type.block.id)) return false;
    const key = placeKey({ ...session.describe(target).cell, object: 0 });
    return ![...this.#panels.values()].some(({ view, isPainted }) =>
      isPainted && placeKey(view.copy.tree.place!) === key
    );
  }

  #tellHover(): void {
    const { session } = this.#parts, target = session.describe();
    if (target.object !== this.#hovered) session.hands.request({ type: "hover", target });
    this.#hovered = target.object;
  }

  #showHint(): void {
    const { spot } = this.#pointer,
      node = spot?.active && spot.panel.view.nodeAt(spot.active),
      hint = element("panel-hint");
    const name = node?.type === "image" ? "" : spot?.active?.ariaLabel ?? node?.label ?? "", typing = this.#typing;
    const text = typing
      ? this.#platform.input.device !== "keyboard"
        ? "Typing"
        : `Typing. ${typing.input.rows > 1 ? "A click or Esc" : "Enter"} ends it.`
      : name;
    document.body.classList.toggle("at-panel", !!node);
    if (hint.textContent !== text) hint.textContent = text;
  }

  #startTyping({ panel, active, point }: Spot): void {
    const input = active!.querySelector("textarea")!, caret = caretNear(active!.querySelector(".ui-mirror")!, point);
    this.#platform.focus.open("typing");
    this.#typing = { panel, input };
    input.classList.add("ui-typing");
    input.focus({ preventScroll: true });
    input.setSelectionRange(caret, caret);
  }

  #stopTyping(): void {
    const { panel, input } = this.#typing ?? {};
    this.#typing = undefined;
    input?.blur();
    input?.classList.remove("ui-typing");
    panel?.view.flush();
  }
}
