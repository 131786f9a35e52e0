import type { Session } from "../../common/client/session.ts";
import { fromLocal } from "../../common/core/carriers.ts";
import { HOTBAR_SLOTS } from "../../common/net/protocol.ts";
import { AIR } from "../../common/voxel/blocks.ts";
import { digSeconds, middleOf } from "../../common/voxel/building.ts";
import { keyOf } from "../../common/voxel/coordinates.ts";
import type { Focus } from "../input/focus.ts";
import type { Input } from "../input/input.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";
import type { ParticleState } from "./particle_state.ts";
import type { ShapeState } from "./shape_state.ts";

const BUTTONS = ["primary", "secondary", "pickBlock"] as const;
type Button = typeof BUTTONS[number];

const FIRST_REPEAT_MS = 350;
const REPEAT_MS = 190;
const SWING_SECONDS = 0.2;

/** What the main functions do. With an object in hand or in sight they use it and open its menu, and otherwise they build. */
export class BuildingState extends ListeningState {
  /** From 0 to 1 over one swing of the hand. */
  swing = 1;
  /** It is asked first whenever the main button goes down, and is told when one that it has taken comes up. */
  surfaces?: { readonly isPointedAt: boolean; press(): boolean; release(): void };
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #input: Input;
  readonly #shapes: ShapeState;
  readonly #particles: ParticleState;
  #held?: Button;
  #repeat?: ReturnType<typeof setTimeout>;
  /** While the button is held on blocks that take time: the key of the block, and since when by the player's steps. */
  #digging?: { key: string; since: number };

  constructor(session: Session, { focus, input }: Platform, shapes: ShapeState, particles: ParticleState) {
    super("building");
    this.#session = session;
    this.#focus = focus;
    this.#input = input;
    this.#shapes = shapes;
    this.#particles = particles;
  }

  protected override initialize(): void {
    const { events, hands } = this.#session,
      stop = (): void => {
        clearTimeout(this.#repeat);
        this.#digging = undefined;
        this.surfaces?.release();
      };
    for (const button of BUTTONS) {
      this.keep(this.#input.onPress(button, () => {
        if (this.#session.status !== "online") return;
        stop();
        this.#press(this.#held = button);
      }));
      this.keep(this.#input.onRelease(button, () => this.#held === button && stop()));
    }
    this.keep(this.#focus.on("changed", stop));
    this.keep(stop);
    this.keep(events.on("refused", toast));
    this.keep(hands.on("refusal", toast));
  }

  override update(seconds: number): void {
    this.swing = Math.min(this.swing + seconds / SWING_SECONDS, 1);
    const share = this.#digging && this.#dig(this.#digging);
    element("digging").hidden = share === undefined;
    if (share !== undefined) element("digging").style.setProperty("--share", `${share * 100}%`);
  }

  #press(button: Button): void {
    const session = this.#session, { hands, target, catalogue, controls } = session;
    if (button === "primary" && this.surfaces?.press()) return;
    if (button === "pickBlock") return target?.block && this.#copy(target.block.state);
    const isUse = button === "secondary" && !controls.sneak &&
      catalogue.blocks.byState(target?.block?.state ?? AIR)?.block.isUsable;
    const isBuilding = !isUse && !target?.object &&
      (button === "primary" ? session.isBuilding : hands.held?.state !== 0);
    if (button === "primary" || isUse) this.swing = 0;
    if (!isBuilding) {
      hands.request({
        type: isUse ? "use" : button === "primary" ? "click" : "openMenu",
        target: session.describe(target),
      });
    } else if (button === "primary" && !hands.rules.isCreative) this.#dig(this.#digging = { key: "", since: 0 });
    else this.#build(button, FIRST_REPEAT_MS);
  }

  #build(button: Button, repeatMs: number): void {
    const session = this.#session, { target, hands: { held } } = session;
    this.#repeat = setTimeout(() => this.#build(button, REPEAT_MS), repeatMs);
    this.swing = 0;
    if (!target?.block || !session.isBuilding) return;
    if (button === "primary") return this.#break();
    const plan = this.#shapes.planFor(target.block, target.carrier);
    if (plan) session.edit(plan.cell, plan.block.state, target.carrier?.id);
    else if (held?.state) toast("That block's mod is gone.");
  }

  /** Returns the share that is done, while there is something to dig. */
  #dig(digging: { key: string; since: number }): number | undefined {
    const session = this.#session, { target, hands, player, catalogue } = session, { cell } = session.describe(target);
    if (!target?.block || !session.isBuilding) return void (digging.key = "");
    const { state } = target.block, needed = digSeconds(hands.rules, catalogue.blocks.byState(state));
    if (digging.key !== keyOf(cell)) {
      // After a block that takes no time, the next waits for the hand.
      if (digging.since > 0 && needed === 0 && this.swing < 1) return undefined;
      Object.assign(digging, { key: keyOf(cell), since: player.seconds });
      hands.request({ type: "dig", cell });
    }
    const share = needed > 0 ? (player.seconds - digging.since) / needed : 1;
    if (this.swing === 1) {
      this.swing = 0;
      this.#particles.add({ kind: "debris", point: target.point, state, color: 0, count: 3 });
    }
    if (share < 1) return share;
    digging.key = "";
    this.#break();
  }

  #break(): void {
    const { block, carrier } = this.#session.target ?? {};
    if (!block) return;
    const middle = middleOf(block.block);
    this.#session.edit(block.block, AIR, carrier?.id);
    this.#particles.add({
      kind: "debris",
      point: carrier ? fromLocal(middle, carrier.pose) : middle,
      state: block.state,
      color: 0,
      count: 24,
    });
  }

  /** Selects the block's slot, or else puts it in the selected one, and chooses its shape. */
  #copy(state: number): void {
    const { hands, catalogue: { blocks } } = this.#session, copied = blocks.byState(state);
    const atHand = hands.inventory.items.find((item) =>
      blocks.blockOf(item.state) === blocks.blockOf(state) && item.slot < HOTBAR_SLOTS
    );
    if (atHand) hands.select(atHand.slot);
    else if (copied?.isListed && hands.rules.isCreative) {
      hands.request({ type: "take", kind: "block", id: copied.block.id, slot: hands.selected });
    }
    if (copied) this.#shapes.copy(copied);
  }
}
