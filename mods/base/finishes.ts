import type { BlockOptions } from "hewn";
import { nuggets } from "./art/ground.ts";
import { paint, ramp } from "./art/paint.ts";

type Finish = Pick<BlockOptions, "roughness" | "metal" | "normal" | "glow">;

/** A map with one level, from 0 to 1, on an ore's nuggets, and another on the stone around them. */
function onNuggets(level: number, elsewhere: number): ReturnType<typeof paint> {
  const isNugget = nuggets(ramp(0xffffff));
  return paint((x, y) => [...Array(3).fill(255 * (isNugget(x, y) ? level : elsewhere)), 255]);
}

const GLINTS: Finish = { normal: 1.1, roughness: onNuggets(0.3, 0.75) };

/** The first whose pattern fits a block's name. */
const FINISHES: [RegExp, Finish][] = [
  [/_plate$/, { metal: 1, roughness: 0.28, normal: 0.7 }],
  [/(iron|copper|gold)_ore$/, { ...GLINTS, metal: onNuggets(0.7, 0) }],
  [/_ore$/, GLINTS],
  [/^ice$/, { roughness: 0.14, normal: 0.8 }],
  [/^crystal$/, { roughness: 0.14, normal: 0.8, glow: 0.55 }],
  [/glass$/, { roughness: 0.08 }],
  [/^marble$/, { roughness: 0.16, normal: 0.15 }],
  [/_tiles$/, { roughness: 0.48, normal: 1.3 }],
  [/^brick$/, { roughness: 0.8 }],
  [/cobblestone$|_brick$|^gravel$/, { roughness: 0.7, normal: 1.2 }],
  [/^(stone|slate|sandstone)$/, { roughness: 0.72, normal: 1.1 }],
  [/_planks$|door/, { roughness: 0.55, normal: 0.9 }],
  [/_log$|^dirt$|^cactus$/, { normal: 1.1 }],
  [/_leaves$/, { roughness: 0.6 }],
  [/grass$|^sand$|^snow$/, { roughness: 0.9, normal: 0.7 }],
];

export function finishOf(name: string, { draw }: BlockOptions): Finish {
  return draw !== "plant" && FINISHES.find(([pattern]) => pattern.test(name))?.[1] || {};
}
