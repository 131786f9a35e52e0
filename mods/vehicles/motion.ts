// The moves that all vehicles share.
import { type GridPose, type MovingGrid, Refusal } from "hewn";
import { type Fleet, type Script, TICK_SECONDS } from "./fleet.ts";

export const QUARTER = Math.PI / 2;
const RAMP_SECONDS = 0.8;
/** Players see a grid a little in the past. It rests this long before it is set down, so that they see it arrive. */
const REST_TICKS = 6;
const HIGHEST_HOP = 32;
const FIELDS = ["x", "y", "z", "yaw", "pitch", "roll"] as const;

/** The nearest pose in which its blocks line up with the terrain's. */
export function aligned({ x, y, z, yaw }: GridPose): GridPose {
  const turns = Math.round(yaw / QUARTER);
  return { x: Math.floor(x) + 0.5, y: Math.round(y), z: Math.floor(z) + 0.5, yaw: turns * QUARTER, pitch: 0, roll: 0 };
}

/** Whether it could make these moves in turn. Nobody sees the trial, since only a tick's last pose is sent. */
export function canFollow(grid: MovingGrid, route: Partial<GridPose>[], from?: Partial<GridPose>): boolean {
  const { pose } = grid;
  const isOpen = (!from || grid.moveTo(from, { ghost: true })) && route.every((next) => grid.moveTo(next));
  grid.moveTo(pose, { ghost: true });
  return isOpen;
}

/** The share of the way that is done at a time, with an even speed between a gentle start and a gentle end. */
function eased(time: number, seconds: number): number {
  const ramp = Math.min(RAMP_SECONDS, seconds / 2), speed = 1 / (seconds - ramp);
  if (time > seconds / 2) return 1 - eased(seconds - time, seconds);
  return speed * (time < ramp ? time * time / (2 * ramp) : time - ramp / 2);
}

/** Goes to a pose, at about `speed` blocks a second. Returns false where it is blocked, or `mayGo` says no. */
export function* glide(
  grid: MovingGrid,
  wanted: Partial<GridPose>,
  speed: number,
  mayGo: () => boolean = () => true,
): Script<boolean> {
  const from = grid.pose, to = { ...from, ...wanted }, { low, high } = grid.box;
  to.yaw -= 4 * QUARTER * Math.round((to.yaw - from.yaw) / (4 * QUARTER));
  const radius = Math.hypot(Math.max(-low.x, high.x), Math.max(-low.z, high.z)) + 1;
  const [x, y, z, ...turns] = FIELDS.map((field) => to[field] - from[field]);
  const distance = Math.hypot(x, y, z) + radius * Math.hypot(...turns);
  const ticks = distance < 0.001 ? 0 : Math.ceil((distance / speed + RAMP_SECONDS) / TICK_SECONDS);
  for (let tick = 1; tick <= ticks; tick++) {
    const share = eased(tick * TICK_SECONDS, ticks * TICK_SECONDS);
    const pose = Object.fromEntries(FIELDS.map((field) => [field, from[field] + (to[field] - from[field]) * share]));
    if (!mayGo() || !grid.moveTo(pose)) return false;
    yield;
  }
  return true;
}

/** Sets it down at once: where it is, or else as little higher as has room. Throws the first `Refusal` if none has. */
export function park(grid: MovingGrid): void {
  const { pose } = grid;
  let first: Refusal | undefined;
  for (let hop = 0; hop <= HIGHEST_HOP; hop++) {
    if (hop > 0 && !grid.moveTo({ y: pose.y + hop }, { ghost: true })) break;
    try {
      return grid.setDown();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      first ??= error;
    }
  }
  grid.moveTo(pose, { ghost: true });
  throw first;
}

/** Makes it terrain again. Returns false, and tells why, if it has to stay a grid. */
export function* settle(grid: MovingGrid, fleet: Fleet): Script<boolean> {
  for (let tick = 0; tick < REST_TICKS; tick++) yield;
  try {
    park(grid);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    fleet.tell(grid, `${error.message} Type /land to try again.`);
  }
  return !grid.exists;
}
