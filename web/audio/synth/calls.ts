// Short sounds that no solid block makes.
import { Dice, finishShot, hiss, RATE, ring, type Samples, silence } from "./signal.ts";

/** A bubble rings for about as many cycles at any size, and its pitch rises as it nears the surface. */
export function bubble(out: Samples, at: number, pitch: number, gain: number): void {
  ring(out, { at, pitch, gain, decay: 8 / pitch, rise: 0.12 });
}

function stir(seed: number, seconds: number, attack: number, bubbles: number): Samples {
  const dice = new Dice(seed), out = silence(seconds);
  hiss(out, dice, { at: 0, pitch: dice.around(520, 0.2), q: 0.8, attack, decay: seconds / 8, gain: 0.7 });
  hiss(out, dice, { at: 0.02, pitch: dice.around(2100, 0.2), q: 0.7, attack, decay: seconds / 6, gain: 0.3 });
  for (let i = 0; i < bubbles; i++) {
    const late = dice.next();
    bubble(
      out,
      attack + late * seconds * 0.6,
      350 * 2 ** dice.between(0, 2.5),
      dice.between(0.1, 0.55) * (1 - 0.8 * late),
    );
  }
  return out;
}

/** A pure tone under a smooth window, which glides from one pitch to another through an arch. */
function whistle(out: Samples, at: number, seconds: number, [from, to, arch]: number[], gain: number): void {
  const start = Math.floor(at * RATE), length = Math.floor(seconds * RATE);
  for (let i = 0, phase = 0; i < length && start + i < out.length; i++) {
    const share = i / length, bow = 4 * share * (1 - share);
    phase += 2 * Math.PI * (from + (to - from) * share + arch * bow) / RATE;
    out[start + i] += Math.sin(phase) * bow * bow * gain;
  }
}

/** Each makes one take from a seed. */
export const CALLS = {
  wade: (seed: number): Samples => finishShot(stir(seed, 0.4, 0.015, 10), 0.06),
  swim: (seed: number): Samples => finishShot(stir(seed, 0.75, 0.13, 16), 0.05),

  splash(seed: number): Samples {
    const out = stir(seed, 1, 0.012, 46);
    // The hollow that the body leaves falls in.
    bubble(out, 0.05, new Dice(seed).around(170, 0.2), 0.9);
    return finishShot(out, 0.14);
  },

  /** With its echoes from the walls. */
  drip(seed: number): Samples {
    const dice = new Dice(seed), out = silence(1.2), pitch = dice.between(850, 1700);
    bubble(out, 0, pitch, 1);
    for (let i = 0; i < 22; i++) {
      const at = dice.between(0.06, 0.9);
      bubble(out, at, dice.around(pitch, 0.02), 0.3 * Math.exp(-4 * at));
    }
    return finishShot(out, 0.05);
  },

  /** A phrase of two kinds of note. */
  bird(seed: number): Samples {
    const dice = new Dice(seed), out = silence(1.5), key = dice.between(2200, 3500);
    for (let part = 0, at = 0.01; part < 2; part++, at += 0.06) {
      const seconds = dice.between(0.045, 0.17),
        glide = [dice.around(key, 0.22), dice.around(key, 0.22), dice.between(-250, 550)];
      const drift = dice.between(0.97, 1.02), end = at + dice.between(0.2, 0.42);
      for (let note = 0; at < end; note++, at += seconds * dice.between(1.25, 1.45)) {
        whistle(out, at, seconds, glide.map((pitch) => pitch * drift ** note), dice.between(0.55, 1));
      }
    }
    return finishShot(out, 0.035);
  },

  /** A few chirps, each of some strokes of the wing. */
  cricket(seed: number): Samples {
    const dice = new Dice(seed), out = silence(2), pitch = dice.between(3700, 4500), gap = dice.between(0.28, 0.4);
    const strokes = dice.next() < 0.5 ? 3 : 4;
    for (let at = 0.01; at < 1.5; at += dice.around(gap, 0.06)) {
      const gain = dice.between(0.7, 1);
      for (let i = 0; i < strokes; i++) whistle(out, at + i * 0.031, 0.024, [pitch, pitch * 0.97, 0], gain);
    }
    return finishShot(out, 0.014);
  },

  click(seed: number): Samples {
    const dice = new Dice(seed), out = silence(0.07);
    ring(out, { at: 0, pitch: dice.around(720, 0.02), decay: 0.008, gain: 1 });
    ring(out, { at: 0, pitch: dice.around(1650, 0.04), decay: 0.004, gain: 0.45 });
    return finishShot(out, 0.045);
  },
};

export type Call = keyof typeof CALLS;
