import { actionOf, isPlainPress } from "../input/bindings.ts";
import type { Focus } from "../input/focus.ts";
import { WheelSteps } from "../input/wheel_steps.ts";
import { FIELD_OF_VIEW } from "../scene/free_camera.ts";
import { element } from "../ui/dom.ts";
import type { CameraState } from "./camera_state.ts";
import { ListeningState } from "./listening_state.ts";

/** In blocks a second. */
const SPEED = { usual: 5, fast: 20 };
/** In fields of view a second, so that a long lens turns slowly. */
const KEY_TURN = 0.9;
const DEGREES_PER_NOTCH = 4;
const LONGEST_FRAME_SECONDS = 0.25;
/** These fly wherever the keyboard's focus is. */
const LETTERS = /^Key[WASDEQV]$/;
/** These work the panel while it has the focus. */
const SHARED_KEYS = /^(Arrow|Shift|Space)/;

/** Enters and leaves photo mode, and flies its camera. The mouse stays free for the panel, and a drag looks around. */
export class PhotoState extends ListeningState {
  readonly #focus: Focus;
  readonly #view: CameraState;
  readonly #shoot: () => void;
  readonly #wheel = new WheelSteps();
  /** By key code. A key counts for one frame, even if it was let go before. */
  readonly #held = new Set<string>();
  readonly #tapped = new Set<string>();
  #drag?: PointerEvent;

  constructor(focus: Focus, view: CameraState, shoot: () => void) {
    super("photo");
    this.#focus = focus;
    this.#view = view;
    this.#shoot = shoot;
  }

  protected override initialize(): void {
    const canvas = element("view"), view = this.#view;
    this.listen(element("photo-open"), "click", () => this.#focus.open("photo"));
    this.listen(window, "keydown", (event) => this.#press(event));
    this.listen(window, "keyup", ({ code }) => this.#held.delete(code));
    this.listen(window, "blur", () => this.#held.clear());
    this.listen(canvas, "pointerdown", (event) => {
      if (!view.free || document.pointerLockElement) return;
      canvas.setPointerCapture(event.pointerId);
      this.#drag = event;
    });
    this.listen(canvas, "pointermove", (event) => this.#look(event));
    this.listen(canvas, "lostpointercapture", () => this.#drag = undefined);
    this.listen(canvas, "contextmenu", (event) => view.free && event.preventDefault());
    this.listen(canvas, "wheel", (event) => this.#zoom(event));
    this.keep(this.#focus.on("changed", (mode) => {
      view.free = mode === "photo" ? view.createFree() : undefined;
      element("photo").classList.remove("away");
      this.#held.clear();
    }));
  }

  override update(seconds: number): void {
    const { free, camera } = this.#view;
    if (!free) return;
    const isDown = (...codes: string[]): number =>
      Number(codes.some((code) => this.#held.has(code) || this.#tapped.has(code)));
    const time = Math.min(seconds, LONGEST_FRAME_SECONDS), angle = time * KEY_TURN * camera.fieldOfView;
    const far = time * (isDown("KeyV") ? SPEED.fast : SPEED.usual);
    free.turn((isDown("ArrowLeft") - isDown("ArrowRight")) * angle, (isDown("ArrowUp") - isDown("ArrowDown")) * angle);
    free.fly({
      forward: (isDown("KeyW") - isDown("KeyS")) * far,
      right: (isDown("KeyD") - isDown("KeyA")) * far,
      up: (isDown("KeyE", "Space") - isDown("KeyQ", "ShiftLeft", "ShiftRight")) * far,
    }, this.#view.leash);
    this.#tapped.clear();
  }

  #press(event: KeyboardEvent): void {
    const { code, target } = event, action = isPlainPress(event) ? actionOf(event) : undefined, focus = this.#focus;
    if (!this.#view.free) {
      if (action === "photo" && (focus.hasKeys || focus.mode === "paused")) focus.open("photo");
      return;
    }
    const isInPanel = target instanceof Node && element("photo").contains(target);
    if (event.key === "Escape") return focus.resume();
    if (action === "photo") focus.resume();
    else if (action === "hideInterface") element("photo").classList.toggle("away");
    else if (action && event.key === "Enter" && !isInPanel) this.#shoot();
    else if (event.ctrlKey || event.metaKey || event.altKey) return;
    else if (LETTERS.test(code) || (SHARED_KEYS.test(code) && !isInPanel)) this.#held.add(code), this.#tapped.add(code);
    else return;
    event.preventDefault();
  }

  #look(event: PointerEvent): void {
    const { free, camera } = this.#view, last = this.#drag, perPixel = camera.fieldOfView / innerHeight;
    if (!free || last?.pointerId !== event.pointerId) return;
    free.turn((last.clientX - event.clientX) * perPixel, (last.clientY - event.clientY) * perPixel);
    this.#drag = event;
  }

  #zoom(event: WheelEvent): void {
    const { free } = this.#view;
    if (!free) return;
    event.preventDefault();
    const wanted = free.fieldOfView + this.#wheel.take(event) * DEGREES_PER_NOTCH;
    free.fieldOfView = Math.max(FIELD_OF_VIEW.least, Math.min(wanted, FIELD_OF_VIEW.most));
  }
}
