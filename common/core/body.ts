import type { Vec3 } from "../voxel/coordinates.ts";
import type { Grid } from "./grid.ts";

export const STEPS_PER_SECOND = 60;
/** Sizes are multiples of 1/4096, like positions: see `core-as/physics/sweep.ts`. */
export const HALF_WIDTH = 19 / 64;
export const HEIGHT = 115 / 64;

/** These two mirror `core-as/physics/movement.ts`. */
export const Button = { jump: 1, sneak: 2, sprint: 4, fly: 8 } as const;
export const Stance = { grounded: 1, swimming: 2, flying: 4, sneaking: 8 } as const;

/** What a player does for one step. Angles are in radians: yaw 0 looks along -z and grows to the left; pitch grows up. */
export interface Input {
  buttons: number;
  /** From -1 to 1. */
  forward: number;
  right: number;
  yaw: number;
  pitch: number;
}

/** A player's box, placed by the middle of its base, with its speed in blocks a second. */
export interface Body extends Vec3 {
  vx: number;
  vy: number;
  vz: number;
  stance: number;
}

/** How a player moves. The numbers are factors on the usual, rounded to f32 as they are sent. */
export interface Movement {
  speed: number;
  jump: number;
  gravity: number;
  canFly: boolean;
}

export const USUAL_MOVEMENT: Readonly<Movement> = { speed: 1, jump: 1, gravity: 1, canFly: true };

export function restingBody({ x, y, z }: Vec3, stance: number = 0): Body {
  const snap = (value: number): number => Math.round(value * 4096) / 4096;
  return { x: snap(x), y: snap(y), z: snap(z), vx: 0, vy: 0, vz: 0, stance };
}

/** The body one step later. */
export function stepBody(grid: Grid, body: Body, input: Input, movement: Movement = USUAL_MOVEMENT): Body {
  const { x, y, z, vx, vy, vz, stance } = body, { speed, jump, gravity, canFly } = movement;
  const buttons = canFly ? input.buttons : input.buttons & ~Button.fly;
  using buffer = grid.core.allocate(12 * 8);
  buffer.view(Float64Array).set([x, y, z, HALF_WIDTH, HEIGHT, vx, vy, vz, stance, speed, jump, gravity]);
  grid.core.exports.stepBody(grid.address, buffer.address, buttons, input.forward, input.right, input.yaw);
  const fields = buffer.view(Float64Array);
  return { x: fields[0], y: fields[1], z: fields[2], vx: fields[5], vy: fields[6], vz: fields[7], stance: fields[8] };
}
