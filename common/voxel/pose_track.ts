import type { GridPose } from "../core/carriers.ts";
import { mixPoints } from "./coordinates.ts";

/** How far back a client's view of the moving grids counts. */
export const KEPT_TICKS = 40;
/** An input names the moment that its player saw in sixteenths of a tick, and within this many ticks. */
const MOMENT_PERIOD = 4096;

export function momentOf(tick: number): number {
  return Math.round(tick * 16) & 0xffff;
}

/** The tick that a moment stands for. One that is not among the last few counts as the nearest that is. */
export function tickOf(moment: number, now: number): number {
  const age = ((now - moment / 16) % MOMENT_PERIOD + MOMENT_PERIOD) % MOMENT_PERIOD;
  return now - (age > MOMENT_PERIOD / 2 ? 0 : Math.min(age, KEPT_TICKS));
}

export function angleBetween(from: number, to: number): number {
  return to - from - 2 * Math.PI * Math.round((to - from) / (2 * Math.PI));
}

/** Where a grid has lately been. The server and its clients keep the same, so both find the same pose for any moment. */
export class PoseTrack {
  readonly #poses: { tick: number; pose: GridPose }[];

  constructor(tick: number, pose: GridPose) {
    this.#poses = [{ tick, pose }];
  }

  /** It has stood still in the ticks that were left out. */
  add(tick: number, pose: GridPose): void {
    const last = this.#poses.at(-1)!;
    if (last.tick >= tick) this.#poses.pop();
    if (last.tick < tick - 1) this.#poses.push({ tick: tick - 1, pose: last.pose });
    this.#poses.push({ tick, pose });
    this.#poses.splice(0, this.#poses.length - KEPT_TICKS - 2);
  }

  at(tick: number): GridPose {
    const next = this.#poses.findIndex((entry) => entry.tick > tick);
    if (next <= 0) return this.#poses.at(next)!.pose;
    const from = this.#poses[next - 1], to = this.#poses[next], share = (tick - from.tick) / (to.tick - from.tick);
    const angle = (name: "yaw" | "pitch" | "roll"): number =>
      from.pose[name] + angleBetween(from.pose[name], to.pose[name]) * share;
    return { ...mixPoints(from.pose, to.pose, share), yaw: angle("yaw"), pitch: angle("pitch"), roll: angle("roll") };
  }
}
