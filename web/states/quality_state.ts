import type { Platform } from "../platform.ts";
import { AutoQuality } from "../render/auto_quality.ts";
import { QUALITIES, type Quality, type QualityName } from "../render/quality.ts";
import { describeSlider, element } from "../ui/dom.ts";
import { ListeningState } from "./listening_state.ts";
import type { TerrainState } from "./terrain_state.ts";

const LEAST_SCALE = 0.25;

/** Chooses the preset and the render scale, by the menu's settings and the time that frames take. */
export class QualityState extends ListeningState {
  readonly #platform: Platform;
  readonly #terrain: TerrainState;
  readonly #canBeRich: boolean;
  #auto!: AutoQuality;
  /** Undefined for Automatic. */
  #chosen?: QualityName;
  #scale = 1;
  #wasDrawn = false;

  constructor(platform: Platform, terrain: TerrainState) {
    super("quality");
    this.#platform = platform;
    this.#terrain = terrain;
    this.#canBeRich = platform.graphics.gpu?.hasFloatTargets ?? true;
    this.#startAfresh();
  }

  get preset(): Quality {
    return QUALITIES[this.#name];
  }

  get #name(): QualityName {
    return this.#canBeRich ? this.#chosen ?? this.#auto.level.name : "low";
  }

  protected override initialize(): void {
    const { preferences } = this.#platform, slider = element<HTMLInputElement>("render-scale");
    this.listen(element("quality"), "change", ({ target }) => {
      preferences.set("quality", (target as HTMLInputElement).value);
      this.#startAfresh();
      this.#read();
    });
    this.listen(slider, "input", () => {
      preferences.set("renderScale", slider.valueAsNumber / 100);
      this.#read();
    });
    this.listen(window, "storage", () => this.#read());
    this.#read();
  }

  override update(seconds: number): void {
    const { graphics, focus, isSoftware } = this.#platform, { level } = this.#auto;
    // In photo mode, the player has chosen looks over speed.
    const isFair = this.#terrain.backlog === 0 && this.#wasDrawn && focus.mode !== "photo";
    this.#wasDrawn = false;
    if (!this.#chosen && !isSoftware) this.#auto.count(seconds, isFair);
    if (level !== this.#auto.level) this.#show();
    graphics.renderScale = Math.min(this.#scale, this.#chosen ? 1 : this.#auto.level.scale);
  }

  override postRender(): void {
    this.#wasDrawn = true;
  }

  #startAfresh(): void {
    const isPhone = matchMedia("(pointer: coarse)").matches;
    this.#auto = new AutoQuality(this.#platform.isSoftware || !this.#canBeRich ? "low" : isPhone ? "medium" : "high");
  }

  #read(): void {
    const { preferences } = this.#platform, name = preferences.get("quality", "auto");
    this.#chosen = Object.hasOwn(QUALITIES, name) ? name as QualityName : undefined;
    this.#scale = Math.max(LEAST_SCALE, Math.min(preferences.get("renderScale", 1), 1));
    this.#show();
  }

  #show(): void {
    const { name, scale } = this.#auto.level, percent = Math.round(this.#scale * 100);
    for (const input of element("quality").querySelectorAll("input")) {
      input.checked = input.value === (this.#chosen ? this.#name : "auto");
      input.disabled = !this.#canBeRich && !["auto", "low"].includes(input.value);
    }
    element("quality-value").textContent = this.#chosen ? "" : `now ${name}${scale < 1 ? `, ${scale * 100}%` : ""}`;
    element<HTMLInputElement>("render-scale").valueAsNumber = percent;
    describeSlider(element("render-scale"), `${percent}%`);
  }
}
