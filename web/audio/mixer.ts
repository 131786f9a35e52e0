import { type Ear, hear, type Heard, pointOf, type PoseOf } from "./hearing.ts";
import type { Output } from "./output.ts";
import { type Manner, Voice } from "./voice.ts";

/** Loops do not count: those who start them have limits of their own. */
export const MOST_VOICES = 32;

/** A pitch near 1, so that a take does not sound the same twice. */
export function varied(): number {
  return 0.94 + Math.random() * 0.12;
}

/** Plays sounds, and keeps each in its place as the camera and the grids move. */
export class Mixer {
  readonly #output: Output;
  readonly #ear: Ear;
  readonly #poseOf: PoseOf;
  readonly #voices = new Set<Voice>();
  readonly #heard: Heard = { gain: 0, pan: 0 };

  constructor(output: Output, ear: Ear, poseOf: PoseOf) {
    this.#output = output;
    this.#ear = ear;
    this.#poseOf = poseOf;
  }

  get isRunning(): boolean {
    return this.#output.isRunning;
  }

  /** When all voices are taken, it replaces the faintest, unless it is fainter still. */
  play(buffer: AudioBuffer | undefined, manner: Manner): void {
    // A suspended context would save them all up for when it resumes.
    if (!buffer || !this.isRunning) return;
    const heard = this.#hear(manner);
    let count = 0, faintest: Voice | undefined;
    for (const voice of this.#voices) {
      if (voice.isOver || voice.manner.loops) continue;
      count++;
      if (!faintest || voice.gain < faintest.gain) faintest = voice;
    }
    if (count >= MOST_VOICES) {
      if (heard.gain < faintest!.gain) return;
      faintest!.stop(0.03);
    }
    this.#voices.add(new Voice(this.#output, buffer, manner, heard));
  }

  /** It fades in, and plays until it is stopped. */
  loop(buffer: AudioBuffer, manner: Manner): Voice {
    const voice = new Voice(this.#output, buffer, { ...manner, loops: true }, { ...this.#hear(manner), gain: 0 });
    this.#voices.add(voice);
    return voice;
  }

  update(): void {
    for (const voice of this.#voices) {
      if (voice.isOver) this.#voices.delete(voice);
      else voice.steer(this.#hear(voice.manner));
    }
  }

  #hear({ place, range, volume }: Manner): Heard {
    const heard = this.#heard, point = place && pointOf(place, this.#poseOf);
    heard.pan = 0;
    heard.gain = place ? 0 : 1;
    if (point) hear(this.#ear, point, range, heard);
    heard.gain *= volume;
    return heard;
  }
}
