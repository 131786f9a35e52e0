import type { Controls } from "../../common/client/predictor.ts";
import { Steering } from "../input/steering.ts";
import type { Platform } from "../platform.ts";
import { ListeningState } from "./listening_state.ts";

const RADIANS_PER_PIXEL = 0.0024;
/** With a stick at its rim, in radians a second. */
const TURN_SPEED = { across: 3.2, up: 2.2 };
const LONGEST_FRAME_SECONDS = 0.25;
const STEEPEST = Math.PI / 2 - 0.001;
const DOUBLE_TAP_MS = 280;

/** Turns functions into the player's controls. Attach it before the session, which reads them. */
export class MovementState extends ListeningState {
  readonly #controls: Controls;
  readonly #platform: Platform;
  readonly #steering: Steering;
  #lastPress?: { name: string; at: number };
  #isSprinting = false;

  constructor(controls: Controls, platform: Platform) {
    super("movement");
    this.#controls = controls;
    this.#platform = platform;
    this.#steering = new Steering(platform.input);
  }

  /** By radians to the left and upwards, before the player's settings. */
  turn(left: number, up: number): void {
    const controls = this.#controls, { settings } = this.#platform, factor = settings.get("sensitivity");
    const pitch = controls.pitch + up * factor * (settings.get("invertLook") ? -1 : 1);
    controls.yaw = (controls.yaw + left * factor) % (2 * Math.PI);
    controls.pitch = Math.max(-STEEPEST, Math.min(pitch, STEEPEST));
  }

  protected override initialize(): void {
    const { input, focus } = this.#platform;
    this.keep(this.#steering.start());
    this.keep(input.mapper.on("press", (name) => focus.hasKeys && this.#press(name)));
    this.keep(input.on("pointer", ({ x, y }) => {
      if (focus.mode === "play") this.turn(-x * RADIANS_PER_PIXEL, -y * RADIANS_PER_PIXEL);
    }));
  }

  override update(seconds: number): void {
    const controls = this.#controls, steering = this.#steering, { hasKeys } = this.#platform.focus;
    const time = hasKeys ? Math.min(seconds, LONGEST_FRAME_SECONDS) : 0;
    controls.forward = hasKeys ? steering.axis("forward", "back") : 0;
    controls.right = hasKeys ? steering.axis("right", "left") : 0;
    controls.jump = hasKeys && steering.isOn("jump");
    controls.sneak = hasKeys && steering.isOn("sneak");
    controls.sprint = this.#isSprinting = controls.forward > 0 && (this.#isSprinting || steering.isOn("sprint"));
    this.turn(
      steering.curvedAxis("lookLeft", "lookRight") * TURN_SPEED.across * time,
      steering.curvedAxis("lookUp", "lookDown") * TURN_SPEED.up * time,
    );
    steering.endFrame(seconds);
  }

  #press(name: string): void {
    // An event knows when it happened, which can be long before a busy page hears of it.
    const at = globalThis.event?.timeStamp ?? performance.now();
    const isDouble = this.#lastPress?.name === name && at - this.#lastPress.at < DOUBLE_TAP_MS;
    this.#lastPress = isDouble ? undefined : { name, at };
    if (name === "fly" || (name === "jump" && isDouble)) this.#controls.fly = !this.#controls.fly;
    if (name === "forward" && isDouble) this.#isSprinting = true;
  }
}
