import type { Controls } from "../../common/client/predictor.ts";
import { type Action, actionOf } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { SpikeFilter } from "../input/spike_filter.ts";
import { ListeningState } from "./listening_state.ts";

const RADIANS_PER_PIXEL = 0.0024;
const STEEPEST = Math.PI / 2 - 0.001;
const DOUBLE_TAP_MS = 280;
/** A tap counts for at least this long, so that it cannot fall between two steps. */
const SHORTEST_PRESS_SECONDS = 0.035;

/** Turns keys and the mouse into the player's controls. Attach it before the session, which reads them. */
export class MovementState extends ListeningState {
  readonly #controls: Controls;
  readonly #focus: Focus;
  readonly #spikes = new SpikeFilter();
  /** By key code. */
  readonly #held = new Map<string, Action>();
  /** The seconds that each recent press still counts for. */
  readonly #tapped = new Map<Action, number>();
  #lastPress?: { action: Action; at: number };
  #isSprinting = false;

  constructor(controls: Controls, focus: Focus) {
    super("movement");
    this.#controls = controls;
    this.#focus = focus;
  }

  protected override initialize(): void {
    this.listen(window, "keydown", (event) => this.#press(event));
    this.listen(window, "keyup", ({ code }) => this.#held.delete(code));
    this.listen(window, "mousemove", (event) => this.#look(event));
    this.listen(window, "blur", () => this.#releaseAll());
    this.keep(this.#focus.on("changed", (mode) => mode === "play" || this.#releaseAll()));
  }

  override update(seconds: number): void {
    const active = new Set([...this.#held.values(), ...this.#tapped.keys()]);
    const controls = this.#controls, amount = (action: Action): number => Number(active.has(action));
    controls.forward = amount("forward") - amount("back");
    controls.right = amount("right") - amount("left");
    controls.jump = active.has("jump");
    controls.sneak = active.has("sneak");
    this.#isSprinting = controls.forward > 0 && (this.#isSprinting || active.has("sprint"));
    controls.sprint = this.#isSprinting;
    for (const [action, left] of this.#tapped) {
      if (left > seconds) this.#tapped.set(action, left - seconds);
      else this.#tapped.delete(action);
    }
  }

  #press(event: KeyboardEvent): void {
    const action = actionOf(event);
    if (!action || !this.#focus.hasKeys || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.#held.set(event.code, action);
    if (event.repeat) return;
    this.#tapped.set(action, SHORTEST_PRESS_SECONDS);
    const isDouble = this.#lastPress?.action === action && event.timeStamp - this.#lastPress.at < DOUBLE_TAP_MS;
    this.#lastPress = isDouble ? undefined : { action, at: event.timeStamp };
    if (action === "fly" || (action === "jump" && isDouble)) this.#controls.fly = !this.#controls.fly;
    if (action === "forward" && isDouble) this.#isSprinting = true;
  }

  #look({ movementX, movementY }: MouseEvent): void {
    if (this.#focus.mode !== "play" || !this.#spikes.accepts(movementX, movementY)) return;
    const controls = this.#controls;
    controls.yaw = (controls.yaw - movementX * RADIANS_PER_PIXEL) % (2 * Math.PI);
    controls.pitch = Math.max(-STEEPEST, Math.min(controls.pitch - movementY * RADIANS_PER_PIXEL, STEEPEST));
  }

  #releaseAll(): void {
    this.#held.clear();
    this.#tapped.clear();
  }
}
