import { Steering } from "../input/steering.ts";
import type { Platform } from "../platform.ts";
import { FIELD_OF_VIEW } from "../scene/free_camera.ts";
import { element } from "../ui/dom.ts";
import type { CameraState } from "./camera_state.ts";
import { ListeningState } from "./listening_state.ts";

/** In blocks a second. */
const SPEED = { usual: 5, fast: 20 };
/** In fields of view a second, so that a long lens turns slowly. */
const TURN_SPEED = 0.9;
const DEGREES_PER_NOTCH = 4;
const LONGEST_FRAME_SECONDS = 0.25;

/** Enters and leaves photo mode, and flies its camera. The mouse stays free for the panel, and a drag looks around. */
export class PhotoState extends ListeningState {
  readonly #platform: Platform;
  readonly #view: CameraState;
  readonly #shoot: () => void;
  readonly #steering: Steering;
  readonly #panel = element("photo");
  #drag?: PointerEvent;

  constructor(platform: Platform, view: CameraState, shoot: () => void) {
    super("photo");
    this.#platform = platform;
    this.#view = view;
    this.#shoot = shoot;
    this.#steering = new Steering(platform.input);
  }

  protected override initialize(): void {
    const canvas = element("view"), view = this.#view, panel = this.#panel, { focus, input } = this.#platform;
    this.keep(this.#steering.start());
    this.listen(element("photo-open"), "click", () => focus.open("photo"));
    this.keep(input.onPress("photo", () => view.free ? focus.resume() : focus.open("photo")));
    this.keep(input.onPress("leavePhoto", () => focus.resume()));
    this.listen(window, "keydown", ({ key }) => key === "Escape" && view.free && focus.resume());
    this.keep(input.onPress("shoot", this.#shoot));
    this.keep(input.onPress("hidePanel", () => panel.classList.toggle("away")));
    this.keep(input.onRepeat("zoomIn", () => this.#zoom(-1)));
    this.keep(input.onRepeat("zoomOut", () => this.#zoom(1)));
    this.keep(input.onPress("enterPanel", () => {
      panel.classList.remove("away");
      element("photo-lens").focus();
    }));
    this.listen(panel, "focusin", () => input.setFacts({ isInPanel: input.device === "gamepad" }));
    this.keep(input.onPress("cancel", () => input.screen === "menu" && input.setFacts({ isInPanel: false })));
    this.keep(input.on("device", () => input.setFacts({ isInPanel: false })));
    this.keep(() => input.setFacts({ isInPanel: false }));
    this.listen(canvas, "pointerdown", (event) => {
      if (!view.free || document.pointerLockElement) return;
      canvas.setPointerCapture(event.pointerId);
      this.#drag = event;
    });
    this.listen(canvas, "pointermove", (event) => this.#look(event));
    this.listen(canvas, "lostpointercapture", () => this.#drag = undefined);
    this.keep(input.on("dropped", () => this.#drag = undefined));
    this.listen(canvas, "contextmenu", (event) => view.free && event.preventDefault());
    this.keep(focus.on("changed", (mode) => {
      view.free = mode === "photo" ? view.createFree() : undefined;
      // On a phone it would cover the picture.
      panel.classList.toggle("away", input.device === "touch");
      input.setFacts({ isInPanel: false });
    }));
  }

  override update(seconds: number): void {
    const { free, camera } = this.#view, steering = this.#steering, { settings } = this.#platform;
    const time = Math.min(seconds, LONGEST_FRAME_SECONDS), angle = time * TURN_SPEED * camera.fieldOfView;
    const far = time * (steering.isOn("sprint") ? SPEED.fast : SPEED.usual), factor = settings.get("sensitivity");
    const lookUp = steering.curvedAxis("lookUp", "lookDown") * (settings.get("invertLook") ? -factor : factor);
    free?.turn(
      (steering.axis("panLeft", "panRight") + steering.curvedAxis("lookLeft", "lookRight") * factor) * angle,
      (steering.axis("panUp", "panDown") + lookUp) * angle,
    );
    free?.fly({
      forward: steering.axis("forward", "back") * far,
      right: steering.axis("right", "left") * far,
      up: steering.axis("rise", "sink") * far,
    }, this.#view.leash);
    steering.endFrame(seconds);
  }

  #look(event: PointerEvent): void {
    const { free, camera } = this.#view, last = this.#drag, perPixel = camera.fieldOfView / innerHeight;
    if (!free || last?.pointerId !== event.pointerId) return;
    free.turn((last.clientX - event.clientX) * perPixel, (last.clientY - event.clientY) * perPixel);
    this.#drag = event;
  }

  #zoom(notches: number): void {
    const { free } = this.#view;
    if (!free) return;
    const wanted = free.fieldOfView + notches * DEGREES_PER_NOTCH;
    free.fieldOfView = Math.max(FIELD_OF_VIEW.least, Math.min(wanted, FIELD_OF_VIEW.most));
  }
}
