// Blocks, as they are stepped on, struck, broken and placed.
import { Dice, finishShot, hiss, ring, type Samples, silence } from "./signal.ts";

export type Impact = "step" | "dig" | "break" | "place" | "swing";

interface Timbre {
  /** How the body rings: pitch, decay and gain of each mode. */
  modes: [number, number, number][];
  /** The noise of the contact itself: pitch, attack, decay and gain. */
  scuff: [number, number, number, number];
  /** The small things that shift or snap: pitch, sharpness of their band, number, the time that they take, and gain. */
  grains: [number, number, number, number, number];
  /** Evens out how loud they seem, since the ear favours high pitches. */
  level: number;
}

export const NEUTRAL = "other";

/** Wood has the low, damped modes of a board, and metal and glass those of a free bar: 1, 2.76 and 5.4 times a pitch. */
// deno-fmt-ignore
const TIMBRES = new Map<string, Timbre>(Object.entries<Timbre>({
  [NEUTRAL]: { modes: [[150, 0.016, 1], [390, 0.01, 0.5]], scuff: [800, 0.002, 0.014, 0.7], grains: [1400, 1, 3, 0.04, 0.2], level: 1 },
  stone: { modes: [[170, 0.01, 0.6], [820, 0.007, 0.5], [1460, 0.005, 0.4]], scuff: [1700, 0.001, 0.011, 1], grains: [2700, 2, 6, 0.06, 0.35], level: 0.9 },
  wood: { modes: [[185, 0.03, 1], [410, 0.024, 0.8], [730, 0.014, 0.45], [1240, 0.008, 0.25]], scuff: [1100, 0.001, 0.007, 0.5], grains: [1700, 3, 2, 0.04, 0.2], level: 1.1 },
  soil: { modes: [[105, 0.022, 0.8]], scuff: [420, 0.006, 0.026, 0.9], grains: [1700, 0.8, 22, 0.12, 0.3], level: 1 },
  sand: { modes: [[95, 0.02, 0.25]], scuff: [1500, 0.025, 0.04, 0.6], grains: [3200, 0.8, 60, 0.16, 0.2], level: 0.6 },
  gravel: { modes: [[120, 0.016, 0.5]], scuff: [750, 0.006, 0.03, 0.4], grains: [1900, 4, 42, 0.16, 0.9], level: 0.8 },
  snow: { modes: [[100, 0.02, 0.3]], scuff: [560, 0.02, 0.04, 0.45], grains: [1050, 5, 70, 0.19, 0.6], level: 0.75 },
  plant: { modes: [[130, 0.012, 0.12]], scuff: [2600, 0.02, 0.04, 0.4], grains: [3700, 1.4, 34, 0.18, 0.5], level: 0.5 },
  cloth: { modes: [[110, 0.022, 0.7]], scuff: [330, 0.012, 0.032, 1], grains: [1100, 0.7, 8, 0.1, 0.1], level: 0.8 },
  glass: { modes: [[210, 0.009, 0.5], [1180, 0.028, 0.6], [3260, 0.02, 0.3], [6370, 0.01, 0.1]], scuff: [2400, 0.001, 0.004, 0.5], grains: [3900, 30, 3, 0.03, 0.3], level: 0.65 },
  metal: { modes: [[140, 0.014, 0.6], [440, 0.06, 0.6], [1214, 0.05, 0.4], [2376, 0.03, 0.22]], scuff: [2100, 0.001, 0.006, 0.6], grains: [3000, 14, 2, 0.03, 0.2], level: 0.8 },
}));

/** Each strike has its time, its force, a factor on the pitches, and one on the grains. */
// deno-fmt-ignore
const MANNERS: Record<Impact, { seconds: number; level: number; strikes: [number, number, number, number][] }> = {
  // The heel, and then the sole.
  step: { seconds: 0.34, level: 0.06, strikes: [[0, 1, 1, 1], [0.06, 0.4, 1.12, 0.5]] },
  dig: { seconds: 0.28, level: 0.08, strikes: [[0, 1, 1.25, 0.8]] },
  place: { seconds: 0.32, level: 0.12, strikes: [[0, 1, 0.85, 0.6]] },
  // The crack, and then the pieces come down.
  break: { seconds: 0.62, level: 0.13, strikes: [[0, 1, 0.8, 2], [0.05, 0.65, 1.3, 1.5], [0.12, 0.45, 1.05, 1], [0.2, 0.28, 1.55, 1], [0.28, 0.14, 1.35, 0.5]] },
  // The latch, the leaf against its frame, and a rattle.
  swing: { seconds: 0.42, level: 0.1, strikes: [[0, 0.35, 2.6, 0.5], [0.09, 1, 0.72, 0.3], [0.14, 0.2, 1.9, 0.3]] },
};

export const SOLID_MATERIALS: string[] = [...TIMBRES.keys()];

export function impact(material: string, kind: Impact, seed: number): Samples {
  const { modes, scuff, grains, level } = TIMBRES.get(material) ?? TIMBRES.get(NEUTRAL)!, manner = MANNERS[kind];
  const dice = new Dice(seed), out = silence(manner.seconds);
  for (const [time, strength, tone, looseness] of manner.strikes) {
    const at = dice.around(time, 0.2), force = dice.around(strength, 0.2), shift = dice.around(tone, 0.06);
    // Where a body is struck decides how strongly each mode answers.
    for (const [pitch, decay, gain] of modes) {
      ring(out, { at, pitch: dice.around(pitch * shift, 0.04), decay, gain: dice.around(gain * force, 0.35) });
    }
    hiss(out, dice, { at, pitch: scuff[0] * shift, q: 0.8, attack: scuff[1], decay: scuff[2], gain: scuff[3] * force });
    const [pitch, q, count, span, gain] = grains;
    for (let i = 0; i < count * looseness; i++) {
      const late = dice.next() ** 1.5, decay = 0.0012 + q * 0.0004;
      hiss(out, dice, {
        at: at + late * span,
        pitch: dice.around(pitch, 0.4),
        q,
        attack: 0.0004,
        decay,
        gain: gain * force * (1 - 0.8 * late) * dice.between(0.4, 1.6),
      });
    }
  }
  return finishShot(out, manner.level * level);
}
