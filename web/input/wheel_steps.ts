/** A touchpad sends many small steps, and a wheel few large ones. */
const STEP = 40;

export class WheelSteps {
  #sum = 0;

  /** 1 for a step down, -1 for one up, or 0. */
  take({ deltaX, deltaY, deltaMode }: WheelEvent): number {
    const sum = this.#sum + (deltaY || deltaX) * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : STEP);
    this.#sum = Math.abs(sum) < STEP ? sum : 0;
    return Math.abs(sum) < STEP ? 0 : Math.sign(sum);
  }
}
