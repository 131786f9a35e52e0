const SPIKE_PIXELS = 400;
const SPIKE_FACTOR = 6;

/** Some browsers report a lone huge movement under pointer lock. A real flick builds up over several events. */
export class SpikeFilter {
  #last = 0;

  accepts(dx: number, dy: number): boolean {
    const size = Math.hypot(dx, dy), isSpike = size > SPIKE_PIXELS && size > this.#last * SPIKE_FACTOR;
    this.#last = size;
    return !isSpike;
  }
}
