import { distanceSquared, FACINGS, lookDirection, mixPoints, type Vec3 } from "../../common/voxel/coordinates.ts";
import { along, clearance, type Walls } from "./clearance.ts";

const STEEPEST = Math.PI / 2 - 0.001;
export const FIELD_OF_VIEW = { least: 15, usual: 72, most: 100 };

/** Where a free camera may be: within `range` of the player's eye, and on this side of the walls, if they count. */
export interface Leash {
  eye: Vec3;
  range: number;
  walls?: Walls;
}

/** The camera of photo mode. */
export class FreeCamera {
  /** In degrees. */
  fieldOfView: number = FIELD_OF_VIEW.usual;
  /** The share of the day to show in place of the world's. */
  time?: number;

  constructor(public position: Vec3, public yaw: number, public pitch: number) {}

  /** In radians, to the left and upwards. */
  turn(left: number, up: number): void {
    this.yaw += left;
    this.pitch = Math.max(-STEEPEST, Math.min(this.pitch + up, STEEPEST));
  }

  /** By blocks. It slides along walls and along the end of its leash. */
  fly({ forward, right, up }: Record<"forward" | "right" | "up", number>, { eye, range, walls }: Leash): void {
    const ahead = along(this.position, lookDirection(this.yaw, this.pitch), forward);
    const free = along({ ...ahead, y: ahead.y + up }, lookDirection(this.yaw - Math.PI / 2, 0), right);
    const far = Math.sqrt(distanceSquared(free, eye)), goal = far > range ? mixPoints(eye, free, range / far) : free;
    (["x", "y", "z"] as const).forEach((axis, i) => {
      const step = goal[axis] - this.position[axis], length = Math.abs(step), way = FACINGS[2 * i + Number(step < 0)];
      if (length === 0) return;
      this.position = along(this.position, way, walls ? clearance(walls, this.position, way, length) : length);
    });
    // It has been walled in, or left behind a wall by a player who was carried off.
    if (walls?.(this.position, FACINGS[0], 1) === 0 || distanceSquared(this.position, eye) > (range + 2) ** 2) {
      this.position = eye;
    }
  }
}
