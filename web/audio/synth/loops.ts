// Sounds that go on.
import { bubble } from "./calls.ts";
import { Dice, finishLoop, hiss, ring, type Samples, silence, wash, waver } from "./signal.ts";

/** Two takes play together. Their lengths differ, so the pair does not come round again. */
const SECONDS = [3.95, 5.55];
export const LOOP_TAKES = SECONDS.length;

type Recipe = (out: Samples, dice: Dice, scatter: (perSecond: number, add: (at: number) => void) => void) => number;

/** Each fills the samples, and returns the level that they should have. */
const RECIPES = {
  fire(out, dice, scatter): number {
    wash(out, dice, 170, 0.7, 0.16);
    wash(out, dice, 1500, 0.5, 0.035);
    waver(out, dice, 0.11, 0.55);
    // Many ticks are faint, and a few pops are loud.
    scatter(17, (at) => {
      const gain = 0.1 + dice.next() ** 4 * 0.55;
      hiss(out, dice, {
        at,
        pitch: dice.between(900, 4200),
        q: 2,
        attack: 0.0003,
        decay: dice.between(0.001, 0.004),
        gain,
      });
    });
    return 0.03;
  },
  lava(out, dice, scatter): number {
    wash(out, dice, 95, 1, 0.3);
    wash(out, dice, 1900, 0.7, 0.018);
    waver(out, dice, 0.35, 0.5);
    scatter(
      3,
      (at) => ring(out, { at, pitch: dice.between(110, 290), decay: 0.04, rise: 0.22, gain: dice.between(0.2, 0.8) }),
    );
    return 0.05;
  },
  water(out, dice, scatter): number {
    wash(out, dice, 480, 0.7, 0.2);
    wash(out, dice, 1700, 0.6, 0.08);
    waver(out, dice, 0.6, 0.75);
    scatter(32, (at) => bubble(out, at, 420 * 2 ** dice.between(0, 2.2), 0.03 + dice.next() ** 3 * 0.22));
    return 0.025;
  },
  wind(out, dice): number {
    wash(out, dice, 260, 0.8, 1);
    wash(out, dice, 620, 3, 0.35);
    waver(out, dice, 0.9, 0.3);
    return 0.04;
  },
  /** The air rings faintly in the hollow. */
  cave(out, dice): number {
    wash(out, dice, 80, 1.2, 1);
    wash(out, dice, dice.around(165, 0.1), 14, 0.6);
    wash(out, dice, dice.around(270, 0.1), 18, 0.25);
    waver(out, dice, 1.1, 0.4);
    return 0.018;
  },
  submerged(out, dice, scatter): number {
    wash(out, dice, 140, 0.9, 0.5);
    waver(out, dice, 0.7, 0.5);
    scatter(3, (at) => bubble(out, at, dice.between(220, 560), dice.between(0.05, 0.35)));
    return 0.04;
  },
} satisfies Record<string, Recipe>;

export type LoopName = keyof typeof RECIPES;
export const LOOP_NAMES = Object.keys(RECIPES) as LoopName[];

export function loop(name: LoopName, seed: number): Samples {
  const seconds = SECONDS[seed % LOOP_TAKES],
    dice = new Dice(seed * 16 + LOOP_NAMES.indexOf(name)),
    out = silence(seconds);
  const level = RECIPES[name](out, dice, (perSecond, add) => {
    for (let i = 0; i < perSecond * seconds; i++) add(dice.between(0, seconds));
  });
  return finishLoop(out, level);
}
