import type { ParameterValues } from "hewn";
import { around, RADII, type Spot } from "./layout.ts";

export interface Pad extends Spot {
  filter: string;
  /** For a filter that is faint by default, or is on anyway. */
  values?: ParameterValues;
  hint?: string;
}

const FILTERS: Omit<Pad, keyof Spot>[] = [
  { filter: "bloom", values: { FromGlow: 1 } },
  { filter: "soft-bloom", values: { GlowFactor: 0.3 } },
  { filter: "light-shafts", values: { Strength: 3 }, hint: "Face the sun" },
  { filter: "ssao", values: { Intensity: 1.8 } },
  { filter: "fxaa" },
  {
    filter: "contrast",
    values: { InputLow: 0.1, InputHigh: 0.85, RedExponent: 1.4, GreenExponent: 1.6, BlueExponent: 1.8 },
  },
  { filter: "grayscale" },
  { filter: "color-scale" },
  { filter: "old-film" },
  { filter: "halftone", hint: "From this mod" },
  { filter: "refraction" },
  { filter: "frosted-glass" },
  { filter: "night-vision" },
  { filter: "thermal" },
  { filter: "silhouette", values: { Opacity: 0.5 }, hint: "Look down" },
];

export const PADS: Pad[] = FILTERS.map((pad, i) => ({ ...pad, ...around((i + 0.625) / FILTERS.length, RADII.pads) }));
