// What every sound is made of. Times are in seconds, pitches in hertz, and each part adds itself to the samples.

export const RATE = 32_000;
const HIGHEST_PEAK = 0.8;
/** A decay is over after this many time constants, at -52 dB. */
const DECAYS = 6;

export type Samples = Float32Array<ArrayBuffer>;

/** Seeded chance. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1) ^ 0x5bd1e995;
  }

  /** From 0 up to 1. */
  next(): number {
    const state = this.#state = this.#state + 0x9e3779b9 | 0;
    const once = Math.imul(state ^ state >>> 16, 0x21f0aaad), twice = Math.imul(once ^ once >>> 15, 0x735a2d97);
    return ((twice ^ twice >>> 15) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Within a share of a value, either way. */
  around(value: number, share: number): number {
    return value * this.between(1 - share, 1 + share);
  }
}

export function silence(seconds: number): Samples {
  return new Float32Array(Math.round(seconds * RATE));
}

interface Part {
  at: number;
  pitch: number;
  gain: number;
  /** The time in which it falls to 1/e. */
  decay: number;
}

/** One mode of a struck body. With `rise`, its pitch grows by that share in each `decay`, as a bubble's does. */
export function ring(out: Samples, { at, pitch, gain, decay, rise = 0 }: Part & { rise?: number }): void {
  const start = Math.floor(at * RATE), length = Math.min(DECAYS * decay * RATE, out.length - start);
  const fall = Math.exp(-1 / (decay * RATE)), turn = 2 * Math.PI * pitch / RATE, bend = turn * rise / (decay * RATE);
  for (let i = 0, level = gain; i < length; i++, level *= fall) {
    out[start + i] += Math.sin(i * (turn + bend * i / 2)) * level * Math.min(i / 24, 1);
  }
}

/** Noise in a band, which swells for `attack` and dies away. It is about as strong in any band. */
export function hiss(out: Samples, dice: Dice, part: Part & { attack: number; q: number }): void {
  const { at, pitch, gain, decay, attack, q } = part, start = Math.floor(at * RATE), swell = attack * RATE;
  const length = Math.min(swell + DECAYS * decay * RATE, out.length - start), fall = Math.exp(-1 / (decay * RATE));
  // A state-variable filter by the trapezoidal rule, which is stable at any pitch.
  const g = Math.tan(Math.PI * Math.min(pitch / RATE, 0.4)), a = 1 / (1 + g * (g + 1 / q));
  let level = gain / Math.sqrt(g * q), first = 0, second = 0, smooth = 0;
  // One more pole above the band, since its own slope leaves a harsh top.
  const ease = Math.min(4 * g, 1);
  for (let i = 0; i < length; i++) {
    const band = a * (first + g * (2 * dice.next() - 1 - second));
    first = 2 * band - first;
    second += 2 * g * band;
    smooth += (band - smooth) * ease;
    out[start + i] += smooth * (i < swell ? level * i / swell : level *= fall);
  }
}

/** Noise in a band, from end to end. */
export function wash(out: Samples, dice: Dice, pitch: number, q: number, gain: number): void {
  hiss(out, dice, { at: 0, pitch, q, gain, attack: 0, decay: Infinity });
}

/** Makes the level wander between `1 - depth` and 1, to a new one every `period`. */
export function waver(out: Samples, dice: Dice, period: number, depth: number): void {
  const span = Math.round(period * RATE);
  for (let i = 0, from = 0, to = dice.next(); i < out.length; i++) {
    if (i % span === 0) [from, to] = [to, dice.next()];
    const share = i % span / span;
    out[i] *= 1 - depth * (from + (to - from) * share * share * (3 - 2 * share));
  }
}

function dropRumble(out: Samples): void {
  for (let i = 0, mean = 0; i < out.length; i++) out[i] -= mean += (out[i] - mean) * 0.008;
}

/** Scales it so that its loudest `span` has this root mean square, unless a peak would get too high. */
function setLevel(out: Samples, level: number, span: number): Samples {
  let peak = 0, power = 0, most = 0;
  for (let i = 0; i < out.length; i++) {
    peak = Math.max(peak, Math.abs(out[i]));
    power += out[i] ** 2 - (i >= span ? out[i - span] ** 2 : 0);
    most = Math.max(most, power);
  }
  const factor = Math.min(level / Math.sqrt(most / span), HIGHEST_PEAK / peak);
  for (let i = 0; i < out.length; i++) out[i] *= factor;
  return out;
}

/** Makes it start and end in silence. `level` is for its loudest 50 ms. */
export function finishShot(out: Samples, level: number): Samples {
  dropRumble(out);
  for (let i = 0; i < 16; i++) out[i] *= i / 16;
  for (let i = 0, tail = out.length >> 2; i < tail; i++) out[out.length - 1 - i] *= i / tail;
  return setLevel(out, level, RATE / 20);
}

/** Blends its end into its start at equal power, so that it has no seam. */
export function finishLoop(out: Samples, level: number): Samples {
  dropRumble(out);
  const overlap = RATE / 4, length = out.length - overlap;
  for (let i = 0; i < overlap; i++) {
    const angle = i / overlap * Math.PI / 2;
    out[i] = out[i] * Math.sin(angle) + out[length + i] * Math.cos(angle);
  }
  return setLevel(out.slice(0, length), level, length);
}
