import type { Heard, Place } from "./hearing.ts";
import type { Bus, Output } from "./output.ts";

export interface Manner {
  bus: Bus;
  volume: number;
  /** A factor on its speed. */
  pitch: number;
  /** Without one, it sounds the same everywhere. */
  place?: Place;
  /** How far from its place it can be heard. */
  range: number;
  loops?: boolean;
}

const SMALLEST_CHANGE = 0.002;

/** One buffer while it plays. Change `manner.volume` and `manner.place` at any time. */
export class Voice {
  readonly manner: Manner;
  isOver = false;
  /** As it was last set. */
  gain: number;
  #pan: number;
  readonly #source: AudioBufferSourceNode;
  readonly #fader: GainNode;
  readonly #panner?: StereoPannerNode;

  constructor({ context, buses }: Output, buffer: AudioBuffer, manner: Manner, { gain, pan }: Heard) {
    const { place, pitch, bus, loops = false } = manner;
    this.manner = manner;
    this.gain = gain;
    this.#pan = pan;
    this.#source = new AudioBufferSourceNode(context, { buffer, playbackRate: pitch, loop: loops });
    // What comes from one place has one channel.
    this.#fader = new GainNode(context, place ? { gain, channelCount: 1, channelCountMode: "explicit" } : { gain });
    this.#panner = place && new StereoPannerNode(context, { pan });
    this.#source.connect(this.#fader);
    const last = this.#panner ? this.#fader.connect(this.#panner) : this.#fader;
    last.connect(buses[bus]);
    this.#source.onended = () => {
      this.isOver = true;
      last.disconnect();
    };
    this.#source.start(0, loops ? Math.random() * buffer.duration : 0);
  }

  steer({ gain, pan }: Heard): void {
    const now = this.#source.context.currentTime;
    if (Math.abs(gain - this.gain) > SMALLEST_CHANGE || (gain === 0 && this.gain > 0)) {
      this.#fader.gain.setTargetAtTime(this.gain = gain, now, this.manner.loops ? 0.2 : 0.03);
    }
    if (Math.abs(pan - this.#pan) > SMALLEST_CHANGE) this.#panner?.pan.setTargetAtTime(this.#pan = pan, now, 0.03);
  }

  glideTo(pitch: number, seconds: number): void {
    this.#source.playbackRate.setTargetAtTime(pitch, this.#source.context.currentTime, seconds);
  }

  /** Fades out over this time. */
  stop(seconds: number): void {
    const now = this.#source.context.currentTime;
    this.isOver = true;
    this.#fader.gain.setTargetAtTime(0, now, seconds / 6);
    this.#source.stop(now + seconds);
  }
}
