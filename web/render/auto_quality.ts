import type { QualityName } from "./quality.ts";

export interface Level {
  name: QualityName;
  /** A factor on the number of pixels across. */
  scale: number;
}

const LEVELS: readonly Level[] = [
  { name: "high", scale: 1 },
  { name: "medium", scale: 1 },
  { name: "low", scale: 1 },
  { name: "low", scale: 0.75 },
  { name: "low", scale: 0.5 },
];
const LAST_SHARP = 2;

/** Frames are judged in batches of at least this much. */
const BATCH = { seconds: 2, frames: 10 };
/** The slowest frames of a batch do not count: they compile a shader, or follow a hidden tab. */
const SPARED_SHARE = 0.2;
/** The first batch at a level may be all compiling, so it takes more than one. */
const SLOW_BATCHES = 3;
/** A blurred picture is a greater loss than a plainer one, so it takes slower frames. */
const SLOW_SECONDS = { preset: 1 / 40, scale: 1 / 25 };
/** Browsers hold a page to this to save the battery, and some screens can do no more. */
const CAP = { seconds: 1 / 30, tolerance: 0.002 };

/** Steps down while frames stay slow. It never tries a preset again, so the picture cannot flap. */
export class AutoQuality {
  #index: number;
  #frames: number[] = [];
  #seconds = 0;
  #slowBatches = 0;
  /** The time of a frame before any pixels were given up. */
  #sharpSeconds = 0;
  #isFinal = false;

  constructor(start: QualityName) {
    this.#index = LEVELS.findIndex(({ name }) => name === start);
  }

  get level(): Level {
    return LEVELS[this.#index];
  }

  /** A frame is not `isFair` while something else than drawing slows it, such as loading the land. */
  count(seconds: number, isFair: boolean): void {
    if (!isFair || this.#isFinal) return;
    this.#frames.push(seconds);
    this.#seconds += seconds;
    if (this.#seconds < BATCH.seconds || this.#frames.length < BATCH.frames) return;
    const frames = this.#frames.sort((a, b) => a - b).slice(0, Math.floor(this.#frames.length * (1 - SPARED_SHARE)));
    this.#frames = [];
    this.#seconds = 0;
    this.#judge(frames.reduce((sum, each) => sum + each) / frames.length);
  }

  #judge(mean: number): void {
    const limit = this.#index < LAST_SHARP ? SLOW_SECONDS.preset : SLOW_SECONDS.scale;
    const isSlow = mean > limit && Math.abs(mean - CAP.seconds) > CAP.tolerance;
    this.#slowBatches = isSlow ? this.#slowBatches + 1 : 0;
    if (this.#slowBatches < SLOW_BATCHES) return;
    this.#slowBatches = 0;
    if (this.#index === LAST_SHARP) this.#sharpSeconds = mean;
    if (this.#index < LEVELS.length - 1) return void this.#index++;
    this.#isFinal = true;
    // If a quarter of the pixels take as long, they were not the cause.
    if (mean > this.#sharpSeconds * 0.9) this.#index = LAST_SHARP;
  }
}
