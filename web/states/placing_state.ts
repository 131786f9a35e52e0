import { Ghost } from "../../common/client/ghost.ts";
import type { Session } from "../../common/client/session.ts";
import { pick } from "../../common/core/pick.ts";
import { PLACING_REACH, type Preview } from "../../common/net/protocol.ts";
import { FACINGS, lookDirection } from "../../common/voxel/coordinates.ts";
import { EMPTY_MODEL, MAX_MODEL_EXTENT, MIN_MODEL_EXTENT } from "../../common/voxel/model.ts";
import type { Focus } from "../input/focus.ts";
import type { FunctionName } from "../input/functions.ts";
import type { Input } from "../input/input.ts";
import type { Platform } from "../platform.ts";
import type { Shape } from "../render/scene.ts";
import { element } from "../ui/dom.ts";
import { introduce, readSetting, showSettings } from "../ui/placing_panel.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";

const UP = FACINGS[2];
const FINE_TURN = Math.PI / 12;
const FINE_STEP = 1 / 8;
/** In quarter turns to the left of where the player looks. */
const NUDGES = ["nudgeAway", "nudgeLeft", "nudgeNearer", "nudgeRight"] as const;

function stepOf({ as }: Ghost): number {
  return as === "blocks" ? 1 : FINE_STEP;
}

/** The preview of something to place. While it is there, the group "placing" goes before the others. */
export class PlacingState extends ListeningState {
  ghost?: Ghost;
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #input: Input;
  #asBlocks?: Shape;
  #latest?: Preview;
  #isPinned = false;

  constructor(session: Session, { focus, input }: Platform) {
    super("placing");
    this.#session = session;
    this.#focus = focus;
    this.#input = input;
  }

  get shape(): Shape | undefined {
    return this.ghost?.as === "blocks" ? this.#asBlocks : this.ghost?.model;
  }

  protected override initialize(): void {
    this.#bind();
    this.listen(element("placing"), "input", ({ target }) => {
      if (this.ghost) readSetting(this.ghost, target as HTMLInputElement);
      this.#isPinned = element<HTMLInputElement>("placing-pinned").checked;
      this.#show();
    });
    this.listen(element("placing-confirm"), "click", () => (this.#end(true), this.#focus.resume()));
    this.listen(element("placing-cancel"), "click", () => (this.#end(false), this.#focus.resume()));
    this.keep(this.#session.hands.on("preview", (preview) => this.#start(preview)));
    this.keep(() => this.#end(false));
  }

  override update(): void {
    if (this.ghost && !this.#isPinned) this.#aim(this.ghost);
  }

  #aim(ghost: Ghost): void {
    const { eye, aimDirection: direction, terrain } = this.#session;
    const hit = pick(terrain.grid, eye, direction, PLACING_REACH - 2, true);
    const size = ghost.as === "blocks" ? Math.max(...Object.values(ghost.model.size)) / 2 : ghost.extent * 1.5;
    const far = Math.min(size + 3, PLACING_REACH - 2);
    const point = hit?.point ??
      { x: eye.x + direction.x * far, y: eye.y + direction.y * far, z: eye.z + direction.z * far };
    // A plant is no ground to stand on.
    const isPlant = hit && this.#session.catalogue.blocks.byState(hit.state)?.draw === "plant";
    ghost.anchor = {
      point: isPlant ? { ...point, y: hit.block.y } : point,
      normal: hit && !isPlant ? hit.normal : UP,
      direction,
    };
  }

  async #start(preview: Preview): Promise<void> {
    const { catalogue } = this.#session;
    this.#latest = preview;
    const model = preview.hash
      ? await catalogue.fetch("model", preview.hash).catch(() => EMPTY_MODEL)
      : catalogue.models.get(preview.model);
    if (this.#latest !== preview) return;
    if (model === EMPTY_MODEL) return toast("The preview has not arrived. Try again.");
    this.ghost = new Ghost(preview, model);
    this.#asBlocks = { ...model, states: model.voxels.kinds.map((_, i) => preview.states[i] ?? 0) };
    this.#isPinned = false;
    element("toast").hidden = true;
    introduce(this.ghost);
    this.update();
    this.#show();
  }

  #show(): void {
    document.body.classList.toggle("placing", !!this.ghost);
    this.#input.setFacts({ isPlacing: !!this.ghost });
    if (this.ghost) showSettings(this.ghost, this.#isPinned);
  }

  #end(isPlaced: boolean): void {
    if (isPlaced && this.ghost) this.#session.hands.request(this.ghost.request);
    this.ghost = this.#latest = this.#asBlocks = undefined;
    this.#show();
  }

  #scroll(steps: number, ghost: Ghost): void {
    if (ghost.as === "blocks") ghost.nudge.y -= steps;
    else ghost.extent = Math.max(MIN_MODEL_EXTENT, Math.min(ghost.extent * 2 ** (-steps / 4), MAX_MODEL_EXTENT));
  }

  #nudge(ghost: Ghost, quarters: number): void {
    const heading = lookDirection((Math.round(this.#session.controls.yaw / (Math.PI / 2)) + quarters) * Math.PI / 2, 0);
    ghost.nudge.x += Math.round(heading.x) * stepOf(ghost);
    ghost.nudge.z += Math.round(heading.z) * stepOf(ghost);
  }

  #bind(): void {
    const bind = (when: "onPress" | "onRepeat", name: FunctionName, change: (ghost: Ghost) => unknown): void =>
      this.keep(this.#input[when](name, () => {
        if (this.ghost) change(this.ghost);
        this.#show();
      }));
    bind("onPress", "place", () => this.#end(true));
    bind("onPress", "cancelPlacing", () => this.#end(false));
    bind("onPress", "pin", () => this.#isPinned = !this.#isPinned);
    bind("onPress", "pinThere", (ghost) => (this.#aim(ghost), this.#isPinned = true));
    bind("onPress", "placeAs", (ghost) => {
      const { states, problem } = ghost.preview;
      if (states.length > 0 && !problem) ghost.as = ghost.as === "blocks" ? "object" : "blocks";
    });
    NUDGES.forEach((name, quarters) => bind("onRepeat", name, (ghost) => this.#nudge(ghost, quarters)));
    const pairs = [[1, "turn", "tilt", "roll", "nudgeUp", "grow"], [
      -1,
      "turnBack",
      "tiltBack",
      "rollBack",
      "nudgeDown",
      "shrink",
    ]] as const;
    for (const [way, turn, tilt, roll, lift, grow] of pairs) {
      bind("onRepeat", turn, (ghost) => ghost.yaw += way * (ghost.as === "blocks" ? Math.PI / 2 : FINE_TURN));
      bind(
        "onPress",
        tilt,
        (ghost) => ghost.as === "blocks" ? ghost.isMirrored = !ghost.isMirrored : ghost.pitch += way * FINE_TURN,
      );
      bind(
        "onPress",
        roll,
        (ghost) => ghost.as === "blocks" ? ghost.clears = !ghost.clears : ghost.roll += way * FINE_TURN,
      );
      bind("onRepeat", lift, (ghost) => ghost.nudge.y += way * stepOf(ghost));
      bind("onRepeat", grow, (ghost) => this.#scroll(-way, ghost));
    }
  }
}
