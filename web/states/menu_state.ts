import type { Platform } from "../platform.ts";
import { element } from "../ui/dom.ts";
import { workTabs } from "../ui/tabs.ts";
import { ListeningState } from "./listening_state.ts";
import type { SceneState } from "./scene_state.ts";
import type { StatsState } from "./stats_state.ts";

interface Parts {
  scene: SceneState;
  stats: StatsState;
  leave(): void;
}

/** The pause menu, and the functions that show and hide parts of the screen. */
export class MenuState extends ListeningState {
  readonly #platform: Platform;
  readonly #parts: Parts;

  constructor(platform: Platform, parts: Parts) {
    super("menu");
    this.#platform = platform;
    this.#parts = parts;
  }

  protected override initialize(): void {
    const { focus, input } = this.#platform, { scene, stats, leave } = this.#parts;
    this.listen(element("resume"), "click", () => focus.resume());
    this.listen(element("pause"), "click", ({ target }) => target === element("pause") && focus.resume());
    this.listen(element("leave"), "click", leave);
    this.keep(input.onPress("stats", () => stats.isEnabled = !stats.isEnabled));
    this.keep(input.onPress("hideInterface", () => focus.mode === "photo" || this.#showInterface(!scene.showsHands)));
    workTabs(element("pause-tabs"));
    this.#showInterface(true);
  }

  #showInterface(isShown: boolean): void {
    this.#parts.scene.showsHands = isShown;
    document.body.classList.toggle("bare", !isShown);
  }
}
