import { PAD_BUTTONS, PAD_STICKS } from "./bindings.ts";

/** A worn stick rests this far from its middle, and a trigger under a resting finger this far down. */
const STICK_REST = 0.2, TRIGGER_REST = 0.08;
/** A thumb that means straight ahead strays this much to the side. */
const STRAY = 0.12;

export interface Pad {
  readonly buttons: readonly { value: number; pressed: boolean }[];
  readonly axes: readonly number[];
}

function beyond(value: number, rest: number): number {
  return value > rest ? Math.min((value - rest) / (1 - rest), 1) : 0;
}

/** How far a stick is pushed left, right, up and down. */
export function stickAmounts(x: number, y: number): number[] {
  const far = Math.hypot(x, y), push = beyond(far, STICK_REST);
  return [-x, x, -y, y].map((part) => push && push * beyond(part / far, STRAY));
}

/** The amount of each source that is pressed, on any of the pads. */
export function readPads(pads: readonly Pad[]): Map<string, number> {
  const amounts = new Map<string, number>();
  const note = (source: string, amount: number): unknown =>
    amount > (amounts.get(source) ?? 0) && amounts.set(source, amount);
  for (const { buttons, axes: [leftX = 0, leftY = 0, rightX = 0, rightY = 0] } of pads) {
    PAD_BUTTONS.forEach((source, i) => note(source, beyond(buttons[i]?.value || +buttons[i]?.pressed, TRIGGER_REST)));
    [...stickAmounts(leftX, leftY), ...stickAmounts(rightX, rightY)].forEach((amount, i) =>
      note(PAD_STICKS[i], amount)
    );
  }
  return amounts;
}
