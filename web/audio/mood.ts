// How much there is of each sound of the ambience.

export interface Whereabouts {
  /** The share of the day that has passed since midnight. */
  time: number;
  /** The sky light there, from 0 to 1. */
  sky: number;
  y: number;
  /** The blocks of air below, and the solid blocks above. */
  drop: number;
  cover: number;
  /** As in `Survey`. */
  greenery: number;
  isSubmerged: boolean;
}

/** Each is from 0 to 1. */
export type Mood = Record<"wind" | "cave" | "submerged" | "birds" | "crickets", number>;

function ramp(value: number, from: number, to: number): number {
  return Math.max(0, Math.min((value - from) / (to - from), 1));
}

export function moodOf({ time, sky, y, drop, cover, greenery, isSubmerged }: Whereabouts): Mood {
  if (isSubmerged) return { wind: 0, cave: 0, submerged: 1, birds: 0, crickets: 0 };
  const sun = -Math.cos(2 * Math.PI * time), open = ramp(sky, 0.2, 1), life = open * ramp(greenery, 0, 40);
  const height = Math.max(ramp(y, 64, 160), 0.8 * ramp(drop, 4, 32));
  return {
    wind: open * open * (0.2 + 0.8 * height),
    // A house without windows is dark too, but its roof is thin.
    cave: ramp(sky, 0.35, 0.05) * ramp(cover, 2, 5),
    submerged: 0,
    birds: life * ramp(sun, -0.05, 0.15),
    crickets: life * ramp(sun, 0, -0.2),
  };
}
