import { Ghost } from "../../common/client/ghost.ts";
import type { Session } from "../../common/client/session.ts";
import { pick } from "../../common/core/pick.ts";
import { PLACING_REACH, type Preview } from "../../common/net/protocol.ts";
import { FACINGS, lookDirection } from "../../common/voxel/coordinates.ts";
import { EMPTY_MODEL, MAX_MODEL_EXTENT, MIN_MODEL_EXTENT } from "../../common/voxel/model.ts";
import type { Focus } from "../input/focus.ts";
import { WheelSteps } from "../input/wheel_steps.ts";
import type { Shape } from "../render/scene.ts";
import { element } from "../ui/dom.ts";
import { introduce, readSetting, showSettings } from "../ui/placing_panel.ts";
import { toast } from "../ui/toast.ts";
import { ListeningState } from "./listening_state.ts";

const MAIN = 0, ALTERNATE = 2;
const UP = FACINGS[2];
const FINE_TURN = Math.PI / 12;
const FINE_STEP = 1 / 8;
/** In quarter turns to the left of where the player looks. */
const ARROWS = ["ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight"];

/** The preview of something to place. It takes the mouse buttons, the wheel and some keys while it is there. */
export class PlacingState extends ListeningState {
  ghost?: Ghost;
  readonly #session: Session;
  readonly #focus: Focus;
  readonly #wheel = new WheelSteps();
  #asBlocks?: Shape;
  #latest?: Preview;
  #isPinned = false;

  constructor(session: Session, focus: Focus) {
    super("placing");
    this.#session = session;
    this.#focus = focus;
  }

  get shape(): Shape | undefined {
    return this.ghost?.as === "blocks" ? this.#asBlocks : this.ghost?.model;
  }

  protected override initialize(): void {
    const first = <Name extends "keydown" | "mousedown" | "wheel">(
      name: Name,
      take: (event: WindowEventMap[Name], ghost: Ghost) => boolean,
    ): void =>
      this.listen(window, name, (event) => {
        if (!this.ghost || !take(event, this.ghost)) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        this.#show();
      }, true);
    first(
      "keydown",
      (event, ghost) => this.#focus.hasKeys && !event.ctrlKey && !event.metaKey && this.#press(event, ghost),
    );
    first("mousedown", ({ button }) => this.#focus.mode === "play" && (this.#click(button), true));
    first(
      "wheel",
      (event, ghost) => this.#focus.mode === "play" && (this.#scroll(this.#wheel.take(event), ghost), true),
    );
    this.listen(element("placing"), "input", ({ target }) => {
      if (this.ghost) readSetting(this.ghost, target as HTMLInputElement);
      this.#isPinned = element<HTMLInputElement>("placing-pinned").checked;
      this.#show();
    });
    this.listen(element("placing-confirm"), "click", () => (this.#click(MAIN), this.#focus.resume()));
    this.listen(element("placing-cancel"), "click", () => (this.#click(ALTERNATE), this.#focus.resume()));
    this.keep(this.#session.hands.on("preview", (preview) => this.#start(preview)));
    this.keep(() => this.#click(ALTERNATE));
  }

  override update(): void {
    const { ghost } = this, { eye, controls, terrain } = this.#session;
    if (!ghost || this.#isPinned) return;
    const direction = lookDirection(controls.yaw, controls.pitch),
      hit = pick(terrain.grid, eye, direction, PLACING_REACH - 2, true);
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
    if (this.ghost) showSettings(this.ghost, this.#isPinned);
  }

  #click(button: number): void {
    if (button === MAIN && this.ghost) this.#session.hands.request(this.ghost.request);
    if (button === MAIN || button === ALTERNATE) this.ghost = this.#latest = this.#asBlocks = undefined;
    this.#show();
  }

  #scroll(steps: number, ghost: Ghost): void {
    if (ghost.as === "blocks") ghost.nudge.y -= steps;
    else ghost.extent = Math.max(MIN_MODEL_EXTENT, Math.min(ghost.extent * 2 ** (-steps / 4), MAX_MODEL_EXTENT));
  }

  /** Returns whether the key is one of its own. */
  #press({ code, shiftKey }: KeyboardEvent, ghost: Ghost): boolean {
    const isBlocks = ghost.as === "blocks",
      way = shiftKey ? -1 : 1,
      step = isBlocks ? 1 : FINE_STEP,
      { states, problem } = ghost.preview;
    const heading = lookDirection(
      (Math.round(this.#session.controls.yaw / (Math.PI / 2)) + ARROWS.indexOf(code)) * Math.PI / 2,
      0,
    );
    const actions: Record<string, (() => unknown) | undefined> = {
      KeyR: () => ghost.yaw += way * (isBlocks ? Math.PI / 2 : FINE_TURN),
      KeyX: () => isBlocks ? ghost.isMirrored = !ghost.isMirrored : ghost.pitch += way * FINE_TURN,
      KeyC: () => isBlocks ? ghost.clears = !ghost.clears : ghost.roll += way * FINE_TURN,
      KeyB: () => states.length > 0 && !problem && (ghost.as = isBlocks ? "object" : "blocks"),
      KeyG: () => this.#isPinned = !this.#isPinned,
      KeyQ: () => this.#click(ALTERNATE),
      PageUp: () => ghost.nudge.y += step,
      PageDown: () => ghost.nudge.y -= step,
    };
    if (!ARROWS.includes(code)) return (actions[code]?.(), code in actions);
    ghost.nudge.x += Math.round(heading.x) * step;
    ghost.nudge.z += Math.round(heading.z) * step;
    return true;
  }
}
