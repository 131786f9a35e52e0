import type { GridPose, MovingGrid, Player } from "hewn";
import { TICK_SECONDS } from "./fleet.ts";

/** In blocks or radians a second. */
export const TOP_SPEED = 9;
const BACK_SPEED = 4, CLIMB_SPEED = 4, TURN_SPEED = 0.55;
const STEEPEST_BANK = 0.06;

export const HANDS_OFF: Player["input"] = { forward: 0, right: 0, jump: false, sneak: false };

/** Closes most of the gap within that many seconds, and does come to rest. */
function follow(value: number, wanted: number, seconds: number, least: number): number {
  const next = value + (wanted - value) * TICK_SECONDS / seconds;
  return wanted === 0 && Math.abs(next) < least ? 0 : next;
}

/** How an airship answers its helm. */
export class Flight {
  readonly #grid: MovingGrid;
  #x = 0;
  #y = 0;
  #z = 0;
  #turn = 0;

  constructor(grid: MovingGrid) {
    this.#grid = grid;
  }

  get speed(): number {
    return Math.hypot(this.#x, this.#z);
  }

  /** Flies for a tick, and returns whether it has moved. `bow` is the yaw of its front, within the grid. */
  advance({ forward, right, jump, sneak }: Player["input"], bow: number): boolean {
    const grid = this.#grid, { pose } = grid, heading = pose.yaw + bow;
    const thrust = forward * (forward > 0 ? TOP_SPEED : BACK_SPEED), inertia = forward === 0 ? 0.9 : 1.5;
    this.#x = follow(this.#x, -Math.sin(heading) * thrust, inertia, 0.05);
    this.#z = follow(this.#z, -Math.cos(heading) * thrust, inertia, 0.05);
    this.#y = follow(this.#y, (Number(jump) - Number(sneak)) * CLIMB_SPEED, 0.6, 0.05);
    this.#turn = follow(this.#turn, -right * TURN_SPEED, 0.6, 0.005);
    const bank = STEEPEST_BANK * this.#turn / TURN_SPEED * this.speed / TOP_SPEED;
    const next: GridPose = {
      x: pose.x + this.#x * TICK_SECONDS,
      y: pose.y + this.#y * TICK_SECONDS,
      z: pose.z + this.#z * TICK_SECONDS,
      yaw: pose.yaw + this.#turn * TICK_SECONDS,
      pitch: follow(pose.pitch, bank * Math.sin(bow), 0.4, 0.0005),
      roll: follow(pose.roll, bank * Math.cos(bow), 0.4, 0.0005),
    };
    const isSame = (other: GridPose): boolean =>
      Object.entries(other).every(([field, value]) => value === pose[field as keyof GridPose]);
    if (isSame(next)) return false;
    if (!grid.moveTo(next)) this.#slide(next);
    return !isSame(grid.pose);
  }

  /** Makes those parts of a move that are free, and loses its speed in the others. */
  #slide({ x, y, z, yaw, pitch, roll }: GridPose): void {
    const grid = this.#grid;
    if (!grid.moveTo({ y })) this.#y = 0;
    if (!grid.moveTo({ x })) this.#x = 0;
    if (!grid.moveTo({ z })) this.#z = 0;
    if (!grid.moveTo({ yaw })) this.#turn = 0;
    grid.moveTo({ pitch, roll });
  }
}
