import type { Vec3 } from "hewn";
import { biomeAt, type BiomeName } from "./biomes.ts";
import { type Relief, SEA_LEVEL, type Survey } from "./relief.ts";

const STEP = 16;
const SIZE = 161;
const HALF = (SIZE - 1) / 2;
/** How far a view is judged, in samples. */
const VIEW = 12;
const WELCOMING: BiomeName[] = ["meadow", "forest", "autumn", "orchard"];

export interface Spawn extends Vec3 {
  yaw: number;
}

/** The samples along a line of sight, as steps in the survey's arrays. */
function lineOf(yaw: number): number[] {
  const east = -Math.sin(yaw), south = -Math.cos(yaw);
  return Array.from({ length: VIEW + 1 }, (_, far) => Math.round(east * far) + SIZE * Math.round(south * far));
}

const VIEWS: { yaw: number; left: number[]; ahead: number[]; right: number[] }[] = [];
for (let yaw = 0; yaw < 6.2; yaw += Math.PI / 4) {
  VIEWS.push({ yaw, left: lineOf(yaw + 0.5), ahead: lineOf(yaw), right: lineOf(yaw - 0.5) });
}

/** Along one line of sight: water and land that can be seen count, and so does a skyline that does not loom. */
function judgeLine({ height }: Relief, at: number, line: number[]): number {
  const eye = height[at] + 2;
  let water = 0, land = 0, steepest = -0.3;
  for (let distance = 1; distance <= VIEW; distance++) {
    const there = height[at + line[distance]];
    const rise = (Math.max(there, SEA_LEVEL) - eye) / (distance * STEP);
    if (distance === 1 && rise > -0.2) return -10;
    if (rise <= steepest) continue;
    steepest = rise;
    if (there < SEA_LEVEL) water++;
    else if (distance > 3) land++;
  }
  return Math.min(water, 3) * 2.5 + Math.min(land, 5) + 6 - Math.abs(steepest - 0.2) * 30;
}

/** The best-looking spot of gentle, dry ground near the origin. */
export function findSpawn(survey: Survey): Spawn {
  // Any search area may be all sea, though hardly ever is. Then the search moves east.
  for (let middle = 0;; middle += SIZE * STEP) {
    const relief = survey(middle - HALF * STEP, -HALF * STEP, SIZE, STEP), { height, warmth, moisture } = relief;
    let best: Spawn | undefined, bestScore = -Infinity;
    for (let row = VIEW; row < SIZE - VIEW; row++) {
      for (let column = VIEW; column < SIZE - VIEW; column++) {
        const at = column + SIZE * row, altitude = height[at] - SEA_LEVEL;
        const slope = Math.hypot(height[at + 1] - height[at - 1], height[at + SIZE] - height[at - SIZE]) / (2 * STEP);
        if (
          altitude < 5 || warmth[at] > 0.24 || slope > 0.35 ||
          !WELCOMING.includes(biomeAt(altitude, slope, warmth[at], moisture[at]))
        ) {
          continue;
        }
        const x = middle + (column - HALF) * STEP, z = (row - HALF) * STEP;
        const remoteness = Math.hypot(x, z) / 90;
        for (const { yaw, left, ahead, right } of VIEWS) {
          const view = judgeLine(relief, at, right) + judgeLine(relief, at, ahead) + judgeLine(relief, at, left);
          const score = view + Math.min(altitude, 14) * 0.6 - remoteness;
          if (score <= bestScore) continue;
          bestScore = score;
          best = { x: x + 0.5, y: Math.floor(height[at]) + 1, z: z + 0.5, yaw };
        }
      }
    }
    if (best) return best;
  }
}

/** No tree or cave mouth is around the spawn, or in the way of its view. */
export function clearingAround({ x, z, yaw }: Spawn): (x: number, z: number) => boolean {
  const aheadX = -Math.sin(yaw), aheadZ = -Math.cos(yaw);
  return (atX, atZ) => {
    const dx = atX - x, dz = atZ - z, ahead = dx * aheadX + dz * aheadZ, aside = Math.abs(dx * aheadZ - dz * aheadX);
    return dx * dx + dz * dz < 144 || (ahead > 0 && ahead < 48 && aside < 8 + ahead * 0.35);
  };
}
