import type { Place } from "./hearing.ts";
import type { Stage } from "./stage.ts";
import { LOOP_TAKES, type LoopName } from "./synth/loops.ts";
import type { Voice } from "./voice.ts";

const FAINTEST = 0.01;
const FADE_SECONDS = 1;

/** The loops that are playing, by name. */
export class Drones {
  readonly #stage: Stage;
  readonly #playing = new Map<string, { voices: Voice[]; files?: AudioBuffer[] }>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get names(): Iterable<string> {
    return this.#playing.keys();
  }

  /** Starts, steers or ends one. Without a mod's `files`, the name must be one of the engine's loops. */
  set(name: string, volume: number, place?: Place, files?: AudioBuffer[]): void {
    const known = this.#playing.get(name);
    if (known && (volume < FAINTEST || known.files !== files)) {
      for (const voice of known.voices) voice.stop(FADE_SECONDS);
      this.#playing.delete(name);
    }
    if (volume < FAINTEST) return;
    if (!this.#playing.has(name)) this.#playing.set(name, { voices: [], files });
    const { voices } = this.#playing.get(name)!;
    // One take at a time, so that no frame has to synthesise both.
    if (voices.length < (files ? 1 : LOOP_TAKES)) voices.push(this.#start(name, voices.length, place, files));
    for (const [i, voice] of voices.entries()) {
      voice.manner.volume = volume;
      voice.manner.place = place ?? this.#beside(i);
      // A wandering speed hides that the takes come round. A mod's file may be a tune, and is left alone.
      if (!files && Math.random() < 0.2) voice.glideTo(0.88 + Math.random() * 0.24, 1.5);
    }
  }

  #start(name: string, take: number, place: Place = this.#beside(take), files?: AudioBuffer[]): Voice {
    const { mixer, bank } = this.#stage;
    const buffer = files ? files[Math.floor(Math.random() * files.length)] : bank.loop(name as LoopName, take);
    return mixer.loop(buffer, { bus: "ambience", volume: 0, pitch: 1, place, range: Infinity });
  }

  /** What is all around has its two takes far off, on opposite sides. */
  #beside(take: number): Place {
    const { x, y, z } = this.#stage.ear.position, far = take ? 1000 : -1000;
    return { x: x + far, y, z: z + far };
  }
}
