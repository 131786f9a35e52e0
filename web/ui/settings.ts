import { Emitter } from "../../common/app/emitter.ts";
import type { Preferences } from "./preferences.ts";

/** Each is its least, its usual and its greatest value. The volumes are factors, and the field of view is in degrees. */
export const RANGES = {
  fieldOfView: [50, 72, 110],
  sensitivity: [0.2, 1, 4],
  interfaceScale: [0.75, 1, 2],
  masterVolume: [0, 0.8, 1],
  effectsVolume: [0, 1, 1],
  ambienceVolume: [0, 0.7, 1],
} as const;

export type SettingValues = Record<keyof typeof RANGES, number> & Record<"invertLook" | "reducedMotion", boolean>;

/** The settings that many parts go by. They are saved on the device. */
export class Settings extends Emitter<{ changed: keyof SettingValues }> {
  readonly #preferences: Preferences;
  readonly #chosen: Partial<SettingValues> = {};
  readonly #usual = { invertLook: false, reducedMotion: matchMedia("(prefers-reduced-motion: reduce)").matches };

  constructor(preferences: Preferences) {
    super();
    this.#preferences = preferences;
    for (const [name, [, usual]] of Object.entries(RANGES)) Object.assign(this.#usual, { [name]: usual });
    for (const [name, value] of Object.entries(preferences.get("settings", {}))) {
      const [least, , most] = RANGES[name as keyof typeof RANGES] ?? [];
      if (!Object.hasOwn(this.#usual, name) || typeof value !== typeof this.get(name as keyof SettingValues)) continue;
      Object.assign(this.#chosen, { [name]: least === undefined ? value : Math.max(least, Math.min(value, most)) });
    }
  }

  get<Name extends keyof SettingValues>(name: Name): SettingValues[Name] {
    return this.#chosen[name] ?? (this.#usual as SettingValues)[name];
  }

  set<Name extends keyof SettingValues>(name: Name, value: SettingValues[Name]): void {
    this.#chosen[name] = value;
    this.#preferences.set("settings", this.#chosen);
    this.emit("changed", name);
  }
}
