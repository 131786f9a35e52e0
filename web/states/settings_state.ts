import type { Session } from "../../common/client/session.ts";
import { CHUNK_SIZE } from "../../common/voxel/coordinates.ts";
import { MAX_VIEW_RADIUS, MIN_VIEW_RADIUS } from "../../common/voxel/view.ts";
import type { Platform } from "../platform.ts";
import { fittingScale } from "../ui/appearance.ts";
import { describeSlider, element } from "../ui/dom.ts";
import { RANGES } from "../ui/settings.ts";
import { ListeningState } from "./listening_state.ts";

type Ranged = keyof typeof RANGES;

const SWITCHES = ["invertLook", "reducedMotion"] as const;

function percent(factor: number): string {
  return `${Math.round(factor * 100)}%`;
}

function wordsFor(name: Ranged, value: number): string {
  if (name === "fieldOfView") return `${value}°`;
  if (name.endsWith("Volume") && value === 0) return "Off";
  const shown = name === "interfaceScale" ? fittingScale(value, innerWidth, innerHeight) : value;
  return shown < value ? `${percent(shown)} fits` : percent(value);
}

function controlOf(name: string): HTMLInputElement {
  return element("settings").querySelector(`[name="${name}"]`)!;
}

/** The controls of the menu's Settings tab, but for the two that `QualityState` works. */
export class SettingsState extends ListeningState {
  readonly #platform: Platform;
  readonly #session: Session;

  constructor(platform: Platform, session: Session) {
    super("settings");
    this.#platform = platform;
    this.#session = session;
  }

  protected override initialize(): void {
    const { settings } = this.#platform;
    for (const name of Object.keys(RANGES) as Ranged[]) this.#offer(name);
    for (const name of SWITCHES) {
      const control = controlOf(name);
      this.listen(control, "change", () => settings.set(name, control.checked));
    }
    this.#offerViewDistance();
    this.keep(settings.on("changed", () => this.#show()));
    this.listen(window, "resize", () => this.#show());
    this.#show();
  }

  #offer(name: Ranged): void {
    const slider = controlOf(name), [min, , max] = RANGES[name];
    Object.assign(slider, { min, max });
    this.listen(slider, "input", () => describeSlider(slider, wordsFor(name, slider.valueAsNumber)));
    // A new scale moves its own slider, so it waits until that is let go.
    const moment = name === "interfaceScale" ? "change" : "input";
    this.listen(slider, moment, () => this.#platform.settings.set(name, slider.valueAsNumber));
  }

  #offerViewDistance(): void {
    const { preferences, viewRadius } = this.#platform, slider = element<HTMLInputElement>("view-distance");
    const describe = (): void => describeSlider(slider, `${slider.valueAsNumber * CHUNK_SIZE} blocks`);
    Object.assign(slider, { min: MIN_VIEW_RADIUS, max: MAX_VIEW_RADIUS, value: viewRadius() });
    describe();
    this.listen(slider, "input", describe);
    this.listen(slider, "change", () => {
      preferences.set("viewRadius", slider.valueAsNumber);
      this.#session.setViewRadius(slider.valueAsNumber);
    });
  }

  #show(): void {
    const { settings } = this.#platform;
    for (const name of SWITCHES) controlOf(name).checked = settings.get(name);
    for (const name of Object.keys(RANGES) as Ranged[]) {
      controlOf(name).valueAsNumber = settings.get(name);
      describeSlider(controlOf(name), wordsFor(name, settings.get(name)));
    }
  }
}
