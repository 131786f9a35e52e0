import type { MaterialSound } from "../../common/voxel/material_sounds.ts";
import { type Call, CALLS } from "./synth/calls.ts";
import { type Impact, impact, NEUTRAL, SOLID_MATERIALS } from "./synth/impacts.ts";
import { loop, type LoopName } from "./synth/loops.ts";
import { RATE, type Samples } from "./synth/signal.ts";

const TAKES = 6;
const BIRDSONGS = 14;
const LOOPING_MATERIALS: string[] = ["fire", "lava", "water"] satisfies LoopName[];
const LIQUIDS = ["water", "lava"];

/** Has the buffer for each sound: a mod's file, or else one that is synthesised when it is first needed. */
export class Bank {
  readonly #made = new Map<string, AudioBuffer>();
  readonly #lastTakes = new Map<string, number>();
  #files = new Map<string, AudioBuffer[]>();

  /** Takes the place of the files before. Until a sound's files have come, or if none can be read, it is the engine's. */
  async adopt(sounds: MaterialSound[], load: (path: string) => Promise<AudioBuffer | undefined>): Promise<void> {
    const files = this.#files = new Map<string, AudioBuffer[]>();
    for (const { material, occasion, paths } of sounds) {
      const takes = (await Promise.all(paths.map(load))).filter((take) => take !== undefined);
      if (files !== this.#files) return;
      if (takes.length > 0 || paths.length === 0) files.set(`${occasion} ${material}`, takes);
    }
  }

  call(name: Call): AudioBuffer {
    return this.#make(name, this.#nextTake(name, name === "bird" ? BIRDSONGS : TAKES), CALLS[name]);
  }

  /** Undefined where a mod wants silence. */
  impact(material: string, kind: Impact): AudioBuffer | undefined {
    const given = `${kind === "swing" ? "place" : kind} ${material}`, files = this.#files.get(given);
    if (files) return files[this.#nextTake(given, files.length)];
    if (LIQUIDS.includes(material)) return this.call("wade");
    const timbre = material === "fire" ? "plant" : SOLID_MATERIALS.includes(material) ? material : NEUTRAL;
    const key = `${kind} ${timbre}`;
    return this.#make(key, this.#nextTake(key, TAKES), (seed) => impact(timbre, kind, seed));
  }

  hasLoop(material: string): boolean {
    const files = this.#files.get(`loop ${material}`);
    return files ? files.length > 0 : LOOPING_MATERIALS.includes(material);
  }

  /** A mod's takes for a material's loop. */
  loopFiles(material: string): AudioBuffer[] | undefined {
    return this.#files.get(`loop ${material}`);
  }

  loop(name: LoopName, take: number): AudioBuffer {
    return this.#make(name, take, (seed) => loop(name, seed));
  }

  /** Any but the last one. */
  #nextTake(key: string, count: number): number {
    const last = this.#lastTakes.get(key) ?? Math.floor(Math.random() * count);
    const take = (last + 1 + Math.floor(Math.random() * (count - 1))) % Math.max(count, 1);
    this.#lastTakes.set(key, take);
    return take;
  }

  #make(name: string, take: number, synthesise: (seed: number) => Samples): AudioBuffer {
    const key = `${name} ${take}`;
    if (!this.#made.has(key)) {
      const samples = synthesise(take), buffer = new AudioBuffer({ length: samples.length, sampleRate: RATE });
      buffer.getChannelData(0).set(samples);
      this.#made.set(key, buffer);
    }
    return this.#made.get(key)!;
  }
}
