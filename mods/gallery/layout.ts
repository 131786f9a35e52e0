// Where things are in the hall. It is round, so that a visitor sees exhibits whichever way they face on arriving.
import type { Vec3 } from "hewn";

/** The level of a visitor's feet. It is too far above the lawn for creatures to appear there. */
export const FLOOR = 64;
export const ENTRANCE: Vec3 = { x: 0.5, y: FLOOR, z: 0.5 };
export const RADII = { pads: 5, pool: [7.5, 9.5], exhibits: 12, columns: 16, edge: 18.5 } as const;
export const BAYS = 20;

export interface Spot {
  x: number;
  z: number;
}

/** The block at a share of the way round, clockwise from the north. */
export function around(share: number, radius: number): Spot {
  const whole = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0;
  return { x: whole(radius * Math.sin(2 * Math.PI * share)), z: whole(-radius * Math.cos(2 * Math.PI * share)) };
}

export function bay(index: number): Spot {
  return around(index / BAYS, RADII.exhibits);
}
