import type { Settings } from "../ui/settings.ts";

/** `direct` has the volume of the effects, but is not in the world, so water does not muffle it. */
export type Bus = "effects" | "ambience" | "direct";

const CLEAR = 20_000, MUFFLED = 650;
/** The ceiling's curve takes values up to this. */
const HEADROOM = 4;
const KNEE = 0.7;

/** Leaves a value up to the knee alone, and keeps any other below 1. */
export function ceiling(value: number): number {
  const over = Math.abs(value) - KNEE, room = 0.98 - KNEE;
  return over <= 0 ? value : Math.sign(value) * (KNEE + room * Math.tanh(over / room));
}

/**
 * The way to the speakers.
 *
 *     effects ──┬─ water ─┬─ limiter ─ ceiling ─ master
 *     ambience ─┘ direct ─┘
 */
export class Output {
  readonly context: AudioContext;
  readonly buses: Record<Bus, GainNode>;
  readonly #master: GainNode;
  readonly #water: BiquadFilterNode;
  readonly #clear: number;
  #isMuffled = false;

  /** Throws in a browser without audio. */
  constructor() {
    const context = this.context = new AudioContext(), shut = (): GainNode => new GainNode(context, { gain: 0 });
    this.buses = { effects: shut(), ambience: shut(), direct: shut() };
    this.#master = shut();
    this.#clear = Math.min(CLEAR, context.sampleRate * 0.45);
    this.#water = new BiquadFilterNode(context, { type: "lowpass", frequency: this.#clear, Q: -3 });
    const limiter = new DynamicsCompressorNode(context, { threshold: -6, knee: 3, ratio: 16, attack: 0.002 });
    const curve = Float32Array.from({ length: 2049 }, (_, i) => ceiling((i / 1024 - 1) * HEADROOM));
    this.buses.effects.connect(this.#water);
    this.buses.ambience.connect(this.#water);
    this.buses.direct.connect(limiter);
    this.#water.connect(limiter).connect(new GainNode(context, { gain: 1 / HEADROOM }))
      .connect(new WaveShaperNode(context, { curve })).connect(this.#master).connect(context.destination);
  }

  get isRunning(): boolean {
    return this.context.state === "running";
  }

  setVolumes(settings: Settings): void {
    const set = ({ gain }: GainNode, volume: number): void =>
      void gain.setTargetAtTime(volume, this.context.currentTime, 0.02);
    set(this.#master, settings.get("masterVolume"));
    set(this.buses.effects, settings.get("effectsVolume"));
    set(this.buses.direct, settings.get("effectsVolume"));
    set(this.buses.ambience, settings.get("ambienceVolume"));
  }

  muffle(isMuffled: boolean): void {
    if (isMuffled === this.#isMuffled) return;
    this.#isMuffled = isMuffled;
    this.#water.frequency.setTargetAtTime(isMuffled ? MUFFLED : this.#clear, this.context.currentTime, 0.05);
  }
}
