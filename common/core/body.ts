import type { Vec3 } from "../voxel/coordinates.ts";
import type { Core } from "./core.ts";
import { type Carrier, FRAME_FIELDS, writeFrames, writeThree } from "./frames.ts";
import type { Grid } from "./grid.ts";

export const STEPS_PER_SECOND = 60;
/** Sizes are multiples of 1/4096, like positions: see `core-as/physics/body.ts`. */
export const HALF_WIDTH = 19 / 64;
export const HEIGHT = 115 / 64;
const BODY_FIELDS = 13;

/** These two mirror `movement.ts` and `body.ts` in `core-as/physics`. */
export const Button = { jump: 1, sneak: 2, sprint: 4, fly: 8 } as const;
export const Stance = { grounded: 1, swimming: 2, flying: 4, sneaking: 8, climbing: 16 } as const;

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
  /** A creature's box, in multiples of 1/64, up to 2 and 4. Without them, a player's. */
  halfWidth?: number;
  height?: number;
}

export const USUAL_MOVEMENT: Readonly<Movement> = { speed: 1, jump: 1, gravity: 1, canFly: true };

export function restingBody({ x, y, z }: Vec3, stance: number = 0): Body {
  const snap = (value: number): number => Math.round(value * 4096) / 4096;
  return { x: snap(x), y: snap(y), z: snap(z), vx: 0, vy: 0, vz: 0, stance };
}

/** For the other files of this folder only: the body one step later, and the carrier whose frame it is then in. */
export function stepAmong(
  terrain: Grid,
  carriers: readonly Carrier[],
  ridden: Carrier | undefined,
  { x, y, z, vx, vy, vz, stance }: Body,
  { buttons, forward, right, yaw }: Input,
  { speed, jump, gravity, canFly, halfWidth = HALF_WIDTH, height = HEIGHT }: Movement,
): [Body, Carrier | undefined] {
  const { core } = terrain, count = carriers.length + 1, frameBytes = count * FRAME_FIELDS * 8;
  // A server takes 30,000 steps a second, and a `CoreBuffer` with its views would cost about as much as each does.
  const frames = core.exports.allocate(frameBytes + BODY_FIELDS * 8), body = frames + frameBytes;
  try {
    let { heap } = core;
    writeFrames(heap, frames, terrain, carriers);
    writeThree(heap, body, x, y, z);
    writeThree(heap, body + 24, vx, vy, vz);
    writeThree(heap, body + 48, stance, ridden ? carriers.indexOf(ridden) + 1 : 0, halfWidth);
    writeThree(heap, body + 72, height, speed, jump);
    heap.setFloat64(body + 96, gravity, true);
    core.exports.stepBody(frames, count, body, canFly ? buttons : buttons & ~Button.fly, forward, right, yaw);
    ({ heap } = core);
    const field = (i: number): number => heap.getFloat64(body + i * 8, true);
    return [
      { x: field(0), y: field(1), z: field(2), vx: field(3), vy: field(4), vz: field(5), stance: field(6) },
      field(7) > 0 ? carriers[field(7) - 1] : undefined,
    ];
  } finally {
    core.exports.free(frames);
  }
}

/** The body one step later. */
export function stepBody(grid: Grid, body: Body, input: Input, movement: Movement = USUAL_MOVEMENT): Body {
  return stepAmong(grid, [], undefined, body, input, movement)[0];
}

/** Whether a player's box overlaps what a state, without its arms, would fill of a cell. Only solid states fill any. */
export function touchesBlock(core: Core, state: number, block: Vec3, feet: Vec3): boolean {
  const x = feet.x - block.x, y = feet.y - block.y, z = feet.z - block.z;
  return core.exports.touchesState(state, x, y, z, HALF_WIDTH, HEIGHT) !== 0;
}
