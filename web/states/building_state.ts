import { targetOf } from "../../common/client/hands.ts";
import type { Session } from "../../common/client/session.ts";
import { HOTBAR_SLOTS } from "../../common/net/protocol.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import type { Focus } from "../input/focus.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";
import type { ShapeState } from "./shape_state.ts";

const MAIN = 0, MIDDLE = 1, ALTERNATE = 2;
const FIRST_REPEAT_MS = 350;
const REPEAT_MS = 190;
const SWING_SECONDS = 0.2;

/** What the mouse buttons do. With an object in hand or in sight they use it and open its menu, and otherwise they build. */
export class BuildingState extends ListeningState {
  /** From 0 to 1 over one swing of the hand. */
  swing = 1;
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #shapes: ShapeState;
  #repeat?: ReturnType<typeof setTimeout>;

  constructor(session: Session, focus: Focus, shapes: ShapeState) {
    super("building");
    this.#session = session;
    this.#focus = focus;
    this.#shapes = shapes;
  }

  protected override initialize(): void {
    const stop = (): void => clearTimeout(this.#repeat), { events, hands } = this.#session;
    // The click that resumes the game is pressed while it is still paused, so it does not dig.
    this.listen(window, "mousedown", (event) => {
      if (this.#focus.mode !== "play" || this.#session.status !== "online") return;
      event.preventDefault();
      stop();
      this.#press(event.button);
    });
    this.listen(window, "mouseup", stop);
    this.listen(window, "blur", stop);
    this.listen(window, "contextmenu", (event) => document.pointerLockElement && event.preventDefault());
    this.keep(this.#focus.on("changed", stop));
    this.keep(stop);
    this.keep(events.on("refused", toast));
    this.keep(hands.on("refusal", toast));
  }

  override update(seconds: number): void {
    this.swing = Math.min(this.swing + seconds / SWING_SECONDS, 1);
  }

  #press(button: number): void {
    const { hands, target } = this.#session;
    if (button === MIDDLE) return target?.block && this.#copy(target.block.state);
    if (button !== MAIN && button !== ALTERNATE) return;
    if (!target?.object && hands.held?.state !== 0) return this.#build(button, FIRST_REPEAT_MS);
    if (button === MAIN) this.swing = 0;
    hands.request({ type: button === MAIN ? "click" : "openMenu", target: targetOf(target) });
  }

  #build(button: number, repeatMs: number): void {
    const session = this.#session, { target, hands: { held } } = session, hit = target?.block;
    this.#repeat = setTimeout(() => this.#build(button, REPEAT_MS), repeatMs);
    this.swing = 0;
    if (!hit || held?.state === 0) return;
    if (button === MAIN) return void session.edit(hit.block, AIR);
    const plan = this.#shapes.planFor(hit);
    if (plan) session.edit(plan.cell, plan.block.state);
    else if (held) toast("That block's mod is gone.");
  }

  /** Selects the block's slot, or else puts it in the selected one, and chooses its shape. */
  #copy(state: number): void {
    const { hands, catalogue: { blocks } } = this.#session, copied = blocks.byState(state);
    const atHand = hands.inventory.items.find((item) =>
      blocks.blockOf(item.state) === blocks.blockOf(state) && item.slot < HOTBAR_SLOTS
    );
    if (atHand) hands.select(atHand.slot);
    else if (copied?.isListed) {
      hands.request({ type: "take", kind: "block", id: copied.block.id, slot: hands.selected });
    }
    if (copied) this.#shapes.copy(copied);
  }
}
