import type { Preview, Request } from "../net/protocol.ts";
import { arrangedSize } from "../voxel/arrangement.ts";
import type { Vec3 } from "../voxel/coordinates.ts";
import { extentOf, type Model } from "../voxel/model.ts";
import type { Placement } from "../voxel/model_shelf.ts";
import { rotate, rotationOf } from "../voxel/rotation.ts";

const AXES = ["x", "y", "z"] as const;
const QUARTER = Math.PI / 2;
/** The sizes, in blocks, between which a file starts out as an object. */
const HANDY = [0.5, 4];
/** An object moves in steps of this. */
const GRAIN = 1 / 16;

/** What a player points at: a point, and the way out of the surface there. */
export interface Anchor {
  point: Vec3;
  normal: Vec3;
  /** Where they look. */
  direction: Vec3;
}

/** Something that a player is about to place, and how. */
export class Ghost {
  readonly preview: Preview;
  readonly model: Model;
  as: "blocks" | "object";
  /** As blocks, the yaw counts in quarter turns, and the other two do not count. */
  yaw: number;
  pitch: number;
  roll: number;
  /** Its longest side as an object, in blocks. */
  extent: number;
  isMirrored: boolean;
  clears: boolean;
  anchor: Anchor = { point: { x: 0, y: 0, z: 0 }, normal: { x: 0, y: 1, z: 0 }, direction: { x: 0, y: 0, z: -1 } };
  /** How far it has been moved from there, in blocks. */
  readonly nudge: Vec3 = { x: 0, y: 0, z: 0 };

  constructor(preview: Preview, model: Model) {
    const extent = extentOf(model) * preview.scale;
    this.preview = preview;
    this.model = model;
    this.isMirrored = preview.isMirrored;
    this.clears = model.clears;
    [this.yaw, this.pitch, this.roll] = [preview.yaw, preview.pitch, preview.roll];
    this.extent = preview.object ? extent : Math.max(HANDY[0], Math.min(extent, HANDY[1]));
    this.as = preview.states.length > 0 && (preview.problem || (model.scale === 1 && !model.skin))
      ? "blocks"
      : "object";
  }

  get turns(): number {
    return Math.round(this.yaw / QUARTER) & 3;
  }

  /** The box of blocks that it would fill. It stands just beyond the anchor, so that the player is not inside it. */
  get box(): { low: Vec3; size: Vec3 } {
    const size = arrangedSize(this.model.size, this), { point, normal, direction } = this.anchor;
    const away = Math.min((size.x - 1) / 2 / Math.abs(direction.x), (size.z - 1) / 2 / Math.abs(direction.z));
    const [x, y, z] = AXES.map((axis) => {
      const cell = point[axis] + normal[axis] / 2,
        reach = normal.y === 0 || !(away < Infinity) ? 0 : direction[axis] * away;
      const low = normal[axis] !== 0 || axis === "y"
        ? Math.floor(cell) - (normal[axis] < 0 ? size[axis] - 1 : 0)
        : Math.round(cell + reach - size[axis] / 2);
      return low + Math.round(this.nudge[axis]);
    });
    return { low: { x, y, z }, size };
  }

  /** Where to draw the model. As an object, it touches the surface however it is turned. */
  get placement(): Placement {
    const { model } = this;
    if (this.as === "blocks") {
      const { low, size } = this.box, angles = { yaw: this.turns * QUARTER, pitch: 0, roll: 0 };
      return { x: low.x + size.x / 2, y: low.y, z: low.z + size.z / 2, ...angles, scale: 1 / model.scale };
    }
    const { yaw, pitch, roll, anchor: { point, normal } } = this, scale = this.extent / extentOf(model);
    const rotation = rotationOf(this),
      [width, height, depth] = AXES.map((axis) => model.size[axis] * model.scale * scale);
    const middle = rotate(rotation, { x: 0, y: height / 2, z: 0 });
    const [x, y, z] = AXES.map((axis, row) => {
      const half = [width, height, depth].reduce((sum, side, i) => sum + Math.abs(rotation[3 * row + i]) * side / 2, 0);
      return Math.round(point[axis] / GRAIN) * GRAIN + normal[axis] * half - middle[axis] + this.nudge[axis];
    });
    return { x, y, z, yaw, pitch, roll, scale };
  }

  get request(): Request {
    const { as, isMirrored, clears, preview: { object } } = this, { x, y, z, ...posture } = this.placement;
    return {
      type: "place",
      object,
      as,
      position: as === "blocks" ? this.box.low : { x, y, z },
      ...posture,
      isMirrored,
      clears,
    };
  }
}
