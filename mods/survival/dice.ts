/** Chance that repeats for a seed (Mulberry32), so that a test sees the same game each time. */
export class Dice {
  #state = 0;

  seed(seed: number): void {
    this.#state = seed | 0;
  }

  between(low: number, high: number): number {
    let bits = this.#state = this.#state + 0x6d2b79f5 | 0;
    bits = Math.imul(bits ^ bits >>> 15, bits | 1);
    bits ^= bits + Math.imul(bits ^ bits >>> 7, bits | 61);
    return low + (high - low) * ((bits ^ bits >>> 14) >>> 0) / 2 ** 32;
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share;
  }
}
