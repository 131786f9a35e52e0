import { v3 } from "twgl.js";
import { diceFor } from "./dice.ts";

/** One falls at some moment of each stretch of this many seconds, somewhere in the sky. */
const STRETCH = 8;

export interface ShootingStar {
  born: number;
  life: number;
  /** The direction in which it appears, and what is added to that by the time that it is gone. */
  start: v3.Vec3;
  way: v3.Vec3;
}

/** The one that is falling, if any. */
export function shootingStarAt(seconds: number): ShootingStar | undefined {
  const stretch = Math.floor(seconds / STRETCH), roll = diceFor(stretch);
  const life = 0.8 + 0.7 * roll(), born = stretch * STRETCH + roll() * (STRETCH - life);
  if (seconds < born || seconds >= born + life) return undefined;
  const bearing = roll() * 2 * Math.PI, height = 0.6 + 0.5 * roll(), slant = (roll() - 0.5) * 2.6;
  const start = [Math.cos(bearing) * Math.cos(height), Math.sin(height), Math.sin(bearing) * Math.cos(height)];
  const across = [-Math.sin(bearing), 0, Math.cos(bearing)], down = v3.cross(start, across);
  const heading = v3.add(v3.mulScalar(down, Math.cos(slant)), v3.mulScalar(across, Math.sin(slant)));
  return { born, life, start, way: v3.mulScalar(heading, 0.45 * life) };
}
