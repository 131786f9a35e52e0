import type { Session } from "../../common/client/session.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { MAX_VIEW_RADIUS, MIN_VIEW_RADIUS } from "../../common/voxel/view.ts";
import { actionOf } from "../input/bindings.ts";
import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";
import type { SceneState } from "./scene_state.ts";
import type { StatsState } from "./stats_state.ts";

interface Parts {
  session: Session;
  scene: SceneState;
  stats: StatsState;
  leave(): void;
}

/** The pause menu, and the keys that show and hide parts of the screen. */
export class MenuState extends ListeningState {
  readonly #platform: Platform;
  readonly #parts: Parts;

  constructor(platform: Platform, parts: Parts) {
    super("menu");
    this.#platform = platform;
    this.#parts = parts;
  }

  protected override initialize(): void {
    const { focus } = this.#platform;
    this.listen(element("resume"), "click", () => focus.resume());
    this.listen(element("pause"), "click", ({ target }) => target === element("pause") && focus.resume());
    this.listen(element("leave"), "click", this.#parts.leave);
    this.listen(window, "keydown", (event) => this.#press(event));
    this.#offerViewDistance();
    this.#showInterface(true);
  }

  #offerViewDistance(): void {
    const { preferences, viewRadius } = this.#platform, slider = element<HTMLInputElement>("view-distance");
    const describe = (): void =>
      void (element("view-distance-value").textContent = `${slider.valueAsNumber * CHUNK_SIZE} blocks`);
    Object.assign(slider, { min: MIN_VIEW_RADIUS, max: MAX_VIEW_RADIUS, value: viewRadius() });
    describe();
    this.listen(slider, "input", describe);
    this.listen(slider, "change", () => {
      preferences.set("viewRadius", slider.valueAsNumber);
      this.#parts.session.setViewRadius(slider.valueAsNumber);
    });
  }

  #press(event: KeyboardEvent): void {
    const action = actionOf(event), { scene, stats } = this.#parts;
    if (action !== "stats" && action !== "hideInterface") return;
    event.preventDefault();
    if (action === "stats") stats.isEnabled = !stats.isEnabled;
    else if (this.#platform.focus.mode !== "photo") this.#showInterface(!scene.showsHands);
  }

  #showInterface(isShown: boolean): void {
    this.#parts.scene.showsHands = isShown;
    document.body.classList.toggle("bare", !isShown);
  }
}
